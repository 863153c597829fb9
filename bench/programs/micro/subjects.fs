\ The words whose calls the microbenchmarks time: created, DOES> and deferred ones.
\ The ten cases are those of M. Anton Ertl's paper "How to implement words efficiently".

create tally 0 ,

: counter: ( "name" -- )  create 0 ,  does> ( -- a-addr ) ;
counter: hits

: odometer: ( "name" -- )  create falign here 1 floats allot 0e f!  does> ( -- ) faligned dup f@ 1e f+ f! ;
odometer: advance

: .odometer ( -- )  ['] advance >body faligned f@ f>d d. cr ;

defer hook

: first-half ( n -- n+1 )  1+ ;
: second-half ( n -- n+2 )  2 + ;

: other-half ( xt1 -- xt2 )
  [ ' first-half ' second-half xor ] literal xor ;
