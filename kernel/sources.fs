\ Input sources: the current one, the stack of those that wait, and reading the next line.
\
\ A source is a file, stdin, a block, or a string that EVALUATE was given. When one of them includes or
\ evaluates another, it waits on a stack until that has ended. The current line of each file lies in the
\ lines area, after that of the file that included it, so a line can be of any length.

internal

128 constant max-sources ( -- u )

\ The current source is one record, which is copied to the stack as a whole.
18 cells constant /source ( -- u )
/source scratch: this-source ( -- a-addr )

: source-field ( u1 "name" -- u2 )
  \ Define a variable that lies at offset u1 of this-source; u2 is the next offset.
  dup this-source + constant cell+ ;

0
source-field source-length ( -- a-addr )  \ These two are the input line, in the order that 2@ needs.
source-field source-start ( -- a-addr )
source-field source-handle ( -- a-addr )  \ What SOURCE-ID gives.
source-field source-file ( -- a-addr )  \ The note of its name. EVALUATE inherits this and the line.
source-field source-line ( -- a-addr )  \ The number of that line.
source-field outer-column ( -- a-addr )  \ In an evaluated text, the column in that file; else 0.
source-field token-length ( -- a-addr )  \ The name that was parsed last, and its offset.
source-field token-start ( -- a-addr )
source-field lines-mark ( -- a-addr )  \ Where in the lines area its line goes.
source-field word-at-entry ( -- a-addr )  \ The definition that was open when it began.
source-field exhausted ( -- a-addr )  \ True once REFILL has failed.
source-field boundary ( -- a-addr )  \ True for the empty source that starts a call from the host.
source-field locals-mark ( -- a-addr )  \ For such a source, the top of the locals stack.
source-field warned-of-literal ( -- a-addr )  \ That warning is given only once for a source.
source-field bookmark ( -- a-addr ) cell+  \ Two cells: a count of lines, and the offset in the file after them.
public
source-field >in ( -- a-addr )  \ The offset in the input line at which parsing goes on.
source-field blk ( -- a-addr )  \ The number of the block being interpreted, or 0.
internal
drop

\ Two more than the limit, so that a call from the host always has room to report that.
max-sources 2 + /source * scratch: waiting-sources ( -- a-addr )

variable open-word ( -- a-addr )  \ The definition that : or :NONAME has begun, or 0.
variable open-if ( -- a-addr )  \ True from an [IF] to the next [THEN], for the prompt to show.
variable stdin-lines ( -- a-addr )  \ How many lines of stdin have been interpreted.
variable interactive ( -- a-addr )  \ True while stdin is interpreted for a person at a prompt.

: close-if ( -- )
  \ Record that no [IF] is open.
  open-if off ;

: waiting-source ( u -- a-addr )
  \ The record of waiting source u, counted from the outermost.
  /source * waiting-sources + ;

: swap-source ( u -- )
  \ Exchange the current source with waiting source u.
  waiting-source /source 0 do
    dup i + @  this-source i + @  2 pick i + !  this-source i + !
  cell +loop drop ;

: token-column ( -- u )
  \ The column, in the innermost file, of the name that was parsed last.
  outer-column @ ?dup 0= if token-start @ 1+ then ;

: (push-source) ( -- )
  \ Like push-source, but without a check of the limit.
  this-source source-depth @ waiting-source /source move  1 source-depth +!
  token-column outer-column !  -1 source-handle !
  source-length off  >in off  blk off  0 0 token-length 2!  exhausted off  boundary off
  warned-of-literal off
  lines-used @ lines-mark !  open-word @ word-at-entry ! ;

: push-source ( -- )
  \ Start a source that is an empty string.
  source-depth @ max-sources >= too-many-sources ?throw  (push-source) ;

: pop-source ( -- )
  \ End the current source, close its file, and go back to the one that waits for it.
  source-handle @ 0> if source-handle @ close-file drop then
  lines-mark @ lines-used !
  source-depth @ 1- waiting-source  dup this-source /source move  \ If the stack overflows, it does so before this.
  /source erase  -1 source-depth +! ;

: source-fileid ( -- fileid )
  \ The file that the current source reads its lines from.
  source-handle @ ?dup 0= if stdin then ;

: reads-lines? ( -- flag )
  \ True for a file or stdin, and false for a string or a block.
  source-handle @ 0< 0=  blk @ 0= and ;

\ Where a throw left a file that it was caught outside of, for the report if it is thrown on.
create first-thrown ( -- a-addr )  0 , 0 , 0 , 0 ,  \ The code, file, line and column.

: remember-thrown ( n -- )
  \ Record the current place for throw code n, unless an inner file has done so already.
  first-thrown @ if drop exit then
  first-thrown !  source-file @ first-thrown cell+ !
  token-column source-line @ first-thrown 2 cells + 2! ;

public

: nothrow ( -- )
  \ Count the last caught throw as handled, so that no report shows where it came from.
  first-thrown off  caught-code off ;

internal

: drop-source ( -- )
  \ Give up the current source, and a definition that it has left open.
  open-word @ word-at-entry @ <>  close-if  pop-source
  if abandon-definition then ;

: unwind-sources ( u n -- )
  \ Give up sources until u are waiting, because of throw code n.
  swap begin source-depth @ over > while
    source-handle @ 0> if over remember-thrown then  drop-source
  repeat 2drop ;

: free-lines ( -- c-addr u )
  \ The unused part of the lines area; scratch space until the next line is read.
  notes-end @ lines-used @ +  locals-top @ over - ;

: claim-lines ( u -- addr )
  \ Take u bytes of the lines area, until the current source ends.
  aligned free-lines 2 pick u< line-too-long ?throw  swap lines-used +! ;

: scratch>transient ( n -- c-addr u )
  \ Move the string of length n that a service has put in free-lines to a transient one.
  0 max  free-lines 2 pick u< line-too-long ?throw  swap 2dup >transient 2swap erase ;

: name-source ( -- )
  \ Give the current source, which reads lines, the note of its name.
  free-lines 2dup source-fileid (file-name) umin file-named source-file ! ;

: count-line ( -- )
  \ Move on to the next line number. That of stdin runs on from one call of the host to the next.
  source-handle @ if 1 source-line +! else 1 stdin-lines +! stdin-lines @ source-line ! then ;

: set-bookmark ( -- )
  \ Remember where the next line of a file starts. Before the first, the host has not yet recoded the file.
  source-handle @ 0>  source-line @ and 0= if exit then
  source-handle @ file-position or if drop else source-line @ swap bookmark 2! then ;

: read-source ( c-addr u1 -- u2 flag )
  \ Read a line of the source. The bookmark moves whenever the host is asked, so it is at most a window behind.
  2dup source-fileid read-plain-line if nip nip true exit then
  set-bookmark  source-fileid (read-source) throw ;

defer line-typed ( -- )  \ Called when a line has been read while there is a prompt.
' noop is line-typed

: line-buffer ( -- c-addr u )
  \ Where the next line of the current source goes: over its last line, and on into free-lines.
  notes-end @ lines-mark @ + locals-top @ over - ;

: set-input-line ( c-addr u -- )
  \ Make the text that has been read into line-buffer the input line.
  dup lines-mark @ + lines-used !  source-length 2!  interactive @ if line-typed then ;

: read-next-line ( -- flag )
  \ REFILL, for a file or stdin. At the end of the source, the input line is empty.
  line-buffer 2dup read-source  >in off
  0= dup exhausted ! if drop 2drop  source-length off  false exit then
  count-line  0 0 token-length 2!  nothrow
  tuck u<= if source-length off  line-too-long throw then
  set-input-line true ;

defer next-block ( -- flag )  \ REFILL, for a block.
defer reload-block ( -- )  \ Make the block in BLK the input line.

: line-position ( -- u )
  \ The number of the line; the end of the source counts as one more.
  source-line @ exhausted @ - ;

: read-up-to ( u -- )
  \ Read lines up to line u, or to the end.
  begin dup line-position >  exhausted @ 0= and while read-next-line drop repeat drop ;

: go-to-line ( u1 u2 u3 -- flag )
  \ Read line u1 of the current file again, starting from the bookmark u2 u3, or from the source's own if that
  \ is nearer. That is then left just before the line, for the next round of a loop.
  2 pick 2 pick swap bookmark cell+ @ -rot within if 2drop bookmark 2@ then
  2dup bookmark 2!  0 source-handle @ reposition-file if 2drop false exit then
  source-line !  exhausted off
  dup 1- read-up-to  exhausted @ 0= if set-bookmark then  dup read-up-to  line-position = ;

: return-to-line ( u1 u2 u3 -- flag )
  \ Make line u1, which comes after the bookmark u2 u3, the input line; false if the source cannot go back to it.
  2 pick line-position = if 2drop drop true exit then
  source-handle @ 0> if go-to-line else 2drop drop false then ;

: source-identity ( -- x )
  \ What tells this source from others: 0 for stdin or a block, a file's id, or the address of a string.
  blk @ if 0 else source-handle @ dup 0< if drop source-start @ then then ;

: same-source? ( u x -- flag )
  \ True if a position with the block number u and the source-identity x belongs to the current source.
  source-identity =  swap 0= blk @ 0= = and ;

public

: source ( -- c-addr u )
  \ The current input line.
  source-length 2@ ;

: source-id ( -- 0 | -1 | fileid )
  \ Where the input comes from: 0 for stdin, -1 for EVALUATE, otherwise a file.
  source-handle @ ;

: refill ( -- flag )
  \ Read the next line of the input source; false if there is none.
  blk @ if next-block exit then
  source-id 0< if false else read-next-line then ;

: save-input ( -- x1 ... x6 6 )
  \ The position in the input source, for RESTORE-INPUT.
  >in @ line-position bookmark 2@ blk @ source-identity 6 ;

: restore-input ( xn ... x1 n -- flag )
  \ Go back to a position that SAVE-INPUT gave in this source; true if that is not possible.
  dup 6 <> if 0 ?do drop loop true exit then drop
  over swap same-source? 0= if drop 2drop 2drop true exit then
  ?dup if blk ! reload-block 2drop drop >in ! false exit then
  return-to-line if >in ! false else drop true then ;
