\ The heap behind ALLOCATE: chunks that lie side by side from heap-start up to the top.
\
\   in use    | size, flags | seal | the program's bytes ...         |
\   in a bin  | size, flags | next | link to it |        ... | size |
\
\ A size is a multiple of two cells. A chunk that is given back merges with free neighbours, or with the
\ top, and waits in the bin for its power of two. memory-allocation.fs keeps small ones aside for a while.

public

: log2 ( u -- n )
  \ The number of the highest bit that is set; -1 for zero.
  dup 0= swap
  dup 32 rshift if 32 rshift swap 32 + swap then
  dup 16 rshift if 16 rshift swap 16 + swap then
  dup 8 rshift if 8 rshift swap 8 + swap then
  dup 4 rshift if 4 rshift swap 4 + swap then
  $ffffaa50 swap 2* rshift 3 and + ;

internal

2 cells constant /chunk-header ( -- u )
4 cells constant min-chunk ( -- u )
-2 cells constant size-mask ( -- x )
1 constant free-bit ( -- x )
2 constant after-free-bit ( -- x )  \ The chunk before this one is free, and ends in its size.
$2000 constant heap-margin ( -- u )  \ This much is kept clear at the end of memory.
8 constant max-probes ( -- u )  \ How many chunks of a bin are tried before a larger one is split.

512 constant max-small ( -- u )  \ Chunks up to this size have a quick list; see memory-allocation.fs.

\ The heads of the lists of free chunks lie in a row, where the host finds them when it saves an image.
32 cells max-small 2/ cell+ + buffer: bins ( -- a-addr )
bins 32 cells + constant quick-lists ( -- a-addr )
bins free-lists !

variable full-bins ( -- a-addr )  \ A bit for each bin that may hold a chunk.

: heap-top ( -- addr ) heap-start @ heap-used @ + ;
: chunk-size ( chunk -- u ) @ size-mask and ;
: chunk-end ( chunk -- addr ) dup chunk-size + ;
: >next-chunk ( chunk -- a-addr ) cell+ ;

: >chunk-link ( chunk -- a-addr )
  \ In a free chunk, the address of the cell that points at it.
  2 cells + ;

: resize-chunk ( u chunk -- )
  \ Change the size in the header of a chunk that is in use.
  tuck @ after-free-bit and or swap ! ;

: free-chunk? ( addr -- flag )
  \ True if a chunk starts at addr and is in a bin.
  dup heap-top u< if @ free-bit and 0<> else drop false then ;

: bin-chunk ( chunk size -- )
  \ Mark a chunk of this size as free, and put it at the front of its bin.
  {: chunk size :}
  size free-bit or chunk !  size chunk size + cell - !  after-free-bit chunk size + +!
  size log2 {: n :}  1 n lshift full-bins @ or full-bins !
  n cells bins + {: list :}
  list @ dup chunk >next-chunk !  ?dup if chunk >next-chunk swap >chunk-link ! then
  list chunk >chunk-link !  chunk list ! ;

: unbin-chunk ( chunk -- )
  \ Take a chunk out of its bin, so that it counts as in use.
  free-bit negate over +!  after-free-bit negate over chunk-end +!
  dup >next-chunk @ swap >chunk-link @  2dup !  over if swap >chunk-link ! else 2drop then ;

: release-chunk ( chunk -- )
  \ Give a chunk back, merged with its free neighbours or with the top.
  dup chunk-end {: chunk end :}
  chunk @ after-free-bit and if chunk dup cell - @ - to chunk  chunk unbin-chunk then
  end heap-top = if chunk heap-start @ - heap-used ! exit then
  end free-chunk? if end unbin-chunk  end chunk-end to end then
  chunk end chunk - bin-chunk ;

: split-chunk ( u chunk1 -- chunk2 )
  \ Cut a chunk that is in use after u bytes; chunk2 is the rest.
  2dup + >r  2dup chunk-size swap - r@ !  resize-chunk  r> ;

: trim-chunk ( u chunk -- )
  \ Give back what lies past u bytes, if that makes a chunk.
  2dup chunk-size swap - min-chunk < if 2drop else split-chunk release-chunk then ;

: first-fit ( size probes -- chunk | 0 )
  \ The first chunk that is large enough in the bin for this size, among so many probes; or 0.
  over log2 cells bins + @  swap 0 do
    dup 0= if leave then
    2dup chunk-size <= if nip unloop exit then  >next-chunk @
  loop 2drop 0 ;

: larger-fit ( size -- chunk | 0 )
  \ A chunk from the next larger bin that has one, or 0. Bins that turn out empty lose their bit.
  log2 -2 swap lshift >r
  begin full-bins @ r@ and dup while
    dup negate and  dup log2 cells bins + @ ?dup if nip rdrop exit then
    full-bins @ xor full-bins !
  repeat rdrop ;

: binned-chunk ( size probes -- chunk | 0 )
  \ A chunk of at least this size, out of a bin.
  over swap first-fit ?dup if nip else larger-fit then  dup if dup unbin-chunk then ;

: raise-top ( u -- flag )
  \ Make the heap u bytes larger; false if memory cannot grow. Memory is made of whole 64 KiB pages, so only
  \ a step into the next page has to be asked for.
  heap-top heap-margin + 2dup +  tuck 1- swap 1- xor 16 rshift if (grow) else drop true then
  tuck and heap-used +! ;

: top-chunk ( size -- chunk | 0 )
  \ A new chunk from the top of the heap, or 0.
  heap-top over raise-top if tuck ! else 2drop 0 then ;

: extend-chunk ( size chunk -- flag )
  \ Make a chunk that is in use at least this large, where it lies.
  {: size chunk :}
  chunk chunk-end {: end :}
  end heap-top = if chunk size + end - raise-top  dup if size chunk resize-chunk then exit then
  end free-chunk? 0= if false exit then
  end chunk-end chunk - dup size < if drop false exit then
  end unbin-chunk  chunk resize-chunk  true ;
