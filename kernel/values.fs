\ Changing values and deferred words, and reaching a word's body.

internal

: wrong-kind ( xt -- ) name>string wrong-kind-of-word throw-with ;

defer other-store ( xt1 -- xt2 )  \ The word that stores into the body of a kind of value not known here.
' wrong-kind ' other-store body !

\ The operations on a value, in the order of a TO-TABLE: .
0 constant to-operation ( -- n )
1 constant +to-operation ( -- n )
2 constant action-of-operation ( -- n )
3 constant is-operation ( -- n )
4 constant addr-operation ( -- n )

defer other-operation ( xt1 n -- xt2 )  \ Like body-action, for +TO and ADDR .
defer compile-local-operation ( nt n -- )

: store-action ( xt1 -- xt2 )
  dup @ dovalue =  over @ dodefer = or  if drop ['] ! else other-store then ;

: body-action ( xt1 n -- xt2 )
  \ The word that performs operation n on the body of a plain value or deferred word.
  dup to-operation =  over is-operation = or if drop store-action exit then
  dup action-of-operation <> if other-operation exit then
  drop dup @ dodefer <> if dup wrong-kind then  drop ['] @ ;

: value-class ( xt1 -- xt2 | 0 )
  \ What SET-TO has given the word. It is kept where a colon definition has its end, and is older than the word.
  \ Its body holds the word that finds the value's address, and then a table of the operations.
  dup >end @ tuck u> and ;

: operation-steps ( xt n -- x xt1 xt2 )
  \ To perform operation n on xt, push x, execute xt1 unless it is 0, and execute xt2.
  over value-class ?dup if body 2@ >r swap cells + @ r> swap else over swap body-action >r body 0 r> then ;

: operate ( i*x xt n -- j*x ) operation-steps >r ?dup if execute then r> execute ;

: compile-operation ( nt n -- )
  over local-bit marked? if compile-local-operation exit then
  swap own-xt swap operation-steps  rot postpone literal  swap ?dup if compile, then  compile, ;

: interpret-to ( i*x "name" -- ) ' to-operation operate ;
: compile-to ( "name" -- ) parse-known-name to-operation compile-operation ;
: interpret-is ( i*x "name" -- ) ' is-operation operate ;
: compile-is ( "name" -- ) parse-known-name is-operation compile-operation ;
: interpret-action-of ( "name" -- xt ) ' action-of-operation operate ;
: compile-action-of ( "name" -- ) parse-known-name action-of-operation compile-operation ;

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
  dup @ dodefer = if body @ else action-of-operation operate then ;

: defer! ( xt2 xt1 -- )
  \ Make xt2 the action of the deferred word xt1.
  dup @ dodefer = if body ! exit then
  dup value-class 0= if dup wrong-kind then  is-operation operate ;

' interpret-to ' compile-to interpret/compile: to ( i*x "name" -- )
  \ Store into the value or local name.

' interpret-is ' compile-is interpret/compile: is ( xt "name" -- )
  \ Make xt the action of the deferred word name.

' interpret-action-of ' compile-action-of interpret/compile: action-of ( "name" -- xt )
  \ The action of the deferred word name.
