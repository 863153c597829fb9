\ Linked structures on the heap: sorted lists, an AVL tree, a growing hash table and shortest paths.
\ The style: structures, pointer chasing and stack juggling, with ALLOCATE, RESIZE and FREE for every node.

require ../lib/checksum.fs
require ../lib/xorshift.fs

variable #live  0 #live !

: obtain ( u -- a-addr )  dup allocate throw  tuck swap erase  1 #live +! ;
: release ( a-addr -- )  free throw  -1 #live +! ;

\ Lists

begin-structure /link
  field: >next
  field: >item
end-structure

: cons ( x list1 -- list2 )  /link obtain  tuck >next !  tuck >item ! ;
: free-list ( list -- )  begin  ?dup  while  dup >next @ swap release  repeat ;

: each-item ( list xt -- )
  >r  begin  ?dup  while  dup >next @ swap >item @ r@ execute  repeat  r> drop ;

: reversed ( list1 -- list2 )
  0 swap  begin  ?dup  while  dup >next @ >r  tuck >next !  r>  repeat ;

: middle ( list -- link )
  dup >next @  begin  dup if >next @ then  dup  while  >next @ swap >next @ swap  repeat  drop ;

: halves ( list -- list1 list2 )  dup middle >next  dup @  0 rot ! ;
: smaller-on-top ( list1 list2 -- list3 list4 )  over >item @ over >item @ < if swap then ;

variable merged

: merge-lists ( list1 list2 -- list3 )
  merged >r
  begin  2dup 0<> swap 0<> and  while  smaller-on-top  dup r> !  >next dup >r @  repeat
  or r> !  merged @ ;

: sorted ( list1 -- list2 )
  dup 0= if exit then  dup >next @ 0= if exit then
  halves recurse swap recurse merge-lists ;

: check-order ( list -- )
  begin  dup >next @ ?dup  while  tuck >item @ swap >item @ < abort" not sorted"  repeat  drop ;

: exercise-lists ( -- )
  0  4000 0 do  100000 below swap cons  loop
  sorted  dup check-order  reversed  dup ['] mix each-item  free-list ;

\ AVL trees

begin-structure /tree
  field: >left
  field: >right
  field: >key
  field: >height
end-structure

: height ( tree -- u )  dup if >height @ then ;
: heights ( tree -- u1 u2 )  dup >left @ height swap >right @ height ;
: tilt ( tree -- n )  heights - ;
: measure ( tree -- tree )  dup heights max 1+ over >height ! ;
: leaf ( key -- tree )  /tree obtain  tuck >key !  measure ;

: turn-right ( tree1 -- tree2 )
  dup >left @ >r  r@ >right @ over >left !  measure r@ >right !  r> measure ;

: turn-left ( tree1 -- tree2 )
  dup >right @ >r  r@ >left @ over >right !  measure r@ >left !  r> measure ;

: lower-left ( tree1 -- tree2 )
  dup >left @ tilt 0< if  dup >left @ turn-left over >left !  then  turn-right ;

: lower-right ( tree1 -- tree2 )
  dup >right @ tilt 0> if  dup >right @ turn-right over >right !  then  turn-left ;

: balanced ( tree1 -- tree2 )
  dup tilt case  2 of lower-left endof  -2 of lower-right endof  swap measure swap  endcase ;

: side ( key tree -- a-addr )  tuck >key @ < if >left else >right then ;

: with-key ( key tree1 -- tree2 )
  ?dup 0= if  leaf exit  then
  2dup >key @ = if  nip exit  then
  dup >r  over swap side  dup >r @ recurse r> !  r> balanced ;

: least-key ( tree -- key )  begin  dup >left @ ?dup  while  nip  repeat  >key @ ;
: forked? ( tree -- flag )  dup >left @ 0<> swap >right @ 0<> and ;
: only-child ( tree1 -- tree2 )  dup >left @ over >right @ or  swap release ;
: take-successor ( tree -- key )  dup >right @ least-key  dup rot >key ! ;

: without-key ( key tree1 -- tree2 )
  dup 0= if  nip exit  then
  2dup >key @ = if
    nip  dup forked? 0= if  only-child exit  then
    dup take-successor swap
  then
  dup >r  over swap side  dup >r @ recurse r> !  r> balanced ;

: has-key? ( key tree -- flag )
  begin  dup  while  2dup >key @ <>  while  over swap side @  repeat  then  nip 0<> ;

: mix-tree ( tree -- )
  ?dup if  dup >left @ recurse  dup >key @ mix  >right @ recurse  then ;

: free-tree ( tree -- )
  ?dup if  dup >left @ recurse  dup >right @ recurse  release  then ;

: toggle-key ( key tree1 -- tree2 )  2dup has-key? if without-key else with-key then ;

: exercise-tree ( -- )
  0  5000 0 do  2000 below swap toggle-key  loop
  dup height mix  dup mix-tree  free-tree ;

\ A hash table that counts strings

begin-structure /entry
  field: >chain
  field: >tally
  field: >length
end-structure   \ the characters follow

0 value buckets
0 value #buckets
variable #entries

: entry-text ( entry -- c-addr u )  dup /entry + swap >length @ ;
: hash-of ( c-addr u -- u2 )  5381 rot rot  over + swap ?do  33 * i c@ xor $ffffff and  loop ;
: bucket ( c-addr u -- a-addr )  hash-of #buckets 1- and cells buckets + ;
: new-buckets ( u -- )  dup to #buckets  cells obtain to buckets ;
: link-entry ( entry -- )  dup entry-text bucket  2dup @ swap >chain !  ! ;

: each-in-chain ( entry xt -- )
  >r  begin  ?dup  while  dup >chain @ swap r@ execute  repeat  r> drop ;

: each-entry ( xt a-addr u -- )
  cells over + swap ?do  i @ over each-in-chain  1 cells +loop  drop ;

: grow-table ( -- )
  buckets  ['] link-entry buckets #buckets  dup 2* new-buckets  each-entry  release ;

: find-entry ( c-addr u -- entry|0 )
  2dup bucket @ >r
  begin  r@  while  2dup r@ entry-text compare  while  r> >chain @ >r  repeat  then
  2drop r> ;

: new-entry ( c-addr u -- entry )
  dup /entry + obtain >r  dup r@ >length !  r@ entry-text drop swap move
  r@ link-entry  1 #entries +!  #entries @ #buckets > if grow-table then  r> ;

: count-text ( c-addr u -- )
  2dup find-entry ?dup if nip nip else new-entry then  1 swap >tally +! ;

create scratch 8 allot

: any-text ( -- c-addr u )
  scratch 6 below 2 +  2dup over + swap do  4 below [char] a + i c!  loop ;

: retire-entry ( entry -- )  dup >tally @ mix  release ;

: exercise-table ( -- )
  8 new-buckets  0 #entries !
  6000 0 do  any-text count-text  loop
  ['] retire-entry buckets #buckets each-entry  buckets release ;

\ A skew heap: tree nodes ordered by key, each with a load

/tree
  field: >load
constant /heap

variable frontier

: meld ( heap1 heap2 -- heap3 )
  dup 0= if  drop exit  then  over 0= if  nip exit  then
  over >key @ over >key @ < if swap then
  dup >r >right @ recurse  r@ >left @ r@ >right !  r@ >left !  r> ;

: offer ( x key -- )
  /heap obtain  tuck >key !  tuck >load !  frontier @ meld frontier ! ;

: nearest ( -- x key )
  frontier @ >r  r@ >left @ r@ >right @ meld frontier !  r@ >load @ r@ >key @  r> release ;

\ Shortest paths in a graph whose vertices keep their edges in blocks that grow

begin-structure /vertex
  field: >distance
  field: >edges
  field: >degree
end-structure

1000 constant #vertices
1000000000 constant unreached
2 cells constant /edge
0 value vertices

: vertex-slot ( u -- a-addr )  cells vertices + ;
: vertex ( u -- vertex )  vertex-slot @ ;
: edges ( vertex -- a-addr u )  dup >edges @ swap >degree @ /edge * ;
: new-vertex ( -- vertex )  /vertex obtain  unreached over >distance !  /edge obtain over >edges ! ;
: free-vertex ( vertex -- )  dup >edges @ release  release ;

: add-edge ( vertex2 length vertex1 -- )
  >r  r@ edges /edge + resize throw r@ >edges !  r@ edges + 2!  1 r> >degree +! ;

: any-vertex ( -- vertex )  #vertices below vertex ;

: build-graph ( -- )
  #vertices cells obtain to vertices
  #vertices 0 do  new-vertex i vertex-slot !  loop
  #vertices 6 * 0 do  any-vertex 100 below 1+ any-vertex add-edge  loop ;

: relax ( vertex distance -- )
  over >distance @ over > if  2dup swap >distance !  offer  else  2drop  then ;

: visit ( vertex distance -- )
  over >distance @ over < if  2drop exit  then
  swap edges over + swap ?do  i 2@ 2 pick + relax  /edge +loop  drop ;

: exercise-graph ( -- )
  build-graph  0 vertex 0 relax
  begin  frontier @  while  nearest visit  repeat
  #vertices 0 do  i vertex dup >distance @ mix free-vertex  loop  vertices release ;

: bench ( n -- )
  0 ?do  exercise-lists exercise-tree exercise-table exercise-graph  loop
  #live @ abort" memory leaked"  .checksum ;
