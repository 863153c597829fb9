\ The harness for the Forth tests: ttester.fs, with marked lines that test/forth/suites.test.js reads.

require test/ttester.fs

: testing ( "ccc<eol>" -- ) cr ." #testing " 10 parse type cr ;

:noname ( i*x c-addr u -- j*x ) cr ." #failed " error1 ; error-xt !

: }t ( i*x -- ) ( F: i*r -- )
  \ A test that takes items from beneath its own fails too.
  #errors @ >r  }t
  actual-depth @ start-depth @ < if s" TOO FEW ITEMS: " error then
  r> #errors @ = if cr ." #passed" cr then ;
