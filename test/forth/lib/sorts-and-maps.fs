\ sort.fs and map.fs.

require sort.fs
require map.fs

300 constant size ( -- u )
size 1+ cells buffer: items ( -- a-addr )
variable comparisons ( -- a-addr )

\ An item is a key times 1,000, plus its first place. So after a stable sort by key, the items themselves ascend.
: fill-items ( u xt -- ) {: u xt: key-at :}  u 0 ?do i key-at 1000 * i + items i th! loop  -1 items u th! ;
: by-key ( x1 x2 -- flag ) 1 comparisons +!  swap 1000 / swap 1000 / < ;
: ascending? ( u -- flag ) true swap 1 +do items i 1- th@ items i th@ < and loop ;
: total ( u -- n ) 0 swap 0 ?do items i th@ + loop ;

: sorts? ( u xt -- flag )
  {: u keys :}  u keys fill-items  u total  comparisons off  items u ['] by-key sort
  u total =  u ascending? and  items u th@ -1 = and ;

: scattered ( u -- key ) dup * 7 * 13 mod ;

testing a sort is stable at every small size
t{ :noname true 34 0 do i ['] scattered sorts? and loop ; execute -> true }t

testing no order of the input takes more than n log n comparisons
t{ size ' negate sorts?  comparisons @ size 9 * < -> true true }t
t{ size ' scattered sorts?  comparisons @ size 9 * < -> true true }t
t{ size ' noop sorts?  comparisons @ size < -> true true }t

testing a throw loses no cell
: failing ( x1 x2 -- flag ) by-key  comparisons @ 100 = 7 and throw ;
t{ 50 ' scattered fill-items  50 total  comparisons off  items 50 ' failing ' sort catch nip nip nip  swap 50 total = -> 7 true }t

testing the comparison may sort too
create inner 2 , 1 ,
t{ 9 ' negate fill-items  items 9 :noname inner 2 ['] < sort < ; sort  9 ascending?  inner @ -> true 1 }t

new-map value m ( -- map )
: renew ( -- ) m free-map  new-map to m ;
: shown ( -- c-addr u ) m [: [: type . ;] map-each ;] $tmp ;
: key-for ( u1 -- c-addr u2 ) 0 <# #s #> ;
: add-keys ( u -- ) 0 ?do i i key-for m map! loop ;

testing keys are copied, and case counts
t{ "k" m map@  m map-count -> false 0 }t
t{ "k" pad swap move  5 pad 1 m map!  pad off  "k" m map@  "K" m map@ -> 5 true false }t
t{ 0 "" m map!  "" m map@  "\z" m map@ -> 0 true false }t
t{ 6 "k" m map!  2 "k" m map+!  3 "n" m map+!  shown "k8 0 n3 " str= -> true }t

testing a map grows and shrinks, and no value moves
t{ renew  "first" m map-cell  200 add-keys  "first" m map-cell =  m map-count -> true 201 }t
t{ :noname 190 0 do i key-for m map-delete loop ; execute  "none" m map-delete  m map-count -> 11 }t
t{ "189" m map@  "190" m map@  "199" m map@ -> false 190 true 199 true }t
t{ renew  3 add-keys  "0" m map-delete  7 "0" m map!  shown "11 22 07 " str= -> true }t

testing a walk may delete and add
: meddle ( n1 x c-addr u -- n2 ) 2dup m map-delete  third 1+ key-for m map-delete  2drop 100 + dup key-for m map!  1+ ;
t{ renew  16 add-keys  0 m ' meddle map-each  m map-count  "114" m map@ -> 8 8 114 true }t
t{ m :noname 9 throw ; ' map-each catch nip nip  0 m map-keep  m map-count -> 9 0 }t

testing sorting and cutting a map
t{ renew  1 "b" m map!  2 "c" m map!  9 "x" m map!  1 "a" m map!  1 "B" m map!  "x" m map-delete -> }t
t{ m ' > map-sort  shown "c2 b1 a1 B1 " str= -> true }t
t{ m map-sort-keys  shown "B1 a1 b1 c2 " str= -> true }t
t{ 9 m map-keep  m map-count  2 m map-keep  shown "B1 a1 " str=  "c" m map@  "a" m map@ -> 4 true false 1 true }t
