\ Changing values and deferred words, and reaching a word's body.
\
\ TO, IS and ACTION-OF are operations on a word. For a plain value or deferred word, an operation is just !
\ or @ on its body: TO x compiles the address of the body of x, and then ! . A program can also give a word
\ a class, with Gforth's SET-TO, and the class then has a word for each operation.

internal

: wrong-kind ( xt -- )
  \ Throw, because what has been asked cannot be done with this kind of word.
  name>string wrong-kind-of-word throw-with ;

defer other-store ( xt1 -- xt2 )  \ The word that stores into the body of a kind of value not known here.
' wrong-kind ' other-store body !

\ The operations on a value, in the order of a TO-TABLE: .
0 constant to-operation ( -- n )
1 constant +to-operation ( -- n )
2 constant action-of-operation ( -- n )
3 constant is-operation ( -- n )
4 constant addr-operation ( -- n )

defer other-operation ( xt1 n -- xt2 )  \ Like body-action, for +TO and ADDR .
defer compile-local-operation ( nt n -- )  \ Compile operation n on a local.

: store-action ( xt1 -- xt2 )
  \ The word that stores into the body of the value or deferred word xt1.
  dup @ dovalue =  over @ dodefer = or  if drop ['] ! else other-store then ;

: body-action ( xt1 n -- xt2 )
  \ The word that performs operation n on the body of a plain value or deferred word.
  dup to-operation =  over is-operation = or if drop store-action exit then
  dup action-of-operation <> if other-operation exit then
  drop dup @ dodefer <> if dup wrong-kind then  drop ['] @ ;

: value-class ( xt1 -- xt2 | 0 )
  \ The class that SET-TO has given the word, or 0. It is kept in the field where a colon definition has its
  \ end; an end lies above its word, and a class below.
  dup >end @ tuck u> and ;

: class-steps ( n class -- xt1 xt2 )
  \ The body of a class holds the word xt1 that finds a value's address, and a table with xt2 for operation n.
  body 2@ -rot  swap cells + @ ;

: operation-steps ( xt n -- x xt1 xt2 )
  \ To perform operation n on xt, push x, execute xt1 unless it is 0, and execute xt2.
  over value-class ?dup if class-steps exit then
  over swap body-action >r  body 0 r> ;

: operate ( i*x xt n -- j*x )
  \ Perform operation n on the word xt, now.
  operation-steps >r ?dup if execute then r> execute ;

: compile-operation ( nt n -- )
  \ Compile code that performs operation n on a word or a local.
  over local-bit has-flag? if compile-local-operation exit then
  swap nt>xt swap operation-steps  rot postpone literal  swap ?dup if compile, then  compile, ;

: interpret-to ( i*x "name" -- ) ' to-operation operate ;
: compile-to ( "name" -- ) parse-known-name to-operation compile-operation ;
: interpret-is ( i*x "name" -- ) ' is-operation operate ;
: compile-is ( "name" -- ) parse-known-name is-operation compile-operation ;
: interpret-action-of ( "name" -- xt ) ' action-of-operation operate ;
: compile-action-of ( "name" -- ) parse-known-name action-of-operation compile-operation ;

public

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
