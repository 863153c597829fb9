\ Freeing the blocks that nothing points to, as src/memory/collector.ts does. Whatever looks like an address in a
\ block counts as one.

$80 constant reached-bit ( -- x )  \ In the lives of a block, during a collection.

\ A collection lists the blocks in order. Those that it has reached and not yet searched form a stack, in a
\ second column. The table lies in the heap, which is searched too, so it holds each address inverted.
0 value block-table ( -- addr )
variable #blocks ( -- a-addr )
variable #unsearched ( -- a-addr )

: block@ ( addr -- block ) l@ invert $ffffffff and ;
: block! ( block addr -- ) swap invert swap l! ;
: listed-block ( u -- addr ) 8 * block-table + ;
: unsearched-block ( u -- addr ) listed-block 4 + ;

: list-blocks ( -- flag )
  \ Make the table; false if the heap has no room for it.
  #blocks off  [: drop 1 #blocks +! ;] each-block
  #blocks @ 1+ 8 * allocate swap to block-table if false exit then
  #blocks off  [: #blocks @ listed-block block!  1 #blocks +! ;] each-block  true ;

: block-around ( addr -- block | 0 )
  \ The block that holds this address.
  0 #blocks @ {: addr low high :}  high 0= if 0 exit then
  begin high low - 1 > while
    low high + 2/  dup listed-block block@ addr <= if to low else to high then
  repeat
  low listed-block block@  addr over - over size-at u< and ;

: reach-block ( block -- )
  dup >lives c@ reached-bit and if drop exit then
  dup >lives dup c@ reached-bit or swap c!  #unsearched @ unsearched-block block!  1 #unsearched +! ;

: reach ( x -- )
  \ Keep the block that x points into, if there is one.
  dup strings notes-end @ within  over dictionary structures-start within 0= and
  if block-around ?dup if reach-block then else drop then ;

: search-cells ( end start -- ) +do i @ reach cell +loop ;

: reach-unaligned ( x -- )
  \ The bytes of two cells often look like an address, so one in a control structure counts only if it is a token.
  dup structures swap within if dup colon? 0= if drop exit then then  reach ;

: search-bytes ( end start -- )
  \ Search for addresses at every byte. Both bounds are aligned.
  +do
    i 2@ or if  i @ reach  i cell+ i 1+ do i @ strings notes-end @ within if i @ reach-unaligned then loop  then
  cell +loop ;

: own-here ( -- addr ) outer-here @ ?dup 0= if here then ;

: search-stacks ( -- )
  \ Native code keeps items in registers. RP@ has it write them down first.
  return-base rp@ search-cells  data-base sp@ search-cells  heap-start @ locals-top @ aligned search-bytes ;

: search-roots ( -- )
  \ Search wherever the program can keep an address: that includes PAD, and a structure that is being compiled.
  search-stacks  fence @ aligned dictionary search-cells
  own-here aligned $100000 + structures-start min  fence @ aligned search-bytes
  outer-here @ if here aligned structures-start search-bytes then
  heap-top heap-start @ search-bytes ;

: spend-life ( block -- )
  \ Keep a block that has a life left, for the price of that.
  dup >lives c@ reached-bit invert and if  dup >lives dup c@ 1- swap c!  reach-block  else drop then ;

: search-reached ( -- )
  \ Follow the addresses in the blocks themselves.
  begin #unsearched @ while
    -1 #unsearched +!  #unsearched @ unsearched-block block@
    dup dup size-at +  swap /block-header + search-bytes
  repeat ;

: sweep ( block -- )
  dup >lives c@ reached-bit and if >lives dup c@ reached-bit xor swap c! else dup size-at erase then ;

: collect ( flag -- )
  \ Free each block that is dead. If flag is true, room has run out, and lives do not count.
  list-blocks 0= if drop exit then
  search-roots  0= if ['] spend-life each-block then  search-reached
  ['] sweep each-block  block-table free drop
  far-string-area next-block - far-strings ! ;
