\ The Block word set. Block u is the 1,024 bytes at offset u*1024 of the block file, which is made
\ when the first block is written. What lies past its end reads as spaces.

internal

1024 constant /block ( -- u )
64 constant /block-line ( -- u )
32 constant #block-buffers ( -- u )
$7fffffff constant max-block ( -- u )

begin-structure /block-buffer ( -- u )
  field: >block# ( buffer -- a-addr )
  field: >last-use ( buffer -- a-addr )  \ 0 if the buffer holds no block.
  field: >updated ( buffer -- a-addr )
  /block +field >contents ( buffer -- addr )
end-structure

#block-buffers /block-buffer * constant /block-buffers ( -- u )
/block-buffers scratch: block-buffers ( -- addr )
variable block-uses ( -- a-addr )  \ 0 until a block file has been named or used.
cell scratch: current-buffer ( -- a-addr )

8192 constant max-block-path ( -- u )  \ A folder and a name in it.
max-block-path cell+ buffer: block-path ( -- a-addr )

: block-path! ( c-addr u -- )
  dup max-block-path u> path-too-long ?throw  dup block-path !  block-path cell+ swap move ;

s" blocks.fb" block-path!

defer pin-block-path ( -- )  \ Give the block file a name that does not depend on the working folder.
' noop is pin-block-path

\ The file is open only while a block is moved, so an image or a snapshot has nothing to lose.

: block-failure ( ior n -- )
  \ Unless ior is zero, throw n with the name of the block file and the message of ior.
  swap ?dup if message s" : " 2swap concatenate block-path sized@ 2swap concatenate rot throw-with then drop ;

public

variable block-offset ( -- a-addr )  \ The number of the first block in the block file; at first 0.

internal

: seek-block ( buffer fileid -- ior ) >r >block# @ block-offset @ - /block um* r> reposition-file ;

: close-keeping-ior ( ior1 fileid -- ior2 )
  \ Close a file. Ior2 is ior1 if that is not zero, and else the result of closing.
  close-file over 0= and or ;

: read-block ( buffer -- )
  {: buffer :}
  buffer >contents /block blank
  block-path sized@ r/o (open-file) dup no-such-file = if 2drop exit then
  block-read-failed block-failure {: file :}
  buffer file seek-block ?dup 0= if buffer >contents /block file read-file nip then
  file close-keeping-ior block-read-failed block-failure ;

: open-for-writing ( -- fileid ior )
  \ Open the block file, and make it if there is none.
  block-path sized@ r/w (open-file) dup no-such-file = if 2drop block-path sized@ r/w (create-file) then ;

: save-buffer ( buffer -- )
  \ Write the block in a buffer, if it has been updated.
  {: buffer :}
  buffer >updated @ 0= if exit then
  open-for-writing block-write-failed block-failure {: file :}
  buffer file seek-block ?dup 0= if buffer >contents /block file write-file then
  file close-keeping-ior block-write-failed block-failure  buffer >updated off ;

: all-buffers ( -- end start )
  \ The bounds for a loop over the buffers.
  block-buffers /block-buffers bounds ;

: buffer-of ( u -- buffer | 0 )
  \ The buffer that holds block u, or 0.
  all-buffers do
    dup i >block# @ =  i >last-use @ and if drop i unloop exit then
  /block-buffer +loop drop 0 ;

: idlest-buffer ( -- buffer )
  \ The buffer that has not been used for the longest time.
  block-buffers all-buffers do  i >last-use @ over >last-use @ u< if drop i then  /block-buffer +loop ;

: use-buffer ( buffer -- a-addr )
  \ Make a buffer the one that UPDATE marks, and give its contents.
  1 block-uses +!  block-uses @ over >last-use !  dup current-buffer !  >contents ;

public

variable scr ( -- a-addr )  \ The number of the block that was listed last.

: block ( u -- a-addr )
  \ The address of a buffer that holds block u.
  dup max-block u>  over block-offset @ u< or invalid-block ?throw
  dup buffer-of ?dup if nip use-buffer exit then
  idlest-buffer dup save-buffer  dup >last-use off  tuck >block# !  dup read-block use-buffer ;

: buffer ( u -- a-addr )
  \ The same as BLOCK .
  block ;

: update ( -- )
  \ Mark the block that was used last as changed, so that it will be written.
  current-buffer @ ?dup if >updated on then ;

: save-buffers ( -- )
  \ Write every changed block.
  all-buffers do i save-buffer /block-buffer +loop ;

: empty-buffers ( -- )
  \ Forget every block in a buffer, without writing any.
  block-buffers /block-buffers erase  current-buffer off ;

: flush ( -- )
  \ Write every changed block, and empty the buffers.
  save-buffers empty-buffers ;

:noname ( -- ) block-uses @ if save-buffers then ; is exiting

\ The file may have changed since an image was saved, and whoever saved it has written its updated blocks.
:noname ( -- ) [ action-of booting compile, ]  block-uses @ if empty-buffers then ; is booting

: open-blocks ( c-addr u -- )
  \ FLUSH, and make the file of that name the block file; at first it is blocks.fb.
  flush block-path!  1 block-uses +! ;

: use ( "name" -- )
  \ FLUSH, and make the file name the block file.
  parse-new-name open-blocks ;

: list ( u -- )
  \ Print block u as 16 numbered lines.
  dup block swap dup scr !  cr ." Screen " .decimal cr
  /block /block-line / 0 do
    i 10 < if space then  i .decimal space  dup i /block-line * + /block-line .printable cr
  loop drop ;

internal

: copy-block ( -- )
  \ Make the block in BLK the input line. That is a copy, since what it runs may use every buffer.
  blk @ block source-start @ /block move  0 0 token-length 2! ;

: go-to-next-block ( -- flag ) 1 blk +!  >in off  copy-block true ;

' copy-block is reload-block  ' go-to-next-block is next-block

public

: load ( i*x u -- j*x )
  \ Interpret block u, which is not 0.
  dup 0= invalid-block ?throw  dup block drop
  push-source  blk !  /block claim-lines /block source-length 2!  copy-block interpret pop-source ;

: thru ( i*x u1 u2 -- j*x )
  \ Interpret the blocks from u1 to u2.
  1+ tuck umin ?do i load loop ;

: +load ( i*x n -- j*x )
  \ Interpret the block that lies n after the one being interpreted.
  blk @ + load ;

: +thru ( i*x n1 n2 -- j*x )
  \ Interpret the blocks that lie from n1 to n2 after the one being interpreted.
  blk @ + swap blk @ + swap thru ;

: updated? ( u -- flag )
  \ True if block u has been changed and not yet written.
  buffer-of dup if >updated @ then ;

: block-included ( i*x c-addr u -- j*x )
  \ Interpret block 1 of the file of that name, and then go back to the present block file.
  pin-block-path  block-path sized@ >transient 2>r  open-blocks  [: 1 load ;] catch  2r> open-blocks  throw ;

: --> ( -- )
  \ Go on interpreting with the next block.
  blk @ 0= invalid-block ?throw  refill drop ; immediate

environment-answers

true constant block ( -- flag )
true constant block-ext ( -- flag )
