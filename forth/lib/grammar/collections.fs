\ Records, vectors of cells that grow, and sets of small numbers. All lie on the heap.

: new ( u -- addr )
  \ A record of u bytes, all zero.
  dup allocate throw  dup rot erase ;

\ Vectors. A record of zeros is an empty one.

begin-structure /vector ( -- u )
  field: >length ( vector -- a-addr )
  field: >room ( vector -- a-addr )
  field: >cells ( vector -- a-addr )
end-structure

: new-vector ( -- vector ) /vector new ;
: empty-out ( vector -- ) >length off ;
: free-cells ( vector -- ) dup >cells @ free throw  /vector erase ;
: free-vector ( vector -- ) dup free-cells  free throw ;
: length ( vector -- u ) >length @ ;
: items ( vector -- a-addr u ) dup >cells @ swap length cells ;
: slot ( u vector -- a-addr ) >cells @ swap cells + ;
: nth ( u vector -- x ) slot @ ;
: last ( vector -- x ) dup length 1- swap nth ;
: pop ( vector -- x ) dup last  -1 rot >length +! ;

: grow ( vector -- )
  {: vector :}
  vector >room @ 2* 4 max  dup vector >room !
  vector >cells @ swap cells resize throw vector >cells ! ;

: push ( x vector -- )
  dup length over >room @ = if dup grow then
  tuck dup length swap slot !  1 swap >length +! ;

: pop-at ( u vector -- x )
  \ Take out item u, and close the gap.
  {: u vector :}
  u vector nth  vector items u cells /string cell delete  -1 vector >length +! ;

: each ( C: -- do-sys ) ( vector -- x )
  \ Start a loop, up to END-EACH , that gives each item in turn. It must not lengthen the vector.
  ]] items bounds ?do i @ [[ ; immediate compile-only

: end-each ( C: do-sys -- ) ( -- ) ]] cell +loop [[ ; immediate compile-only

: each-back ( C: -- do-sys ) ( vector -- x )
  \ Like EACH , but from the last item to the first, and up to END-BACK .
  ]] items swap cell - tuck + -do i @ [[ ; immediate compile-only

: end-back ( C: do-sys -- ) ( -- ) ]] cell -loop [[ ; immediate compile-only

: push-all ( vector1 vector2 -- ) swap each over push end-each drop ;
: copy-vector ( vector1 -- vector2 ) new-vector tuck push-all ;

: reverse ( vector -- )
  {: vector :}
  vector length 2/ 0 ?do  i vector nth  vector length 1- i - vector slot !@  i vector slot !  loop ;

: index-of ( x vector -- u | -1 )
  dup length 0 ?do 2dup i swap nth = if 2drop i unloop exit then loop 2drop -1 ;

: holds? ( x vector -- flag ) index-of 0>= ;

: sort-by ( vector xt -- )
  \ Put the items in the order of their keys, which xt gives, ( x -- n ). Equal ones keep their order.
  {: vector xt: key :}
  vector length 1 max 1 ?do
    i vector nth  i begin dup while  over key over 1- vector nth key < while
      dup 1- vector nth over vector slot !  1-
    repeat then  vector slot !
  loop ;

\ Sets. One is its size in bytes, and then a bit for each number.

: new-set ( u -- set )
  \ An empty set with room for the numbers below u.
  7 + 3 rshift aligned  dup cell+ new tuck ! ;

: bits ( set -- a-addr u ) dup cell+ swap @ ;
: bit ( u set -- mask c-addr ) cell+ over 3 rshift +  1 rot 7 and lshift swap ;
: member? ( u set -- flag ) bit c@ and 0<> ;
: add-member ( u set -- ) bit tuck c@ or swap c! ;
: remove-member ( u set -- ) bit tuck c@ swap invert and swap c! ;
: copy-set ( set1 -- set2 ) dup @ cell+ save-mem drop ;
: set= ( set1 set2 -- flag ) bits rot bits str= ;
: complemented ( set -- set ) dup bits bounds ?do i @ invert i ! cell +loop ;

: unite? ( set1 set2 -- flag )
  \ Add the members of set1 to set2, which is as large; true if one of them is new there.
  over - {: distance :}  0 swap bits bounds ?do
    i @  i distance + @ 2dup or i distance + !  invert and or
  cell +loop 0<> ;

: unite ( set1 set2 -- ) unite? drop ;

: next-member ( u1 set -- u2 | -1 )
  \ The least member from u1 on.
  {: set :}
  begin dup set @ 8 * < while
    dup set bit nip c@ if  dup set member? if exit then 1+  else 7 or 1+ then
  repeat drop -1 ;

: each-member ( C: -- orig dest ) ( set -- u )
  \ Start a loop, up to END-MEMBERS , that gives each member in turn. It uses the return stack.
  ]] 0 begin over next-member dup 0>= while tuck 2>r [[ ; immediate compile-only

: end-members ( C: orig dest -- ) ( -- ) ]] 2r> 1+ repeat 2drop [[ ; immediate compile-only
