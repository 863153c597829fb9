\ The system's half of --memcheck. It tells the checker in src/memcheck of each block and each word, and prints
\ its findings. Until that is asked for, nothing here runs: the checking words are put in place of the real ones.

internal

137 service (trust) ( addr1 addr2 -- )  \ The code between the two may touch headers and all of the heap.
138 service (note-word) ( addr1 addr2 nt -- )  \ The data before this word ends at addr1, and its name starts at addr2.
139 service (note-forgotten) ( addr -- )
140 service (note-allocated) ( a-addr u1 addr c-addr u2 line -- )  \ A block, where its chunk ends, and the place.
141 service (note-freed) ( a-addr flag1 c-addr u line -- flag2 )  \ Flag1 is true for RESIZE, and flag2 if it was a block.
142 service (find-leaks) ( -- )
143 service (next-piece) ( c-addr u1 -- u2 addr | 0 )  \ Text of a finding, and the word or the call that comes next.

variable memchecking ( -- a-addr )

: as-before ( i*x xt -- j*x ) ( R: -!- addr )
  \ Run the real code of a word that has been replaced, which has no locals.
  body >r ;

: this-line ( -- c-addr u line ) source-file @ file-name source-line @ ;

\ A block is an ordinary one, in a chunk that has a red zone after it. Once freed, its chunk waits in a queue, so that
\ its address is not soon given out again. There its seal is the link to the next.

$1000000 constant max-quarantine ( -- u )
variable quarantined ( -- a-addr )  \ The size of those chunks.
variable oldest-freed ( -- a-addr )
variable newest-freed ( -- a-addr )

: >chunk ( a-addr -- chunk ) /chunk-header - ;

: release-oldest ( -- )
  \ Really free the chunk that has waited longest.
  oldest-freed @  dup >next-chunk @ oldest-freed !  dup chunk-size negate quarantined +!
  0 swap seal-chunk ['] free as-before drop ;

: shrink-quarantine ( u -- ) begin dup quarantined @ < while release-oldest repeat drop ;

: quarantine ( chunk -- )
  max-quarantine shrink-quarantine  dup >next-chunk off  dup chunk-size quarantined +!
  dup oldest-freed @ if newest-freed @ >next-chunk else oldest-freed then !  newest-freed ! ;

: with-red-zone ( u1 -- u2 ) dup 3 rshift 32 max 2048 min + ;

: give-block ( u chunk -- a-addr )
  \ Make a block of u bytes in a chunk, and tell the checker.
  2dup seal-chunk  dup 2swap chunk-end this-line (note-allocated) ;

: allocate-in ( u1 u2 -- a-addr ior )
  \ Allocate u1 bytes, in a chunk that has room for u2.
  dup ['] allocate as-before if drop  0 shrink-quarantine ['] allocate as-before else nip 0 then
  ?dup if rot drop else >chunk give-block 0 then ;

: checked-allocate ( u body -- a-addr ior )
  drop  dup max-request u> if drop 0 allocate-failed exit then  dup with-red-zone allocate-in ;

: retire-block ( a-addr flag -- )
  \ Free a block, for RESIZE if flag is true. If it is none, end the program, past any CATCH.
  2dup this-line (note-freed) if drop >chunk quarantine exit then
  if resize-failed else free-failed then  tuck >r ['] .address $tmp r> detail!  (abandon) ;

: checked-free ( a-addr body -- ior )
  drop  dup 0= over (string-room) or if drop else false retire-block then  0 ;

\ RESIZE moves a block, so that a use of the old address is found. But a text that grows by a byte at a time
\ must not be copied each time, so a large block gets spare room when it is moved.

256 constant max-always-moved ( -- u )

: stays? ( u chunk -- flag )
  {: u chunk :}  u max-always-moved >  chunk chunk-size u with-red-zone size-for dup 2* within and ;

: checked-resize ( a-addr1 u body -- a-addr2 ior )
  drop over >chunk {: a-addr u chunk :}
  a-addr 0= if u allocate exit then
  chunk sealed? 0= if a-addr (string-room) 0= if a-addr true retire-block then  a-addr u copy-transient exit then
  u max-request u> if a-addr resize-failed exit then
  chunk block-end a-addr - {: size :}
  u chunk stays? if a-addr u + size u - 0 max erase  u chunk give-block 0 exit then
  u dup with-red-zone  u max-always-moved > if dup 2 rshift + then  allocate-in if drop a-addr resize-failed exit then
  a-addr over size u min move  a-addr true retire-block  0 ;

: note-word ( addr nt -- ) dup start-of swap (note-word) ;

: checked-header ( x c-addr u body -- )
  \ A control structure outside a definition gets a header too, but no buffer lies beside that.
  drop here >r  ['] header as-before  r> outer-here @ if drop else newest @ note-word then ;

\ Putting those in place. A row has a word, and what its code field and its does-field are to hold.

create replacements ( -- a-addr )
  ' allocate , dodoes , ' checked-allocate ,  ' free , dodoes , ' checked-free ,
  ' resize , dodoes , ' checked-resize ,  ' header , dodoes , ' checked-header ,
here constant replacements-end ( -- a-addr )

: swap-replacements ( -- )
  \ Exchange the real words and the checking ones.
  replacements-end replacements do
    i @ (forget-native)  i @ 2@  i cell+ 2@ i @ 2!  i cell+ 2!
  3 cells +loop  memchecking @ 0= memchecking ! ;

: adopt-block ( chunk -- )
  >r  r@ /chunk-header +  r@ block-end over -  r> chunk-end  0 0 0 (note-allocated) ;

: adopt-image ( -- )
  \ Tell the checker of the words and the blocks that a saved image has brought along.
  newest @ begin dup system? 0= while  dup start-of over note-word  >previous @ repeat drop
  heap-start @ begin dup heap-top u< while
    dup sealed? if dup adopt-block then  chunk-end
  repeat drop ;

: trust ( xt1 xt2 -- )
  \ Trust the words from xt1 to xt2.
  >end @ (trust) ;

: begin-memcheck ( -- )
  ['] log2 ['] resize trust  ['] >chunk ['] checked-resize trust
  ['] >previous ['] >does trust  ['] bucket ['] parent trust  ['] .hex ['] .row trust
  adopt-image swap-replacements ;

\ Printing.

: .piece ( addr -- )
  \ Print the name of a word, or the place of a call.
  dup token? if .frame-name exit then
  dup owner ?dup if .code-place else drop ." a word without a name" then ;

: .finding ( -- )
  begin free-lines over swap (next-piece) -rot type  ?dup while .piece repeat ;

: report-leaks ( -- )
  (find-leaks)  [: decimal  stderr to outfile-id .finding ;] run-tool-on-stdout ;

' begin-memcheck 14 serves  ' report-leaks 15 serves

:noname ( -- ) defers conclude  memchecking @ if .finding then ; is conclude
:noname ( addr -- ) memchecking @ if dup (note-forgotten) then  defers forgetting ; is forgetting

\ What the words that are running at a BYE point to has not leaked.
:noname ( -- ) memchecking @ source-depth @ 1 > and if (find-leaks) then  defers exiting ; is exiting

\ An image that is saved meanwhile starts as an ordinary one.
:noname ( -- ) 0 shrink-quarantine  defers saving ; is saving
:noname ( -- ) memchecking @ if swap-replacements then  defers booting ; is booting
