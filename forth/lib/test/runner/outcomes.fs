\ The life of one test, from T{ to the report of how it ended.

0 constant no-test ( -- n )
1 constant before-arrow ( -- n )
2 constant after-arrow ( -- n )
3 constant comparing ( -- n )

variable stage ( -- a-addr )  \ One of those four.
variable has-failed ( -- a-addr )  \ True once the failure of the open test has been told.
variable #passed ( -- a-addr )
variable #failed ( -- a-addr )

\ Where the open test began. Its line may be gone by the time that it ends, so some of that is copied.
160 constant /test-text ( -- u )
/test-text 1+ buffer: test-text ( -- c-addr )  \ A counted string, from the name that began the test.
variable test-source ( -- a-addr )  \ The depth of its source.
variable test-line ( -- a-addr )
variable test-start ( -- a-addr )  \ The offset of that name.
variable test-caller ( -- a-addr )  \ The return address of T{ .

: rest-of-line ( -- c-addr u ) source token-start @ over umin /string -trailing ;

: mark-place ( -- )
  \ Take the name that was parsed last for the start of a test.
  source-depth @ test-source !  source-line @ test-line !  token-start @ test-start !  test-caller off
  rest-of-line dup /test-text > if drop dup /test-text without-cut-character then  test-text place ;

: test-is-here? ( -- flag )
  \ True if a test is open, and began in the current source.
  stage @ no-test <>  test-source @ source-depth @ = and ;

: has-moved-on? ( -- flag )
  \ True if the text interpreter has parsed a name since the test began. If not, the test is part of a word.
  source-line @ test-line @ <>  token-start @ test-start @ <> or ;

: test-file-name ( -- c-addr u ) source-file @ file-name ;

: print-outcome ( c-addr1 u1 c-addr2 u2 line c-addr3 u3 -- )
  \ Print the report of a failure.
  dup if [: fresh-line type ;] run-tool-on-stdout else 2drop then  drop 2drop 2drop ;

defer tell-outcome ( c-addr1 u1 c-addr2 u2 line c-addr3 u3 -- )  \ The test's text, file and line, and the report.
' print-outcome is tell-outcome

: tell ( c-addr u -- )
  \ Count the test, and tell of it with this report.
  dup if 1 exit-status !  #failed else #passed then  1 swap +!
  2>r test-text count test-file-name test-line @ 2r> tell-outcome ;

: fail ( c-addr u -- )
  \ Have the test fail with this report, unless it has failed already.
  has-failed @ if 2drop else has-failed on  tell then ;

: close-test ( -- ) no-test stage !  has-failed off ;

\ Reports.

: report-of ( i*x xt -- j*x c-addr u )
  \ What xt prints, with the program's pictured numbers left alone.
  [: $tmp ;] run-tool ;

: .reason ( c-addr u -- )
  \ Print a message of ttester.fs in lower case, and without the colon at its end.
  -trailing  2dup s" :" string-suffix? +
  bounds ?do i c@ dup 'A' 'Z' 1+ within 32 and + emit loop ;

: .caller ( -- )
  \ If the test is part of a word, print the place in that.
  test-caller @ cell - dup user-code? has-moved-on? 0= and 0= if drop exit then
  dup owner ?dup if 1 ['] .frame 10 base-execute else drop then ;

: .failure ( c-addr u -- )
  \ Print the report of a test that has failed for this reason.
  test-file-name type ':' emit test-line @ .decimal ." : failed: " .reason cr
  test-text count .printable cr
  stage @ comparing = if ."   expected" expected .copy  ."   actual  " actual .copy then
  .caller ;

: fail-because ( c-addr u -- ) ['] .failure report-of fail ;

: fail-unfinished ( -- ) s" the test has no }t" fail-because close-test ;

\ The hooks of ttester.fs. The code of a test may run other tests, so one can begin while another is open, and
\ go on when none is.

: ?reopen ( -- ) stage @ no-test = if mark-place then ;

:noname ( addr -- )
  stage @ after-arrow = if fail-unfinished then
  mark-place test-caller !  has-failed off  before-arrow stage !
  depth depth-before !  fdepth fdepth-before !  actual copy-stacks ;
is test-begins

:noname ( -- ) ?reopen  after-arrow stage !  actual copy-stacks ; is code-has-run

:noname ( -- )
  stage @ before-arrow =  depth 1- depth-before @ <> and if s" the test has no ->" fail-because then
  ?reopen  comparing stage !  expected copy-stacks ;
is comparison-begins

:noname ( c-addr u -- ) ?reopen fail-because  stage @ no-test = if close-test then ; is test-fails
:noname ( -- ) has-failed @ 0= if 0 0 tell then  close-test ; is test-ends

\ A BYE would otherwise hide the test, and all those after it.
:noname ( -- )
  stage @ no-test <>  source-depth @ 1 > and if s" the program has ended inside the test" fail-because then
  defers exiting ;
is exiting

false to tester-prints?
