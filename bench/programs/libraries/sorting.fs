\ Sorts a million cells. sorting.mjs is the same in JavaScript.

require sort.fs

1000000 constant size ( -- u )
size cells allocate throw constant numbers ( -- a-addr )

: fill-numbers ( -- ) 1  size 0 do  48271 um* 2147483647 um/mod drop  dup 2/ numbers i th!  loop drop ;
: checksum ( -- u ) 0  size 0 do  31 * numbers i th@ + $ffffff and  loop ;

fill-numbers  numbers size ' < sort  checksum . cr
