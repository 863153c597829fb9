\ Writing. Buffered bytes go out during calls that have nothing to do with their file, so a failure is kept until
\ that file's next write, flush or close.

: column-after ( u1 c-addr u2 -- u3 )
  \ The column that a text leads to from column u1.
  dup 0 ?do  2dup + i - 1- c@ 10 = if 2drop drop i unloop exit then  loop nip + ;

: send ( c-addr u channel -- )
  \ Write a text at once.
  {: channel :}  channel >fd @ {: fd :}
  channel >column @ third third column-after channel >column !
  begin dup while
    fd third third transfer fd_write fd writable-event must-retry? 0= if result l@ /string then
  repeat 2drop ;

: unwritten ( channel -- c-addr u )
  dup >buffer  over >next @ over -  rot is-writing mode? and ;

: drain ( channel -- )
  \ Send what a channel holds, and keep a failure for later.
  {: channel :}  channel is-writing mode? 0= if exit then
  channel settle  channel unwritten  channel empty-buffer
  channel ['] send 3 0 with-ior  channel >failure @ 0= if channel >failure ! else drop then ;

: drain-all ( -- )
  \ What one file id has written is there for any other to read, and a prompt is seen before its answer.
  channels @ begin ?dup while  dup report-channel <> if dup drain then  >older @  repeat ;

: ?failure ( channel -- ) 0 swap >failure !@ throw ;
: flush-channel ( channel -- ) dup drain ?failure ;

: seek ( d whence channel -- ud )
  \ Set the offset of a descriptor: from its start if whence is 0, or from where it stands if that is 1.
  {: d: offset whence channel :}  channel is-stream mode? no-positions ?throw
  channel >fd @ offset whence result fd_seek ?errno  result xd@ ;

: start-writing ( channel -- )
  \ Turn its buffer to writing, and go back over what has been read ahead.
  {: channel :}
  channel lent-part nip ?dup if negate s>d 1 channel seek 2drop then
  channel empty-buffer  channel is-writing set-mode  /buffer channel >limit +! ;

: buffers? ( u channel -- flag )
  \ Whether to keep so many bytes for later. What has been read ahead from a stream could not be read again.
  {: length channel :}
  channel is-stream mode?  channel is-writing mode? 0= and  channel lent-part nip and
  channel is-unbuffered mode? or  length /buffer >= or 0= ;

: write-bytes ( c-addr u fileid -- )
  >channel {: text length channel :}
  channel can-write ?mode  channel ?failure  channel error-channel = if output-channel drain then
  channel lent-part nip length < if channel flush-channel then
  channel is-writing mode?  channel is-stream mode? or 0= if channel start-writing then
  length channel buffers? 0= if text length channel send exit then
  channel is-writing mode? 0= if channel start-writing then
  text channel >next @ length move  length channel >next +!  channel window-writer lend ;

: write-text ( c-addr u fileid -- ior ) third third ?range  ['] write-bytes 3 0 with-ior ;

variable one-byte ( -- c-addr )

: write-byte ( char fileid -- ior ) swap one-byte c!  one-byte 1 rot write-text ;

: flush-streams ( -- ior )
  \ Write out all files. A file's failure is for that file's own words to report.
  drain-all  0 output-channel >failure !@ ;

: column ( fileid -- u )
  ['] >channel 1 1 with-ior 0= if dup >column @ swap unwritten column-after then ;

' flush-streams 12 provides  ' write-text 37 provides  ' write-byte 38 provides  ' column 52 provides
:noname ( fileid -- ior ) [: >channel flush-channel ;] 1 0 with-ior ; 43 provides
