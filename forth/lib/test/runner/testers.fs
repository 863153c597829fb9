\ Loading ttester.fs. Many suites bring a copy of it or of Hayes's tester, whose tests the runner would not hear
\ of. So Weft's own is loaded again on top of such a copy.

source-file @ file-path folder s" ../" concatenate save-mem 2constant testers-folder ( -- c-addr u )

: load-anew ( c-addr u -- )
  \ Interpret a file of that folder. It does not count as included, so a REQUIRE of it brings its words to the front.
  testers-folder 2swap concatenate r/o open-file throw include-file ;

: load-tester ( -- ) s" ttester.fs" load-anew ;

variable adopted ( -- a-addr )  \ The ACTUAL-RESULTS of the last copy that has been seen to.

: defined-with? ( nt c-addr u -- flag )
  \ True if the name finds a word from the same file as nt.
  find-name dup if >file @ swap >file @ = else nip then ;

: adopt-tester ( -- )
  \ If the tester that is at hand is not Weft's, load Weft's. Every heir of Hayes's has the word ACTUAL-RESULTS .
  s" actual-results" find-name {: found :}
  found 0=  found newest-results = or  found adopted @ = or if exit then
  found s" ->" defined-with? 0= if exit then
  found adopted !  found s" {" defined-with?  load-tester  if s" tester.fs" load-anew then ;

: adopt-before-test ( -- )
  \ A file may define a tester and then use it.
  state @ 0= if s" t{" line-starts-with? if adopt-tester then then ;
