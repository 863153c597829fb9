\ The blocks that hold transient strings, and control structures that were compiled outside a definition. Loading
\ the program has made some already, so they are laid out as in src/memory/blocks.ts, which has a picture.

8 constant /block-header ( -- u )

: near-strings ( -- end start ) dictionary  strings /block-header + ;
: structures ( -- end start ) dictionary-end @  structures-start ;
: far-string-area ( -- end start ) notes-end @  dup far-strings @ - ;

: block-size-for ( u -- size )
  \ The size of a block for u bytes and at least one zero.
  /block-header negate and  /block-header 2* + ;

: block-check ( block size -- x ) xor 5 lshift invert $ffffff00 and ;

: >lives ( block -- c-addr )
  \ The byte that says how many collections a block outlasts even if nothing points to it.
  4 + ;

: make-block ( block size lives -- )
  {: block size lives :}  size block l!  block size block-check lives or block 4 + l! ;

: size-at ( addr -- size | 0 )
  \ The size of the block that starts at this address, if one does.
  dup l@ {: addr size :}
  size 1 $7fffffff within  size addr or /block-header 1- and 0= and 0= if 0 exit then
  addr size block-check  addr 4 + l@ $ffffff00 and =  size and ;

: next-block ( end addr1 -- end addr2 )
  \ The first block from addr1 on, or the end.
  begin 2dup > while dup size-at 0= while /block-header + repeat then  over min ;

: each-block-in ( end start xt -- )
  \ Execute xt, ( block -- ), for each block of an area, in order.
  >r begin next-block 2dup > while  dup dup size-at + swap r@ execute  repeat 2drop rdrop ;

: each-block ( xt -- )
  {: xt :}  near-strings xt each-block-in  structures xt each-block-in  far-string-area xt each-block-in ;

: find-room ( end start size -- addr | 0 )
  \ The first place in an area that has size bytes free.
  {: end room size :}
  room begin dup end < while
    dup size-at ?dup if + dup to room else /block-header +  dup room - size >= if drop room exit then then
  repeat drop 0 ;
