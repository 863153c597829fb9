\ Two words that take turns by exchanging their return addresses.

: yield ( -- ) r> r> swap >r >r ;
: count-up ( n -- n n ) begin 1+ dup yield again ;
: main ( -- ) 0 0 count-up begin rot xor swap dup 10000000 < while yield repeat drop rdrop . ;
main
