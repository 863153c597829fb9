\ sort.fs.

require sort.fs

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

testing it is stable at every small size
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
