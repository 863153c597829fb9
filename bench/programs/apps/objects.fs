\ An object system with single inheritance, and two programs in it: formulas and a factory simulation.
\ The style: every method is deferred to the class of its receiver, and policies are DEFERred words.

require ../lib/checksum.fs
require ../lib/xorshift.fs

\ Classes: the size of an instance, the parent, then an xt for each selector

24 constant max-selectors
2 cells constant /class-header
max-selectors cells /class-header + constant /class

0 value self
0 value defining
variable next-slot  /class-header next-slot !

: >size ( class -- a-addr ) ;
: >parent ( class -- a-addr )  cell+ ;
: class-of ( object -- class )  @ ;

: invoke ( i*x object xt -- j*x )  self >r  swap to self  execute  r> to self ;

: selector ( "name" -- )
  create  next-slot @ ,  1 cells next-slot +!
  does> ( i*x object -- j*x ) @ over class-of + @ invoke ;

: slot-of ( "selector" -- u )  ' >body @ ;
: not-understood ( -- )  true abort" message not understood" ;
: root-class, ( -- )  1 cells , 0 ,  max-selectors 0 do  ['] not-understood ,  loop ;

: subclass ( class "name" -- )
  create  here to defining  /class allot  dup defining /class move  defining >parent ! ;

: attribute ( "name" -- )
  create  defining >size @ ,  1 cells defining >size +!
  does> ( -- a-addr ) @ self + ;

: implements ( xt "selector" -- )  slot-of defining + ! ;
: inherited ( "selector" -- )  slot-of defining >parent @ + @ compile, ; immediate

: is-a? ( object class -- flag )
  swap class-of  begin  2dup <> over 0<> and  while  >parent @  repeat  = ;

\ Instances live in a pool that is emptied all at once

create pool 200000 cells allot
here constant pool-end
variable pool-top

selector construct ( i*x object -- )

: empty-pool ( -- )  pool pool-top ! ;

: claim ( u -- a-addr )
  pool-top @  2dup + dup pool-end u> abort" the pool is full"  pool-top !  tuck swap erase ;

: new ( i*x class -- object )  dup >size @ claim  tuck !  dup >r construct r> ;

create object root-class,  object to defining
  :noname ( -- ) ; implements construct

\ Formulas in one variable, modulo a prime

10007 constant prime
0 value argument

selector worth ( formula -- n )
selector derivative ( formula1 -- formula2 )
selector simplified ( formula1 -- formula2 )
selector complexity ( formula -- u )
selector combine ( n1 n2 formula -- n3 )
selector reduced ( formula1 formula2 formula -- formula3 )

object subclass formula
  :noname ( -- formula )  self ; implements simplified
  :noname ( -- u )  1 ; implements complexity

formula subclass numeral
  attribute amount
  :noname ( n -- )  amount ! ; implements construct
  :noname ( -- n )  amount @ ; implements worth
  :noname ( -- formula )  0 numeral new ; implements derivative

formula subclass unknown
  :noname ( -- n )  argument ; implements worth
  :noname ( -- formula )  1 numeral new ; implements derivative

: numeral? ( formula -- flag )  numeral is-a? ;
: equals? ( formula n -- flag )  over numeral? if  swap worth =  else  2drop false  then ;

formula subclass operation
  attribute left
  attribute right
  : alike ( formula1 formula2 -- formula3 )  self class-of new ;
  : folded ( formula1 formula2 -- formula3 )  swap worth swap worth self combine numeral new ;
  :noname ( formula1 formula2 -- )  right ! left ! ; implements construct
  :noname ( -- n )  left @ worth right @ worth self combine ; implements worth
  :noname ( -- u )  left @ complexity right @ complexity + 1+ ; implements complexity
  :noname ( -- formula )  left @ derivative right @ derivative alike ; implements derivative
  :noname ( -- formula )  left @ simplified right @ simplified self reduced ; implements simplified
  :noname ( formula1 formula2 -- formula3 )
    over numeral? over numeral? and if folded else alike then ; implements reduced

operation subclass addition
  :noname ( n1 n2 -- n3 )  + prime mod ; implements combine
  :noname ( formula1 formula2 -- formula3 )
    dup 0 equals? if  drop exit  then
    over 0 equals? if  nip exit  then
    inherited reduced ; implements reduced

operation subclass subtraction
  :noname ( n1 n2 -- n3 )  - prime + prime mod ; implements combine
  :noname ( formula1 formula2 -- formula3 )
    dup 0 equals? if drop else inherited reduced then ; implements reduced

operation subclass product
  :noname ( n1 n2 -- n3 )  * prime mod ; implements combine
  :noname ( -- formula )
    left @ derivative right @ alike  left @ right @ derivative alike  addition new ; implements derivative
  :noname ( formula1 formula2 -- formula3 )
    over 0 equals? over 1 equals? or if  drop exit  then
    over 1 equals? over 0 equals? or if  nip exit  then
    inherited reduced ; implements reduced

create operations  addition , subtraction , product ,

: any-leaf ( -- formula )  2 below if  unknown new  else  5 below numeral new  then ;

: any-formula ( depth -- formula )
  dup 0= if  drop any-leaf exit  then
  1- dup recurse swap recurse  3 below cells operations + @ new ;

: agree ( formula1 formula2 -- )
  8 0 do
    prime below to argument
    over worth over worth  over <> abort" simplifying changed a formula"  mix
  loop  2drop ;

: do-algebra ( -- )
  empty-pool  7 any-formula derivative derivative
  dup simplified  dup complexity mix  agree ;

\ A factory: parts flow from suppliers through machines, inspectors and routers to a store

selector tick ( station -- )
selector room? ( station -- flag )
selector receive ( part station -- )
selector backlog ( station -- u )
selector connect ( station1 station2 -- )
selector audit ( station -- )
selector finish ( part station -- )
selector effort ( part -- u )
selector refine ( part -- )
selector sound? ( part -- flag )
selector age ( part -- u )

0 value clock

defer preferred ( station1 station2 -- station )
defer on-delivery ( part -- )

object subclass part
  attribute born
  attribute polish
  :noname ( -- )  clock born ! ; implements construct
  :noname ( -- u )  clock born @ - ; implements age
  :noname ( -- u )  2 ; implements effort
  :noname ( -- )  3 below polish +! ; implements refine
  :noname ( -- flag )  polish @ 0> ; implements sound?

part subclass casting
  :noname ( -- u )  inherited effort 3 + polish @ - 1 max ; implements effort

part subclass lens
  :noname ( -- )  inherited refine inherited refine ; implements refine
  :noname ( -- flag )  polish @ 2 > ; implements sound?

create kinds  part , casting , lens ,

create stations 64 cells allot
0 value #stations

: station@ ( u -- station )  cells stations + @ ;
: enrol ( station -- )  #stations cells stations + !  #stations 1+ to #stations ;

object subclass station
  attribute successor
  attribute handled
  : pass-on ( part station -- )  receive  1 handled +! ;
  : clear-ahead? ( -- flag )  successor @ room? ;
  :noname ( station -- )  successor !  self enrol ; implements construct
  :noname ( -- ) ; implements tick
  :noname ( -- flag )  true ; implements room?
  :noname ( -- u )  0 ; implements backlog
  :noname ( -- )  handled @ mix  self backlog mix ; implements audit

station subclass store
  :noname ( part -- )  on-delivery  1 handled +! ; implements receive

station subclass supplier
  : any-part ( -- part )  3 below cells kinds + @ new ;
  :noname ( -- )
    4 below 0= clear-ahead? and if  any-part successor @ pass-on  then ; implements tick

8 constant capacity

station subclass conveyor
  attribute places
  attribute front
  attribute #parts
  : place-at ( u -- a-addr )  front @ + capacity 1- and cells places @ + ;
  : first-part ( -- part )  0 place-at @ ;
  : take-part ( -- part )  first-part  1 front +!  -1 #parts +! ;
  :noname ( station -- )  inherited construct  capacity cells claim places ! ; implements construct
  :noname ( -- flag )  #parts @ capacity < ; implements room?
  :noname ( -- u )  #parts @ ; implements backlog
  :noname ( part -- )  #parts @ place-at !  1 #parts +! ; implements receive
  :noname ( part -- )  successor @ pass-on ; implements finish
  :noname ( -- )  #parts @ if  clear-ahead? if  take-part self finish  then  then ; implements tick

conveyor subclass machine
  attribute progress
  :noname ( part -- )  dup refine  0 progress !  inherited finish ; implements finish
  :noname ( -- )
    #parts @ 0= if exit then
    1 progress +!  progress @ first-part effort < 0= if inherited tick then ; implements tick

conveyor subclass inspector
  attribute rework
  attribute scrapped
  : reject ( part -- )  rework @ room? if  rework @ receive  else  drop 1 scrapped +!  then ;
  :noname ( station -- )  rework ! ; implements connect
  :noname ( part -- )  dup sound? if inherited finish else reject then ; implements finish
  :noname ( -- )  inherited audit  scrapped @ mix ; implements audit

station subclass router
  attribute alternative
  :noname ( station1 station2 -- )  alternative !  inherited construct ; implements construct
  :noname ( -- flag )  clear-ahead? alternative @ room? or ; implements room?
  :noname ( -- u )  successor @ backlog alternative @ backlog + ; implements backlog
  :noname ( part -- )  successor @ alternative @ preferred pass-on ; implements receive

: first-free ( station1 station2 -- station )  over room? if drop else nip then ;
: least-busy ( station1 station2 -- station )  over backlog over backlog > if swap then first-free ;
: log-age ( part -- )  age mix ;
: log-effort ( part -- )  effort mix ;

: workshop ( station1 -- station2 )
  \ Two machines side by side, then an inspector who sends bad parts back, then station1.
  inspector new >r  r@ machine new r@ machine new router new  dup r> connect ;

: production-line ( station -- )  workshop conveyor new workshop workshop supplier new drop ;

: build-factory ( -- )
  empty-pool  0 to #stations  0 store new  3 0 do  dup production-line  loop  drop ;

: broadcast ( xt -- )  #stations 0 do  i station@ over execute  loop  drop ;

: run-shift ( -- )
  build-factory  600 0 do  i to clock  ['] tick broadcast  loop  ['] audit broadcast ;

: run-factory ( -- )
  ['] first-free is preferred  ['] log-age is on-delivery  run-shift
  ['] least-busy is preferred  ['] log-effort is on-delivery  run-shift ;

: bench ( n -- )
  0 ?do  do-algebra run-factory  loop  .checksum ;
