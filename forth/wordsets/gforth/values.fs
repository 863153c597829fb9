\ +TO and ADDR, kinds of value that a program defines, and fields that behave as values.

internal

: add-double ( d a-addr -- ) dup >r 2@ d+ r> 2! ;
: add-float ( f-addr -- ) ( F: r -- ) dup f@ f+ f! ;
: add-complex ( F: r1 r2 r3 r4 -- r5 r6 ) frot f+ f-rot f+ fswap ;

: adding-action ( xt1 -- xt2 )
  \ The word that performs +TO on the body of the value xt1.
  dup @ dovalue = if drop ['] +! exit then
  dup store-action case
    ['] 2! of drop ['] add-double endof
    ['] f! of drop ['] add-float endof
    over wrong-kind
  endcase ;

:noname ( xt1 n -- xt2 )
  +to-operation = if adding-action else store-action drop ['] noop then ; is other-operation

: add-to-local ( nt -- )
  \ Compile +TO for a local.
  dup local-kind xt-kind = if dup wrong-kind then
  dup use-local  dup local-kind kind-store case
    ['] pair!, of postpone d+ endof
    ['] float!, of postpone f+ endof
    ['] complex!, of postpone add-complex endof
    postpone +
  endcase to-local ;

: local-address, ( nt -- )
  \ Compile ADDR for a local.
  dup apart? if use-local else local-slot address, then ;

:noname ( nt n -- ) +to-operation = if add-to-local else local-address, then ; is other-local-operation

: interpret-+to ( i*x "name" -- ) ' +to-operation operate ;
: compile-+to ( "name" -- ) parse-known-name +to-operation compile-operation ;
: interpret-addr ( i*x "name" -- addr ) ' addr-operation operate ;
: compile-addr ( "name" -- ) parse-known-name addr-operation compile-operation ;

public

' interpret-+to ' compile-+to interpret/compile: +to ( i*x "name" -- )
  \ Add to the value or local name.

' interpret-addr ' compile-addr interpret/compile: addr ( i*x "name" -- addr )
  \ The address at which the value or local name is kept.

: >addr ( i*x xt -- addr )
  \ The address at which the value xt is kept.
  addr-operation operate ;

: addressable: ( -- )
  \ Ask that ADDR work on the value that is defined next. In Weft it works on every value.
;

\ Kinds of value.

: n/a ( -- )
  \ Throw -21. In a TO-TABLE: it stands for an operation that the value does not have.
  unsupported-operation throw ;

' noop ' noop interpret/compile: [noop] ( -- )  \ Do nothing, and compile nothing.

: to-table: ( "name" "to" "+to" "action-of" "is" "addr" -- )
  \ Define a table of the words that perform these operations on an address. The line may end early.
  create  addr-operation 1+ 0 do
    >in @ parse-name 2dup comment? 0= and nip swap >in !
    if ' else i addr-operation = if ['] noop else ['] n/a then then ,
  loop ;

: to-class: ( xt table "name" -- )
  \ Define a kind of value, for SET-TO . Xt, ( i*x xt -- addr ), finds where a value is kept.
  create swap , , ;

: set-to ( xt -- )
  \ Have TO and its like work on the most recent definition as the TO-CLASS: xt says.
  recent @ colon?  over recent @ u> or if recent @ wrong-kind then  recent @ >end ! ;

\ Value fields. The body of one holds its offset.

internal

: in-field ( addr1 a-addr -- addr2 )
  \ The address of a field in the structure at addr1. A-addr is the field's body.
  @ + ;

: field-address ( addr1 xt -- addr2 ) body in-field ;

: element-address ( u addr1 xt -- addr2 )
  \ The address of element u of the array in a field.
  field-address $[] ;

: value-field ( u1 align size xt1 xt2 "name" -- u2 )
  \ Define a field that runs xt1 on its body, and is of the class xt2.
  {: size action class :}  naligned create dup ,  action set-does>  class set-to  size + ;

: add-char ( n c-addr -- ) tuck c@ + swap c! ;
: add-16 ( n c-addr -- ) tuck w@ + swap w! ;
: add-32 ( n c-addr -- ) tuck l@ + swap l! ;
: add-sfloat ( sf-addr -- ) ( F: r -- ) dup sf@ f+ sf! ;
: fetch-complex ( f-addr -- ) ( F: -- r1 r2 ) dup f@ float+ f@ ;
: store-complex ( f-addr -- ) ( F: r1 r2 -- ) dup float+ f! f! ;
: add-to-complex ( f-addr -- ) ( F: r1 r2 -- ) dup float+ add-float add-float ;

to-table: cell-table ! +! n/a !
to-table: char-table c! add-char
to-table: 16-table w! add-16
to-table: 32-table l! add-32
to-table: pair-table 2! add-double
to-table: float-table f! add-float
to-table: sfloat-table sf! add-sfloat
to-table: complex-table store-complex add-to-complex
to-table: string-table $! $+!
to-table: defer-table ! n/a @ !

' field-address cell-table    to-class: cell-field ( -- a-addr )
' field-address char-table    to-class: char-field ( -- a-addr )
' field-address 16-table      to-class: 16-field ( -- a-addr )
' field-address 32-table      to-class: 32-field ( -- a-addr )
' field-address pair-table    to-class: pair-field ( -- a-addr )
' field-address float-table   to-class: float-field ( -- a-addr )
' field-address sfloat-table  to-class: sfloat-field ( -- a-addr )
' field-address complex-table to-class: complex-field ( -- a-addr )
' field-address string-table  to-class: string-field ( -- a-addr )
' field-address defer-table   to-class: defer-field ( -- a-addr )
' element-address cell-table   to-class: cell-array-field ( -- a-addr )
' element-address string-table to-class: string-array-field ( -- a-addr )
' body complex-table to-class: complex-value ( -- a-addr )
' body string-table  to-class: string-value ( -- a-addr )

public

: value: ( u1 "name" -- u2 )
  \ Define a field of one cell. Given a structure, name gives its value, and TO name changes it.
  cell cell [: ( addr a-addr -- x ) in-field @ ;] ['] cell-field value-field ;

: cvalue: ( u1 "name" -- u2 )
  \ Like VALUE: , for 8 bits, unsigned.
  1 1 [: ( addr a-addr -- x ) in-field c@ ;] ['] char-field value-field ;

: scvalue: ( u1 "name" -- u2 )
  \ Like VALUE: , for 8 bits, signed.
  1 1 [: ( addr a-addr -- x ) in-field c@ c>s ;] ['] char-field value-field ;

: wvalue: ( u1 "name" -- u2 )
  \ Like VALUE: , for 16 bits, unsigned.
  2 2 [: ( addr a-addr -- x ) in-field w@ ;] ['] 16-field value-field ;

: swvalue: ( u1 "name" -- u2 )
  \ Like VALUE: , for 16 bits, signed.
  2 2 [: ( addr a-addr -- x ) in-field sw@ ;] ['] 16-field value-field ;

: lvalue: ( u1 "name" -- u2 )
  \ Like VALUE: , for 32 bits, unsigned.
  4 4 [: ( addr a-addr -- x ) in-field l@ ;] ['] 32-field value-field ;

: slvalue: ( u1 "name" -- u2 )
  \ Like VALUE: , for 32 bits, signed.
  4 4 [: ( addr a-addr -- x ) in-field sl@ ;] ['] 32-field value-field ;

: 2value: ( u1 "name" -- u2 )
  \ Like VALUE: , for a double.
  cell 2 cells [: ( addr a-addr -- x1 x2 ) in-field 2@ ;] ['] pair-field value-field ;

: fvalue: ( u1 "name" -- u2 )
  \ Like VALUE: , for a float.
  float float [: ( addr a-addr -- ) ( F: -- r ) in-field f@ ;] ['] float-field value-field ;

synonym dfvalue: fvalue: ( u1 "name" -- u2 )  \ Like VALUE: , for a 64-bit float.

: sfvalue: ( u1 "name" -- u2 )
  \ Like VALUE: , for a 32-bit float.
  4 4 [: ( addr a-addr -- ) ( F: -- r ) in-field sf@ ;] ['] sfloat-field value-field ;

: zvalue: ( u1 "name" -- u2 )
  \ Like VALUE: , for a complex number, which is two floats.
  float 2 floats [: ( addr a-addr -- ) ( F: -- r1 r2 ) in-field fetch-complex ;]
  ['] complex-field value-field ;

: $value: ( u1 "name" -- u2 )
  \ Like VALUE: , for a string variable, to which +TO appends. The field must start as zero.
  cell cell [: ( addr a-addr -- c-addr u ) in-field $@ ;] ['] string-field value-field ;

: value[]: ( u1 "name" -- u2 )
  \ Like VALUE: , for a growing array of cells; an index lies beneath the structure. It must start as zero.
  cell cell [: ( u addr a-addr -- x ) in-field $[] @ ;] ['] cell-array-field value-field ;

: $value[]: ( u1 "name" -- u2 )
  \ Like VALUE[]: , for an array of strings.
  cell cell [: ( u addr a-addr -- c-addr u ) in-field $[]@ ;] ['] string-array-field value-field ;

: defer: ( u1 "name" -- u2 )
  \ Define a field that holds a token. Given a structure, name executes it, and IS name changes it.
  cell cell [: ( i*x addr a-addr -- j*x ) in-field perform ;] ['] defer-field value-field ;

: zvalue ( "name" -- ) ( F: r1 r2 -- )
  \ Define a word that pushes a complex number, until TO gives it another.
  create fswap f, f,  ['] fetch-complex set-does>  ['] complex-value set-to ;

: $value ( c-addr u "name" -- )
  \ Define a word that pushes a copy of the string, until TO gives it another.
  create here 0 , $!  ['] $@ set-does>  ['] string-value set-to ;

: extend-structure ( n "name" -- struct-sys n )
  \ Like BEGIN-STRUCTURE , for a structure that starts with one of n bytes.
  >r begin-structure r> + ;

\ Deferred words.

: preserve ( "name" -- )
  \ Compile code that gives the deferred word name the action that it has now.
  ' dup defer@ postpone literal  is-operation compile-operation ; immediate compile-only

: wrap-xt ( i*x xt1 xt2 xt3 -- j*x )
  \ Execute xt3 with xt1 as the action of the deferred word xt2.
  {: action deferred task :}
  deferred defer@ >r  action deferred defer!  task catch  r> deferred defer!  throw ;
