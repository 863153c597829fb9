\ How a library teaches TO and +TO a new kind of value. A kind is known by its DOES> action, and each
\ of its three words takes the body of the value on top of its other arguments.

internal

variable value-kinds ( -- a-addr )  \ A list; each entry is a link, and the words that add, store and fetch.

: value-kind ( xt1 xt2 xt3 -- )
  \ For a word whose action is xt1, have TO execute xt2, and +TO xt3.
  align here >r  value-kinds @ , , , ,  r> value-kinds ! ;

: kind-of ( xt -- a-addr | 0 )
  value-kinds begin @ dup while  2dup 3 cells + @ runs? until then nip ;

: store-by-kind ( xt1 -- xt2 ) dup kind-of ?dup if nip 2 cells + @ else [ action-of other-store compile, ] then ;

: forget-kinds ( addr -- )
  begin dup value-kinds @ u<= while value-kinds @ @ value-kinds ! repeat  [ action-of forgetting compile, ] ;

' store-by-kind is other-store  ' forget-kinds is forgetting
