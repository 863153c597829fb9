\ Compiling calls, numbers and strings.
\
\ Threaded code is a row of execution tokens, so a call is compiled by appending one. A number or a string
\ follows a primitive that pushes it and steps over it:
\
\                   ┌─────┬───────┬────┬──────────┬───┬────────────────┐
\   dup 42 s" Hi"   │ dup │ (lit) │ 42 │ (string) │ 2 │ H i, and zeros │
\                   └─────┴───────┴────┴──────────┴───┴────────────────┘

public

: compile, ( xt -- )
  \ Compile a call of xt, or whatever its optimizer makes of that.
  dup >optimizer @ ?dup if execute else , then ;

: literal ( C: x -- ) ( -- x )
  \ Compile x as a number.
  postpone (lit) , ; immediate compile-only

: 2literal ( C: x1 x2 -- ) ( -- x1 x2 )
  \ Compile a pair of numbers.
  swap postpone literal postpone literal ; immediate compile-only

: sliteral ( C: c-addr1 u -- ) ( -- c-addr2 u )
  \ Compile a copy of a string. One in a control structure outside a definition outlasts that structure.
  outer-here @ if >transient postpone 2literal exit then
  here >r  cell allot  sized,  ['] (string) r> ! ; immediate compile-only

: char ( "name" -- char )
  \ The first character of name; a UTF-8 sequence gives its code point.
  parse-new-name first-character drop ;

: [char] ( "name" -- ) ( -- char )
  \ Compile the first character of name as a number.
  char postpone literal ; immediate compile-only

internal

: parse-quoted ( "ccc<quote>" -- c-addr u )
  \ The text up to the next quote, or to the end of the line.
  '"' parse  2dup closed? 0= if 2dup ?curly-end then ;

\ Each of the string words does one thing when it is interpreted, and another when it is compiled.
: interpret-s" ( "ccc<quote>" -- c-addr u ) parse-quoted >transient ;
: compile-s" ( "ccc<quote>" -- ) parse-quoted postpone sliteral ;
: interpret-." ( "ccc<quote>" -- ) parse-quoted type ;
: compile-." ( "ccc<quote>" -- ) compile-s" postpone type ;

: >counted-string ( c-addr1 u -- c-addr2 )
  \ Make a transient copy of a string, with its length in the first byte.
  dup 1+ transient dup >r place r> ;

: interpret-c" ( "ccc<quote>" -- c-addr ) parse-quoted >counted-string ;
: compile-c" ( "ccc<quote>" -- ) interpret-c" dup c@ 1+ postpone sliteral postpone drop ;

public

' interpret-s" ' compile-s" interpret/compile: s" ( "ccc<quote>" -- c-addr u )
  \ The text up to the next quote. Interpreted, it is a new copy, which lasts as long as it is pointed to.

' interpret-c" ' compile-c" interpret/compile: c" ( "ccc<quote>" -- c-addr )
  \ The text up to the next quote, as a counted string.

' interpret-." ' compile-." interpret/compile: ." ( "ccc<quote>" -- )
  \ Print the text up to the next quote.
