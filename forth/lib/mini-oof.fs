\ Objects with single inheritance and late binding, with the words of Bernd Paysan's Mini-OOF.
\
\   an object               its class
\   ┌───────────────┐       ┌────────────────────────────┐
\   │ class         │ ────→ │ the size of an object      │
\   │ variables ... │       │ the size of this table     │
\   └───────────────┘       │ an xt for each method ...  │
\                           └────────────────────────────┘

create object ( -- class )  \ The class that all others descend from.
cell , 2 cells ,

: class ( class -- class u-table u-object )
  \ Begin a class that inherits from this one.
  {: parent :}  parent  parent cell+ @  parent @ ;

: method ( u-table1 u-object "name" -- u-table2 u-object )
  \ Define a word that runs what the class of the object on top of the stack has for it.
  {: offset size :}  create offset ,  offset cell+ size
  does> ( i*x object -- j*x ) @ over @ + perform ;

: var ( u-table u-object1 u "name" -- u-table u-object2 )
  \ Define a word that gives the address of u bytes in an object.
  +field ;

: end-class ( class u-table u-object "name" -- )
  \ End a class. It has its parent's methods, and its new ones do nothing yet.
  {: parent /table /object :}
  create /object , /table ,
  /table 2 cells +do
    i parent cell+ @ < if parent i + @ else ['] noop then ,
  cell +loop ;

: >vt ( class "name" -- a-addr )
  \ Where the class keeps what it has for the method name.
  ' >body @ {: class offset :}
  offset 2 cells class cell+ @ within 0= abort" the class has no such method"  class offset + ;

: bind ( class "name" -- xt )
  \ What the class has for the method name.
  >vt @ ;

: defines ( xt class "name" -- )
  \ Make xt what the class has for the method name.
  >vt ! ;

: :: ( class "name" -- )
  \ Compile what the class has for the method name, whatever the object: use it between [ and ] .
  bind compile, ;

: new ( class -- object )
  \ Make an object in the dictionary. Its variables start as zero.
  {: class :}  align here  class ,  here class @ cell - dup allot erase ;
