\ Changing values and deferred words, and reaching a word's body.

internal

: wrong-kind ( xt -- ) name>string -32 throw-with ;

defer other-store ( xt1 -- xt2 )  \ The word that stores into the body of a kind of value not known here.
' wrong-kind ' other-store body !

defer compile-to-local ( nt -- )

: store-action ( xt1 -- xt2 )
  dup @ dovalue =  over @ dodefer = or  if drop ['] ! else other-store then ;

: deferred-body ( xt -- a-addr )
  dup @ dodefer <> if dup wrong-kind then body ;

: interpret-to ( i*x "name" -- ) ' dup body swap store-action execute ;

: compile-to ( "name" -- )
  parse-known-name dup local-bit marked? if compile-to-local exit then
  own-xt dup store-action  swap body postpone literal  compile, ;

: interpret-action-of ( "name" -- xt ) ' deferred-body @ ;
: compile-action-of ( "name" -- ) ' deferred-body postpone literal postpone @ ;

: expose ( xt -- )
  \ Native code takes constants and threaded code to be fixed. This one may now be written to.
  dup @ docon = if dovalue over ! (forget-native) exit then
  dup >does @ exposed-bit and if drop exit then
  exposed-bit over >does +! (forget-native) ;

public

: >body ( xt -- a-addr )
  \ The address of a word's data.
  dup colon?  over @ docon = or if dup expose then  body ;

: defer@ ( xt1 -- xt2 )
  \ The action of the deferred word xt1.
  deferred-body @ ;

: defer! ( xt2 xt1 -- )
  \ Make xt2 the action of the deferred word xt1.
  deferred-body ! ;

' interpret-to ' compile-to interpret/compile: to ( i*x "name" -- )
  \ Store into the value or local name.

' interpret-to ' compile-to interpret/compile: is ( xt "name" -- )
  \ Make xt the action of the deferred word name.

' interpret-action-of ' compile-action-of interpret/compile: action-of ( "name" -- xt )
  \ The action of the deferred word name.
