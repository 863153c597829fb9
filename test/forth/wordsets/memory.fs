\ The Memory-Allocation word set.

require ../../support/helpers.fs

: take ( u -- a-addr ) allocate throw ;
: give ( a-addr -- ) free throw ;

testing blocks are aligned, and are not data space
t{ here 1 take 7 and  0 take 7 and  rot here = -> 0 0 true }t

testing a freed block is used again
t{ 24 take dup give 24 take = -> true }t
t{ 5000 take 5000 take drop dup give 5000 take = -> true }t

testing freed neighbours merge
t{ 90000 take 90000 take 90000 take 90000 take drop  2 pick give give give  270000 take = -> true }t
create many 20000 cells allot
: small-then-large ( -- flag )
  20000 0 do 100 take many i th ! loop  20000 0 do many i th @ give loop
  1000000 take many 19999 th @ u< ;
t{ small-then-large -> true }t

testing a bad address gives an ior
t{ 0 free  pad free  -8 free  12 free -> 0 -60 -60 -60 }t
t{ 16 take dup free swap free  9000 take dup free swap free -> 0 -60 0 -60 }t
t{ 64 take 8 + free  pad 8 resize -> -60 pad -61 }t

testing too much gives an ior, and the block stays
t{ -1 allocate nip  max-n allocate nip  $60000000 allocate nip -> -59 -59 -59 }t
t{ 8 take 7 over ! $60000000 resize swap @ -> -61 7 }t

testing resize keeps the contents
t{ 0 10 resize nip -> 0 }t
t{ 4 take 77 over !  100000 resize throw  4 resize throw @ -> 77 }t

testing a gibibyte can be had
t{ $40000000 take  1 over $3fffffff + c!  free -> 0 }t

testing blocks never overlap, whatever the order of calls
200 constant #slots
create slots #slots 2* cells allot  slots #slots 2* cells erase
: slot ( u -- a-addr ) 2* cells slots + ;
: any-size ( -- u ) 1 14 random lshift random ;

: filled? ( c-addr u char -- flag )
  \ The first byte is char, and each equals the next. COMPARE takes a cell at a time, and so is quick.
  {: bytes size char :}  size 0= if true exit then
  bytes c@ char =  bytes size 1- bytes 1+ size 1- str= and ;

: churn-slot ( u -- flag )
  {: n :}  n slot 2@ any-size {: block size new-size :}
  block size n filled?
  2 random if block give new-size take else
    block new-size resize throw  tuck size new-size min n filled? and swap
  then  new-size 2dup n fill  n slot 2! ;

: churn ( u -- flag ) true swap 0 do #slots random churn-slot and loop ;
t{ 1 seed! 10000 churn -> true }t

testing Small blocks of changing sizes keep their batches
: churn ( -- ) 64 0 do i 8 * allocate throw free throw loop ;
: block-of ( u -- a-addr ) allocate throw dup free throw ;
T{ churn churn  24 block-of  churn  24 block-of = -> true }T
