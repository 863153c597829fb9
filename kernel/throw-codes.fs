\ The names of the throw codes that Weft's Forth source uses. messages.fs has the texts of the codes,
\ and docs/errors.md says when each is thrown.
\
\ The names are internal, so programs do not see them. They cost nothing when the code runs:
\
\   dictionary-full ?throw     compiles to the same cells as     -8 and throw

internal

: compile-as-number ( xt -- )
  \ Compile the value of a constant, in place of a call of it.
  body @ postpone literal ;

: throw-code ( n "name" -- )
  \ Define a constant that is compiled as a number.
  constant  ['] compile-as-number recent @ >optimizer ! ;

: ?throw ( flag n -- )
  \ Throw n if flag is true. The flag must be well formed, with all of its bits set or none.
  and throw ;

:noname ( xt -- ) drop  postpone and postpone throw ;  ' ?throw >optimizer !

\ The standard's.
  -1 throw-code aborted ( -- n )
  -2 throw-code aborted-with-text ( -- n )
  -4 throw-code stack-underflow ( -- n )
  -5 throw-code return-stack-overflow ( -- n )
  -6 throw-code return-stack-underflow ( -- n )
  -8 throw-code dictionary-full ( -- n )
  -9 throw-code invalid-address ( -- n )
 -11 throw-code result-out-of-range ( -- n )
 -12 throw-code type-mismatch ( -- n )
 -13 throw-code undefined-word ( -- n )
 -14 throw-code compile-only-word ( -- n )
 -15 throw-code invalid-forget ( -- n )
 -16 throw-code missing-name ( -- n )
 -17 throw-code picture-overflow ( -- n )
 -18 throw-code counted-string-overflow ( -- n )
 -19 throw-code name-too-long ( -- n )
 -21 throw-code unsupported-operation ( -- n )
 -22 throw-code control-mismatch ( -- n )
 -24 throw-code invalid-numeric-argument ( -- n )
 -25 throw-code return-stack-imbalance ( -- n )
 -28 throw-code user-interrupt ( -- n )
 -29 throw-code compiler-nesting ( -- n )
 -32 throw-code wrong-kind-of-word ( -- n )
 -33 throw-code block-read-failed ( -- n )
 -34 throw-code block-write-failed ( -- n )
 -35 throw-code invalid-block ( -- n )
 -38 throw-code no-such-file ( -- n )
 -39 throw-code unexpected-end ( -- n )
 -45 throw-code float-stack-underflow ( -- n )
 -49 throw-code search-order-overflow ( -- n )
 -50 throw-code search-order-underflow ( -- n )
 -52 throw-code control-stack-overflow ( -- n )
 -56 throw-code quit-code ( -- n )
 -59 throw-code allocate-failed ( -- n )
 -60 throw-code free-failed ( -- n )
 -61 throw-code resize-failed ( -- n )
 -77 throw-code malformed-xchar ( -- n )
 -78 throw-code substitute-failed ( -- n )
 -79 throw-code replaces-failed ( -- n )
 -80 throw-code too-many-recognizers ( -- n )

\ The kernel's own.
-258 throw-code too-many-sources ( -- n )
-259 throw-code line-too-long ( -- n )
-260 throw-code defer-without-action ( -- n )
-261 throw-code cannot-wait ( -- n )
-281 throw-code lookalike-character ( -- n )

\ Those of the word sets and the tools. The text of each stands in the file that it belongs to.
-268 throw-code no-shell ( -- n )
-280 throw-code too-many-locals ( -- n )
-282 throw-code too-many-input-loops ( -- n )
-283 throw-code too-many-exceptions ( -- n )
-284 throw-code assertion-failed ( -- n )
-285 throw-code unresolved-forward ( -- n )
-286 throw-code locals-stack-overflow ( -- n )
-290 throw-code breakpoint-refused ( -- n )
-291 throw-code no-such-breakpoint ( -- n )

\ Those of the libraries, whose texts come with them.
-272 throw-code no-modules ( -- n )
-275 throw-code bad-declaration ( -- n )
-310 throw-code deadlock ( -- n )
-311 throw-code user-area-full ( -- n )
-312 throw-code not-a-task ( -- n )
-313 throw-code mutex-not-held ( -- n )
-314 throw-code is-main-task ( -- n )
-315 throw-code index-out-of-range ( -- n )
-316 throw-code string-does-not-fit ( -- n )
-317 throw-code missing-method ( -- n )
-330 throw-code bad-json ( -- n )
-331 throw-code json-mismatch ( -- n )

\ Iors of the file words.
-521 throw-code bad-file-id ( -- n )
-544 throw-code broken-pipe ( -- n )
-548 throw-code path-too-long ( -- n )
-616 throw-code connection-reset ( -- n )
