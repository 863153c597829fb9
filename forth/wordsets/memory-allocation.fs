\ The Memory-Allocation word set, on the chunks of heap.fs. Small chunks are cut in batches, and a
\ freed one waits on the quick list of its size. Those lists are merged before the heap grows far.
\
\ What a program has not written in its block is zero, up to the end of the chunk. So no block shows, or
\ brings into an image, what an earlier one held.

internal

4096 constant /batch ( -- u )
$7ff00000 constant max-request ( -- u )

variable quick-freed ( -- a-addr )  \ True if a chunk has been put on one since they were merged.

: quick-list ( size -- a-addr )
  \ The cell that holds the first waiting chunk of this small size.
  2/ quick-lists + ;

: size-for ( u -- size )
  \ The size of the chunk that a request for u bytes needs.
  /chunk-header + size-mask invert + size-mask and min-chunk max ;

\ The seal says where the program's bytes end. It also tells a chunk that ALLOCATE has given from any other
\ address, and from one that is freed.
$a110ca7e constant seal-mask ( -- x )

: block-end ( chunk -- addr ) cell+ @ seal-mask xor ;

: seal-chunk ( u chunk -- a-addr )
  \ Mark a chunk as allocated for u bytes, and give the address that the program gets.
  /chunk-header +  tuck + seal-mask xor over cell - ! ;

: sealed? ( chunk -- flag )
  \ True if ALLOCATE has given out this chunk, and it has not been freed.
  dup heap-start @ - heap-used @ u>= if drop false exit then
  >r r@ block-end  dup r@ /chunk-header + u>=  swap r> chunk-end heap-top umin u<= and ;

variable heap-reached ( -- a-addr )  \ The heap has never been larger than this, so beyond it are only zeros.

: clear-heap ( addr1 addr2 -- )
  \ Clear from addr1 up to addr2. Fresh pages are left untouched, since they then cost nothing.
  heap-start @ heap-reached @ + min over - 0 max erase  heap-used @ heap-reached @ max heap-reached ! ;

20 service (string-room) ( addr -- u )  \ How many bytes the transient string that starts here has; else 0.

: push-quick ( chunk -- )
  \ Put a small chunk on its quick list.
  dup chunk-size quick-list  2dup @ swap >next-chunk !  ! ;

: pop-quick ( size -- chunk )
  \ Take the first chunk off the quick list of this size, and clear it.
  dup quick-list dup @ tuck >next-chunk @ swap !
  swap /chunk-header - over /chunk-header + zeros-into drop ;

\ Merging breaks up every batch, so it is done only when the heap would grow past this.
variable next-merge ( -- a-addr )
$40000 constant merge-interval ( -- u )

: merge-due? ( size -- flag )
  \ True if the quick lists should be merged before the heap grows by this size.
  heap-used @ + next-merge @ >=  quick-freed @ and ;

: merge-quick-lists ( -- )
  \ Give every chunk on the quick lists back to the heap.
  quick-freed off  heap-used @ merge-interval + next-merge !
  max-small quick-list cell+ quick-lists do
    i @  i off  begin dup while dup >next-chunk @ swap release-chunk repeat drop
  cell +loop ;

\ A heap whose blocks have all been freed is then empty, and does not pin the image.
' merge-quick-lists is saving

: spare-chunk ( size -- chunk | 0 )
  \ A chunk of at least this size that has been used before.
  dup max-probes binned-chunk  over merge-due? over 0= and if
    drop merge-quick-lists  max-probes binned-chunk
  else nip then ;

: any-chunk ( size wish -- chunk | 0 )
  \ A chunk of at least the size and of little more than the wish.
  {: size wish :}
  size spare-chunk  dup 0= if drop wish top-chunk then
  dup 0= if drop size top-chunk then
  dup 0= if drop merge-quick-lists  size -1 binned-chunk then
  dup if wish over trim-chunk then ;

: cut-batch ( size -- chunk | 0 )
  \ Get a batch of small chunks, give one, and put the others on their quick list. They are cut from the
  \ end, so that the list gives them in the order of their addresses.
  {: size :}
  size /batch dup size mod - any-chunk  dup 0= if exit then  {: chunk :}
  chunk chunk-size size / size * chunk trim-chunk
  begin chunk chunk-size size 2* >= while
    chunk chunk-size size - chunk split-chunk push-quick
  repeat chunk ;

: new-chunk ( size -- chunk | 0 )
  \ A chunk of this size from the heap, or 0 if there is no room.
  dup max-small > if dup any-chunk else cut-batch then
  dup if dup /chunk-header + over chunk-end clear-heap then ;

public

: allocate ( u -- a-addr ior )
  \ Take u bytes from the heap, aligned for a float. They start as zero.
  dup max-request u> if drop 0 allocate-failed exit then  dup size-for
  dup max-small <= if dup quick-list @ if pop-quick seal-chunk 0 exit then then
  new-chunk dup if seal-chunk 0 else nip allocate-failed then ;

: free ( a-addr -- ior )
  \ Give back what ALLOCATE or RESIZE gave. Zero and an interpreted string are ignored; all else gives an ior.
  dup 0= if exit then  /chunk-header -
  dup sealed? 0= if /chunk-header + (string-room) 0= free-failed and exit then
  dup chunk-size max-small > if dup cell+ off release-chunk else push-quick quick-freed on then  0 ;

internal

: move-block ( a-addr1 u -- a-addr2 ior )
  \ RESIZE by copying. A block that grows is likely to grow again, so it gets an eighth more.
  {: a-addr1 u :}
  u dup 3 rshift + allocate if drop u allocate if drop a-addr1 resize-failed exit then then
  a-addr1 over a-addr1 /chunk-header - chunk-size /chunk-header - move  a-addr1 free ;

: copy-transient ( c-addr u -- a-addr ior )
  \ RESIZE for an interpreted string, which is copied to the heap. Gforth allocates those, so programs free
  \ and resize them.
  {: c-addr u :}  c-addr (string-room) 0= if c-addr resize-failed exit then
  u allocate if drop c-addr resize-failed exit then
  c-addr over c-addr (string-room) u umin move  0 ;

: refit-chunk ( size chunk -- flag )
  \ Make a chunk of this size or a little more, where it lies; false if it cannot grow there.
  {: size chunk :}
  size chunk chunk-size  over -  swap 2 rshift u<= if true exit then
  chunk chunk-end {: old-end :}
  size chunk chunk-size > if size chunk extend-chunk 0= if false exit then then
  size dup 2 rshift + size-mask and chunk trim-chunk  old-end chunk chunk-end clear-heap  true ;

public

: resize ( a-addr1 u -- a-addr2 ior )
  \ Make a block u bytes long, moving it if need be. If that fails it stays. For zero, ALLOCATE.
  over 0= if nip allocate exit then
  over /chunk-header - {: a-addr u chunk :}
  chunk sealed? 0= if a-addr u copy-transient exit then
  u max-request u> if a-addr resize-failed exit then
  u size-for chunk refit-chunk 0= if a-addr u move-block exit then
  a-addr u + chunk block-end 2dup < if chunk chunk-end min clear-heap else 2drop then
  u chunk seal-chunk 0 ;

environment-answers

true constant memory-alloc ( -- flag )
true constant memory-alloc-ext ( -- flag )
