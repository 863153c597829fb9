\ Vocabularies, and more ways to change the search order.

public

: table ( -- wid )
  \ Make an empty wordlist in which the case of letters counts.
  wordlist exact-bit over mark ;

: vocabulary ( "name" -- )
  \ Define a word that replaces the first wordlist of the search order with one of its own.
  create here 0 ,  recent @ name>string named-wordlist swap !
  does> ( -- ) @ first-wordlist ! ;

: environment ( -- )
  \ Replace the first wordlist of the search order with ENVIRONMENT-WORDLIST .
  environment-wid first-wordlist ! ;

: -order ( wid -- )
  \ Take wid out of the search order, wherever it stands.
  ['] search-order body dup cell+ over recognizers ?do
    i @ 3 pick <> if i @ over ! cell+ then
  cell +loop  over - cell/ 1- swap !  drop ;

: +order ( wid -- )
  \ Search wid first, and only there.
  dup -order >order ;

: seal ( -- )
  \ Keep only the first wordlist of the search order.
  first-wordlist @ 1 set-order ;

synonym context first-wordlist ( -- a-addr )  \ Holds the first wordlist of the search order.
synonym current current ( -- a-addr )  \ Holds the compilation wordlist.
