\ What a file id stands for: a descriptor of WASI, with a buffer. That holds either the bytes that have been read
\ ahead, or those that are still to be written:
\
\             buffer              next                 end
\   reading   ├──── used ─────────┼──── read ahead ────┤
\   writing   ├──── unwritten ────┼──── room ──────────┤
\
\ The part from next to end is lent to ../../kernel/windows.fs as the file's window, so most reads and writes
\ call no service.

$8000 constant /buffer ( -- u )
1020 constant max-files ( -- u )

\ The bits of a channel's mode. The first two are those of an access method.
 1 constant can-read ( -- x )
 2 constant can-write ( -- x )
 4 constant is-stream ( -- x )  \ It has no positions.
 8 constant is-unbuffered ( -- x )
16 constant is-writing ( -- x )
32 constant has-met-end ( -- x )
64 constant is-source ( -- x )  \ The text interpreter has read from it.

begin-structure /channel ( -- u )
  field: >older ( channel -- a-addr )  \ The next in the list of open channels.
  field: >fileid ( channel -- a-addr )
  field: >fd ( channel -- a-addr )  \ -1 for a text.
  field: >text ( channel -- a-addr )  \ The start of that: a transient string, which stands in for the buffer.
  field: >mode ( channel -- a-addr )
  field: >next ( channel -- a-addr )
  field: >limit ( channel -- a-addr )  \ The end, in the picture.
  field: >failure ( channel -- a-addr )  \ The ior of a write that the program has not heard of.
  field: >column ( channel -- a-addr )  \ How many bytes have gone out since the last line feed.
  2field: >file-name ( channel -- a-addr )
end-structure

: >buffer ( channel -- c-addr ) /channel + ;
: lent-part ( channel -- c-addr u ) dup >next @ swap >limit @ over - ;

: mode? ( channel x -- flag ) swap >mode @ and 0<> ;
: set-mode ( channel x -- ) swap >mode tuck @ or swap ! ;
: clear-mode ( channel x -- ) invert swap >mode tuck @ and swap ! ;
: ?mode ( channel x -- ) mode? 0= bad-file-id ?throw ;

: empty-buffer ( channel -- )
  dup is-writing clear-mode  dup >buffer  2dup swap >next !  swap >limit ! ;

variable channels ( -- a-addr )  \ The newest open channel.
variable #channels ( -- a-addr )

: add-channel ( c-addr u fd mode fileid channel -- )
  \ Put a channel with this name on the list.
  {: channel :}
  channel >fileid !  channel >mode !  channel >fd !  channel >file-name 2!  channel empty-buffer
  channel channels !@ channel >older !  1 #channels +! ;

: remove-channel ( channel -- )
  channels begin 2dup @ <> while @ >older repeat  swap >older @ swap !  -1 #channels +! ;

\ A channel is a transient string, so that the program's heap is laid out as under Node.
variable spare-channel ( -- a-addr )  \ The last that was closed, or 0.

: blank-channel ( -- channel )
  0 spare-channel !@ ?dup if dup /channel erase else /channel /buffer + transient then ;

: new-fileid ( -- fileid )
  \ An id that no file has had. It does not share the window of a standard stream.
  last-fileid @ begin 1+ dup #windows 1- and report-file > until  dup last-fileid ! ;

: new-channel ( c-addr u fd mode -- channel )
  \ Add a channel with this name.
  blank-channel >r  2>r >transient 2r> new-fileid r@ add-channel  r> ;

: hold-text ( c-addr u channel -- )
  \ Make a transient string all that a channel has to read.
  >r  over r@ >text !  over r@ >next !  + r@ >limit !  -1 r@ >fd !  r> is-stream clear-mode ;

: text? ( channel -- flag ) >fd @ 0< ;

: new-text ( c-addr1 u1 c-addr2 u2 -- fileid )
  \ Add a channel that reads the transient string c-addr1 u1, and has the name c-addr2 u2.
  -1 can-read new-channel  dup >r hold-text  r> >fileid @ ;

\ Windows.

#windows cells buffer: borrowers ( -- a-addr )  \ The channel that each window is lent to, or 0.

: >borrower ( fileid -- a-addr ) #windows 1- and cells borrowers + ;

: take-back ( fileid -- )
  \ Close the window that this file would use, and bring its channel up to date.
  0 over >borrower !@ swap >window {: channel window :}
  channel if window window-next @ channel >next !  window window-end off then ;

: lend ( channel offset -- )
  \ Lend a channel its window, for the use at that offset.
  over >fileid @ dup >window {: channel use fileid window :}
  fileid take-back  channel fileid >borrower !
  window 3 cells erase  fileid window use + !
  channel >next @ window window-next !  channel >limit @ window window-end ! ;

: settle ( channel -- )
  \ Take back its window, if it has one.
  dup >fileid @ tuck >borrower @ = if take-back else drop then ;

: >channel ( fileid -- channel )
  \ The channel of a file id, without its window. Throw if it is not open.
  channels @ begin dup 0= bad-file-id ?throw  2dup >fileid @ <> while >older @ repeat  nip dup settle ;

\ The standard streams. The report of a throw is collected in a channel of its own; see start.fs.

/channel /buffer + buffer: input-channel ( -- channel )
/channel /buffer + buffer: output-channel ( -- channel )
/channel buffer: error-channel ( -- channel )
/channel /buffer + buffer: report-channel ( -- channel )

: terminal? ( fd -- flag )
  \ A terminal is a device of characters without the rights to seek and to tell.
  result fd_fdstat_get 0=  result c@ character-device = and  result 8 + c@ $24 and 0= and ;

: open-streams ( -- )
  s" <report>" 2 can-write is-stream or report-file report-channel add-channel
  s" <stderr>" 2 can-write is-stream or is-unbuffered or stderr error-channel add-channel
  s" <stdin>" 0 can-read is-stream or stdin input-channel add-channel
  s" <stdout>" 1 can-write is-stream or  1 terminal? is-unbuffered and or stdout output-channel add-channel ;

\ Waiting for a descriptor or for the clock.

0 constant clock-event ( -- n )
1 constant readable-event ( -- n )
2 constant writable-event ( -- n )

48 constant /subscription ( -- u )
32 constant /event ( -- u )
/subscription 2* buffer: subscriptions ( -- addr )

: subscribe ( x event u -- )
  \ Make subscription u ask for an event of the clock or the descriptor x.
  /subscription * subscriptions +  dup /subscription erase  tuck 8 + c!  16 + l! ;

: await ( ud fd event -- flag )
  \ Wait for at most ud nanoseconds, and say whether the event has come. If WASI cannot tell, it is taken to have.
  dup clock-event <> {: has-fd :}  1 subscribe
  1 clock-event 0 subscribe  1. dmax subscriptions 24 + xd!  \ To Wasmer, 0 means for ever.
  subscriptions result 1 has-fd - vector poll_oneoff  dup interrupted = user-interrupt ?throw
  vector l@ 1 > or  result 10 + c@ clock-event <> or 0<> ;

: must-retry? ( errno fd event -- flag )
  \ After a read or a write: if the descriptor was not ready, wait a little and give true. Throw any other error.
  third try-again <> if 2drop ?errno false exit then
  2>r drop 100000000. 2r> await drop  true ;
