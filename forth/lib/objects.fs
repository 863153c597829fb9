\ Classes with single inheritance, interfaces and scoped fields, with the words that Gforth's manual gives
\ for Anton Ertl's objects.fs.
\
\ An object starts with the address of its class's method map. A class has the selectors of its parent
\ and then its own. A selector of an interface has a number of its own in all classes, and the map's
\ first cell leads to the array of those methods.
\
\   an object          a map                            the class's methods for interfaces
\   ┌────────────┐     ┌────────────────────────┐       ┌────────────────┐
\   │ map        │ ──→ │ interface methods      │ ────→ │ an xt for each │
\   │ fields ... │     │ class                  │       └────────────────┘
\   └────────────┘     │ an xt for each selector│
\                      └────────────────────────┘

base @ decimal
get-current  internal-wordlist >order  wordlist dup >order set-current

missing-method message: the class of this object has no method for the selector

\ A class or an interface.
0
field: >map ( class -- a-addr )  \ A string variable, which grows until the class is complete.
field: >parent ( class -- a-addr )
field: >fields ( class -- a-addr )  \ The wordlist of its fields and protected words; 0 for an interface.
2field: >type ( class -- a-addr )  \ The alignment and size of an object.
constant /class ( -- u )

\ The body of a selector holds its offset in a map, or the inverse of its number among those of interfaces.
variable #interface-selectors ( -- a-addr )
variable public-wordlist ( -- a-addr )

: no-method ( -- ) missing-method throw ;

: run-method ( i*x xt | 0 -- j*x )
  \ Execute a method; throw if there is none.
  dup 0= if no-method then  execute ;

: method-at ( a-addr -- xt ) @ ?dup 0= if ['] no-method then ;

: call-class-method ( i*x object a-addr -- j*x )
  \ The action of a class's selector, which is given its body.
  @ over @ + perform ;

: call-interface-method ( i*x object a-addr -- j*x )
  \ The action of an interface's selector.
  @ invert over @ $[] @ run-method ;

: method-place ( selector map -- a-addr )
  \ The cell that holds the method for a selector, in a class with this map.
  swap body @ dup 0< if invert swap $[] else + then ;

: map-of ( class -- map ) >map $@ drop ;

: copy-interface-methods ( a-addr1 a-addr2 -- )
  \ Give the array a-addr2 the methods of a-addr1 for which it has none.
  {: from into :}
  from $[]# 0 ?do  i into $[] @ 0= if i from $[] @ i into $[] ! then  loop ;

: new-class ( -- class )
  \ Make a class or an interface that has no selectors and no fields.
  align here /class allot  dup /class erase
  2 cells over >map $!len  dup map-of off  dup dup map-of cell+ ! ;

: field-in-receiver ( a-addr -- addr ) @ receiver + ;
: fetch-in-receiver ( a-addr -- x ) field-in-receiver @ ;

:noname ( xt -- a-addr ) body field-in-receiver ;  cell-table to-class: instance-value ( -- a-addr )

: enter-method ( -- )
  \ Compile code that makes the object on the stack THIS , and keeps the old one on the return stack.
  ]] receiver >r ->receiver [[ ;

: leave-method ( -- ) ]] r> ->receiver [[ ;

set-current

variable current-interface ( -- a-addr )  \ Holds the class or interface that is being defined.

\ Classes.

: class>order ( class -- )
  \ Put the wordlists of a class and of its ancestors into the search order.
  dup >parent @ ?dup if recurse then  >fields @ >order ;

: class-previous ( class -- )
  \ Take as many wordlists off the search order as CLASS>ORDER put there.
  begin ?dup while previous >parent @ repeat ;

: class->map ( class -- map )
  \ The method map, whose address each object of the class starts with.
  map-of ;

: class-inst-size ( class -- a-addr )
  \ Where 2@ finds the alignment and the size of an object.
  >type ;

: methods ( class -- )
  \ Go on defining the methods of a class, up to END-METHODS .
  dup current-interface !  class>order  public-wordlist off ;

: protected ( -- )
  \ Have the words that follow be visible only in the current class and its descendants.
  current-interface @ >fields @  dup get-current <> if get-current public-wordlist ! then  set-current ;

: end-methods ( -- )
  \ End what METHODS has begun.
  public-wordlist @ ?dup if set-current then  current-interface @ class-previous ;

: class ( class -- align size )
  \ Begin a class that inherits from this one. FIELD adds to the type that is on the stack.
  new-class {: parent child :}
  parent child >parent !  wordlist child >fields !
  parent >map $@ 2 cells /string child >map $+!  parent map-of child map-of copy-interface-methods
  child methods  parent >type 2@ ;

: end-class-noname ( align size -- class )
  \ End a class.
  current-interface @ >type 2!  end-methods  current-interface @ ;

: end-class ( align size "name" -- )
  \ End a class, and define a word that gives it.
  end-class-noname constant ;

\ Interfaces.

: interface ( -- )
  \ Begin an interface: selectors that classes of any descent can have.
  new-class current-interface ! ;

: end-interface-noname ( -- interface )
  \ End an interface.
  current-interface @ ;

: end-interface ( "name" -- )
  \ End an interface, and define a word that gives it.
  end-interface-noname constant ;

: implementation ( interface -- )
  \ Give the current class the selectors of an interface.
  map-of current-interface @ map-of copy-interface-methods ;

\ Selectors and methods.

: class-override! ( xt1 xt2 map -- )
  \ Make xt1 the method of the selector xt2 in a map.
  method-place ! ;

: overrides ( xt "selector" -- )
  \ Make xt the current class's method for the selector.
  ' current-interface @ map-of class-override! ;

: method ( xt "name" -- )
  \ Define a selector, with xt as its method in the current class.
  current-interface @ {: action owner :}  create
  owner >fields @ if
    owner >map $@len ,  cell owner >map $+!len drop  ['] call-class-method
  else 1 #interface-selectors +!@ invert ,  ['] call-interface-method then
  set-does>  action latestxt owner map-of class-override! ;

: selector ( "name" -- )
  \ Define a word that runs the method of the object on top of the stack. OVERRIDES gives it one.
  ['] no-method method ;

: <bind> ( class xt1 -- xt2 )
  \ The method that a class has for the selector xt1.
  swap map-of method-place method-at ;

: bind' ( "class" "selector" -- xt )
  \ The method that the class has for the selector.
  ' execute ' <bind> ;

: bind ( i*x "class" "selector" -- j*x )
  \ Execute the method that the class has for the selector.
  bind' execute ;

: [bind] ( "class" "selector" -- )
  \ Compile the method that the class has for the selector.
  bind' compile, ; immediate compile-only

: current' ( "selector" -- xt )
  \ The method that the current class has for the selector.
  current-interface @ ' <bind> ;

: [current] ( "selector" -- )
  \ Compile the method that the current class has for the selector.
  current' compile, ; immediate compile-only

: [parent] ( "selector" -- )
  \ Compile the method that the parent of the current class has for the selector.
  current-interface @ >parent @ ' <bind> compile, ; immediate compile-only

\ The receiver.

: this ( -- object )
  \ The object that the running method was called on.
  receiver ;

: to-this ( object -- )
  \ Make the object THIS , for the rest of the running method.
  to receiver ;

: m: ( -- xt )
  \ Start a nameless method, up to ;M , which takes an object and makes it THIS .
  :noname enter-method ;

: :m ( "name" -- )
  \ Like M: , for a method with a name.
  : enter-method ;

: exitm ( -- )
  \ EXIT from a method.
  leave-method postpone exit ; immediate compile-only

: ;m ( -- )
  \ End a method.
  leave-method postpone ; ; immediate compile-only

: catch ( i*x xt -- j*x 0 | i*x n )
  \ Like the system's CATCH , and restore THIS .
  receiver >r catch r> to receiver ;

: inst-var ( align1 offset1 align size "name" -- align2 offset2 )
  \ Like FIELD , but name gives the address in THIS , and only the class and its descendants see it.
  current-interface @ >fields @ current !@ >r  create-field  r> set-current
  ['] field-in-receiver set-does> ;

: inst-value ( align1 offset1 "name" -- align2 offset2 )
  \ Like INST-VAR , for a cell whose value name gives.
  cell% inst-var  ['] fetch-in-receiver set-does>  ['] instance-value set-to ;

: <to-inst> ( x xt -- )
  \ Store into the INST-VALUE xt of THIS .
  body field-in-receiver ! ;

: [to-inst] ( "name" -- ) ( x -- )
  \ Store into the INST-VALUE name of THIS , as TO does too.
  compile-to ; immediate compile-only

\ The class that all others descend from.

new-class  wordlist over >fields !  methods  cell%

' drop method construct ( i*x object -- )  \ Give a new object its fields.

:noname ( object -- ) ." object:" dup . ." class:" @ cell+ @ . ;
method print ( object -- )  \ Print an object.

end-class object

: init-object ( i*x class object -- )
  \ Make memory an object of the class, and CONSTRUCT it.
  {: class object :}  object class >type @ erase  class map-of object !  object construct ;

: xt-new ( i*x class xt -- object )
  \ Make an object in the memory that xt, ( align size -- addr ), gives.
  over >type 2@ rot execute  dup >r init-object r> ;

: heap-new ( i*x class -- object )
  \ Make an object in allocated memory.
  ['] %alloc xt-new ;

: dict-new ( i*x class -- object )
  \ Make an object in data space.
  ['] %allot xt-new ;

: public ( -- )
  \ End what PROTECTED has begun.
  0 public-wordlist !@ ?dup if set-current then ;

previous previous  base !
