\ The Memory-Allocation word set, on the chunks of heap.fs. Small chunks are cut in batches, and a
\ freed one waits on the quick list of its size. Those lists are merged before the heap grows far.

internal

512 constant max-small ( -- u )
4096 constant /batch ( -- u )
$7ff00000 constant max-request ( -- u )

max-small 2/ cell+ buffer: quick-lists ( -- a-addr )
variable quick-freed ( -- a-addr )  \ True if a chunk has been put on one since they were merged.

: quick-list ( size -- a-addr )
  \ The cell that holds the first waiting chunk of this small size.
  2/ quick-lists + ;

: size-for ( u -- size )
  \ The size of the chunk that a request for u bytes needs.
  /chunk-header + size-mask invert + size-mask and min-chunk max ;

\ The seal tells a chunk that ALLOCATE has given from any other address, and from one that is freed.
: seal-of ( chunk -- x ) chunk-end $a110ca7e xor ;

: seal-chunk ( chunk -- a-addr )
  \ Mark a chunk as allocated, and give the address that the program gets.
  dup seal-of over cell+ !  /chunk-header + ;

: sealed? ( chunk -- flag )
  \ True if ALLOCATE has given out this chunk, and it has not been freed.
  dup heap-start @ - heap-used @ u< if dup seal-of swap cell+ @ = else drop false then ;

: transient? ( addr -- flag )
  \ True for an address in an interpreted string. Gforth allocates those, so programs free and resize them.
  strings dictionary within ;

: push-quick ( chunk -- )
  \ Put a small chunk on its quick list.
  dup chunk-size quick-list  2dup @ swap >next-chunk !  ! ;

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
  dup max-small > if dup any-chunk else cut-batch then ;

public

: allocate ( u -- a-addr ior )
  \ Take u bytes from the heap, aligned for a float. They hold anything.
  dup max-request u> if drop 0 allocate-failed exit then  size-for
  dup max-small <= if
    dup quick-list @ if quick-list dup @ tuck >next-chunk @ swap !  seal-chunk 0 exit then
  then
  new-chunk dup if seal-chunk 0 else allocate-failed then ;

: free ( a-addr -- ior )
  \ Give back what ALLOCATE or RESIZE gave. Zero and an interpreted string are ignored; all else gives an ior.
  dup 0= if exit then  /chunk-header -
  dup sealed? 0= if /chunk-header + transient? 0= free-failed and exit then
  dup chunk-size max-small > if dup cell+ off release-chunk else push-quick quick-freed on then  0 ;

internal

: move-block ( a-addr1 u -- a-addr2 ior )
  \ RESIZE by copying. A block that grows is likely to grow again, so it gets an eighth more.
  {: a-addr1 u :}
  u dup 3 rshift + allocate if drop u allocate if drop a-addr1 resize-failed exit then then
  a-addr1 over a-addr1 /chunk-header - chunk-size /chunk-header - move  a-addr1 free ;

: copy-transient ( c-addr u -- a-addr ior )
  \ RESIZE for an interpreted string, which is copied to the heap.
  {: c-addr u :}  u allocate if drop c-addr resize-failed exit then
  c-addr over dictionary c-addr - u umin move  0 ;

public

: resize ( a-addr1 u -- a-addr2 ior )
  \ Make a block u bytes long, moving it if need be. If that fails it stays. For zero, ALLOCATE.
  over 0= if nip allocate exit then
  over transient? if copy-transient exit then
  over /chunk-header - {: a-addr u chunk :}
  chunk sealed? 0= u max-request u> or if a-addr resize-failed exit then
  u size-for {: needed :}
  needed chunk chunk-size  over -  swap 2 rshift u<= if a-addr 0 exit then
  needed chunk chunk-size > if
    needed chunk extend-chunk 0= if a-addr u move-block exit then
  then
  needed dup 2 rshift + size-mask and chunk trim-chunk  chunk seal-chunk 0 ;

environment-answers

true constant memory-alloc ( -- flag )
true constant memory-alloc-ext ( -- flag )
