\ Runs the tests in the files that are included after this one. docs/testing.md is its manual.
\
\ ttester.fs compares the results. This adds what  weft --test  needs: a count of the tests, a full report of
\ each failure, and going on after a throw.

require hooks.fs

base @ decimal
get-current  internal-wordlist >order  tester-hooks >order  wordlist >order definitions

constant public-wordlist ( -- wid )

include runner/stacks.fs
include runner/outcomes.fs
include runner/throws.fs
include runner/testers.fs

: test-lines ( i*x -- j*x )
  \ Interpret a file, as interpret-lines does.
  begin refill while  skip-script-line adopt-before-test guarded-line  repeat
  check-finished  test-is-here? if fail-unfinished then  adopt-tester ;

: test-file ( i*x -- j*x )
  \ The action of interpret-file. A throw that no test has taken ends the outermost file, as one more failure.
  outermost @ if test-lines exit then
  outermost on  ['] test-lines catch  outermost off  ?dup if fail-file then ;

public-wordlist set-current

: report-tests-to ( xt1 xt2 -- )
  \ Have xt1, ( c-addr u -- ), called with the title of each section, and xt2 at the end of each test. That takes
  \ the test's text, the name of its file, its line, and the report of its failure, which is empty if it has passed.
  is tell-outcome  is section-begins ;

: .tests ( -- )
  \ Print how many tests have passed, and how many have failed.
  fresh-line  #passed @ .decimal ."  passed, "  #failed @ .decimal ."  failed" cr ;

' test-file is interpret-file

\ Backtraces leave out what lies below the fence, and no marker can take these hooks away.
' load-tester  fence  previous previous previous
swap execute  here swap !  base !
