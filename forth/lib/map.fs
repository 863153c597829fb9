\ Hash maps from strings to cells. A map keeps its entries in the order in which they were added, or sorted.
\
\   map ─┬─ order:   │ entry │ entry │ entry │       │      all entries, in a row
\        └─ buckets: │       │ entry │       │ entry │      the first of each chain, by the low bits of the hash
\
\ An entry never moves. One that is deleted leaves its chain at once, but stays in the row until the map is next
\ tidied, and that is not done during a MAP-EACH . So the word that MAP-EACH runs may add and delete as it likes.

require sort.fs

base @ decimal
get-current  wordlist dup >order set-current

0
field: >order-row ( map -- a-addr )  \ Holds the row, which the buckets follow in the same block.
field: >room ( map -- a-addr )  \ How many cells each of the two has: a power of two.
field: >used ( map -- a-addr )  \ How many entries the row has, with the deleted ones.
field: >count ( map -- a-addr )
field: >walkers ( map -- a-addr )  \ How many calls of MAP-EACH are under way.
constant /map ( -- u )

0
field: >value ( entry -- a-addr )
field: >chain ( entry -- a-addr )  \ The next entry in the bucket, or 0; -1 once this one is deleted.
field: >hash ( entry -- a-addr )
field: >key-length ( entry -- a-addr )
constant /entry ( -- u )  \ The key follows.

: entry-key ( entry -- c-addr u ) dup /entry + swap >key-length @ ;
: deleted? ( entry -- flag ) >chain @ -1 = ;
: entries ( map -- a-addr u ) dup >order-row @ swap >used @ ;

: hash ( c-addr u -- x )
  \ FNV-1a, with its high bits folded into the low ones, which choose the bucket.
  $811c9dc5 -rot bounds ?do i c@ xor $01000193 * loop  dup 15 rshift xor ;

: bucket ( x map -- a-addr ) dup >r >room @ tuck 1- and + cells r> >order-row @ + ;

: link-to ( c-addr u x map -- a-addr )
  \ The cell that holds the entry of a key whose hash is x, or the 0 at the end of its chain.
  {: d: key x map :}  x map bucket
  begin dup @ while
    dup @ >hash @ x = if dup @ entry-key key str= if exit then then  @ >chain
  repeat ;

: link-of ( c-addr u map -- a-addr ) >r 2dup hash r> link-to ;

: enter ( entry map -- )
  \ Put an entry at the end of the row, which has room, and into its chain unless it is deleted.
  {: entry map :}  entry map entries cells + !  1 map >used +!
  entry deleted? 0= if  entry >hash @ map bucket  dup @ entry >chain !  entry swap !  then ;

: tidy ( map -- )
  \ Give a map room for twice the entries that it keeps. It frees the deleted ones, if nothing walks it.
  {: map :}  map entries  map >walkers @ 0= {: row used frees? :}
  frees? if map >count @ else used then 2*  4 begin 2dup > while 2* repeat nip
  dup 2* cells allocate throw map >order-row !  map >room !  map >used off
  used 0 ?do  row i th@  dup deleted? frees? and if free throw else map enter then  loop  row free throw ;

: new-entry ( c-addr u x map -- entry )
  {: key u x map :}  map >used @ map >room @ = if map tidy then
  u /entry + allocate throw {: entry :}  key entry /entry + u move  u entry >key-length !  x entry >hash !
  entry map enter  1 map >count +!  entry ;

: walk ( i*x map xt -- j*x )
  {: map xt: visit :}
  map >used @ 0 ?do  map >order-row @ i th@  dup deleted? if drop else dup >value @ swap entry-key visit then  loop ;

: sort-entries ( map xt -- ) over tidy  >r entries r> sort ;

set-current

: new-map ( -- map )
  \ Make an empty map in allocated memory.
  /map allocate throw  dup tidy ;

: free-map ( map -- )
  \ Give back the memory of a map and its keys. What its values point to stays.
  dup entries 0 ?do dup i th@ free throw loop  free throw  free throw ;

: map-count ( map -- u )
  \ How many keys a map has.
  >count @ ;

: map@ ( c-addr u map -- x true | false )
  \ The value of a key, if the map has it.
  link-of @ dup if >value @ true then ;

: map-cell ( c-addr u map -- a-addr )
  \ The cell that holds the value of a key until that is deleted. A new key is copied, and starts with 0.
  {: d: key map :}  key hash {: x :}
  key x map link-to @ dup 0= if drop key x map new-entry then >value ;

: map! ( x c-addr u map -- )
  \ Make x the value of a key.
  map-cell ! ;

: map+! ( n c-addr u map -- )
  \ Add n to the value of a key; a new key starts with 0.
  map-cell +! ;

: map-delete ( c-addr u map -- )
  \ Take a key out of a map, if it is there.
  {: map :}  map link-of dup @ 0= if drop exit then
  dup @ >chain dup @ -1 rot ! swap !  -1 map >count +!
  map >count @ 2* map >used @ <  map >walkers @ 0= and if map tidy then ;

: map-each ( i*x map xt -- j*x )
  \ Execute xt, ( x c-addr u -- ), for each value and its key, in order. Keys that it adds are not visited.
  over {: map :}  1 map >walkers +!  ['] walk catch  -1 map >walkers +!  throw ;

: map-sort ( map xt -- )
  \ Put a map in the order of its values. Xt is as for SORT .
  [{: xt: before? :}l ( entry1 entry2 -- flag ) swap >value @ swap >value @ before? ;] sort-entries ;

: map-sort-keys ( map -- )
  \ Put a map in the order of its keys, as COMPARE has it.
  [: ( entry1 entry2 -- flag ) swap entry-key rot entry-key str< ;] sort-entries ;

: map-keep ( u map -- )
  \ Delete all but the first u keys of a map.
  {: map :}  map
  map [{: map :}l ( u1 x c-addr u -- u2 ) rot drop  third if 2drop 1- else map map-delete then ;] map-each
  drop  map tidy ;

previous  base !
