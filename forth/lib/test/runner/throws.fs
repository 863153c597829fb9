\ A throw fails the test that it comes from, and the file goes on after that test.

variable outermost ( -- a-addr )  \ True while a file is being run.
2variable throw-report ( -- a-addr )
variable report-depth ( -- a-addr )  \ That of the source in which the report was made; 0 if there is none.

: .throw ( n -- )
  \ Print the report that an uncaught throw would have.
  drop-handled  dup .headline .excerpts  dup .lookalike  ['] explain catch if drop then  ['] .frame each-frame ;

: note-throw ( n -- )
  \ Make the report while the source is still open. A throw that comes out of an inner file has one already.
  report-depth @ source-depth @ > if drop exit then  source-depth @ report-depth !
  [: ['] .throw 10 base-execute ;] report-of throw-report 2! ;

: ?outside-cause ( n -- n )
  \ Throw again what is no fault of a test.
  dup user-interrupt = if throw then ;

: fail-by-throw ( -- )
  \ Have the test fail with the report of the last throw.
  throw-report 2@ fail close-test  report-depth off  detail-code off  bad-access off  nothrow ;

: opener ( -- c-addr u ) test-text count 2dup bl scan nip - ;

: ends-test? ( c-addr u -- flag )
  \ True for a name such as }T or RX}T , or for the } of a test that began with { .
  opener s" {" str= if s" }" str= exit then
  dup 2 - 0 max /string s" }t" name= ;

: line-starts-with? ( c-addr u -- flag )
  \ True if this is the first name on the input line, none of which has been parsed.
  parse-name name=  >in off ;

: skip-test ( -- )
  \ Parse on to the end of the test. If that is missing, stop at the next line that begins one.
  token begin 2dup ends-test? 0= while
    s" \" str= if skip-line then
    parse-name dup 0= if
      refill 0= if 2drop exit then  opener line-starts-with? if 2drop exit then
    then
  repeat 2drop ;

: recover ( i*x -- j*x )
  \ Give up the test that has thrown.
  open-word @ if abandon-definition then  postpone [
  fail-by-throw  restore-depths  has-moved-on? if skip-test then ;

: guarded-line ( i*x -- j*x )
  \ Interpret the input line. Only a throw outside its tests gets past this.
  report-depth off  begin ['] interpret catch ?dup while
    ?outside-cause dup note-throw  test-is-here? 0= if throw then  drop recover
  repeat  report-depth off  line-end-hook ;

: fail-file ( n -- )
  \ Count a throw that has ended the outermost file as a failure.
  ?outside-cause  report-depth @ if drop else note-throw then
  mark-place  has-failed off  fail-by-throw  abandon-definition ;
