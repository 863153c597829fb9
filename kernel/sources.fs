\ Input sources: the current one, the stack of those that wait, and reading the next line.

internal

128 constant max-sources ( -- u )

\ The current source is one record, which is copied to the stack as a whole.
19 cells constant /source ( -- u )
/source buffer: this-source ( -- a-addr )

: source-field ( u1 "name" -- u2 ) dup this-source + constant cell+ ;

0
source-field source-length ( -- a-addr )
source-field source-start ( -- a-addr )
source-field source-handle ( -- a-addr )  \ What SOURCE-ID gives.
source-field source-file ( -- a-addr )  \ The note of its name. EVALUATE inherits this and the line.
source-field source-line ( -- a-addr )
source-field outer-column ( -- a-addr )  \ In an evaluated text, the column in that file; else 0.
source-field token-length ( -- a-addr )  \ The name that was parsed last, and its offset.
source-field token-start ( -- a-addr )
source-field lines-mark ( -- a-addr )  \ Where in the lines area its line goes.
source-field word-at-entry ( -- a-addr )  \ The definition that was open when it began.
source-field exhausted ( -- a-addr )  \ True once REFILL has failed.
source-field boundary ( -- a-addr )  \ True for the empty source that starts a call from the host.
source-field locals-mark ( -- a-addr )  \ For such a source, the top of the locals stack.
source-field next-guess ( -- a-addr )  \ The offset in the line of the next guessed character, or -1.
source-field line-shown ( -- a-addr )  \ True once SOURCE has given this line to a program.
source-field warned-of-guess ( -- a-addr )
source-field warned-of-literal ( -- a-addr )
public
source-field >in ( -- a-addr )  \ The offset in the input line at which parsing goes on.
source-field blk ( -- a-addr )  \ The number of the block being interpreted, or 0.
internal
drop

\ Two more than the limit, so that a call from the host always has room to report that.
max-sources 2 + /source * buffer: waiting-sources ( -- a-addr )

variable open-word ( -- a-addr )  \ The definition that : or :NONAME has begun, or 0.
variable open-if ( -- a-addr )  \ True from an [IF] to the next [THEN], for the prompt to show.
variable stdin-lines ( -- a-addr )  \ How many lines of stdin have been interpreted.
variable interactive ( -- a-addr )  \ True while stdin is interpreted for a person at a prompt.

: close-if ( -- ) open-if off ;

: input-line ( -- c-addr u ) source-length 2@ ;

: waiting-source ( u -- a-addr ) /source * waiting-sources + ;

: token-column ( -- u ) outer-column @ ?dup 0= if token-start @ 1+ then ;

: (push-source) ( -- )
  this-source source-depth @ waiting-source /source move  1 source-depth +!
  token-column outer-column !  -1 source-handle !
  source-length off  >in off  blk off  0 0 token-length 2!  exhausted off  boundary off
  next-guess on  warned-of-guess off  warned-of-literal off
  lines-used @ lines-mark !  open-word @ word-at-entry ! ;

: push-source ( -- )
  \ Start a source that is an empty string.
  source-depth @ max-sources >= too-many-sources ?throw  (push-source) ;

: pop-source ( -- )
  source-handle @ 0> if source-handle @ close-file drop then
  lines-mark @ lines-used !
  -1 source-depth +!  source-depth @ waiting-source this-source /source move ;

: source-fileid ( -- fileid ) source-handle @ ?dup 0= if stdin then ;
: reads-lines? ( -- flag ) source-handle @ 0< 0=  blk @ 0= and ;

\ The host guesses at bytes that are not UTF-8, which is harmless in a comment. So a word that skips a
\ comment calls check-guesses before it and ignore-guesses after it.

: guess-parsed? ( -- flag ) next-guess @ >in @ u< ;

: check-guesses ( -- )
  \ Warn if a guessed character has been parsed.
  guess-parsed? if warn-of-guess then ;

: find-guess ( -- ) >in @ source-fileid (next-guess) next-guess ! ;

: ignore-guesses ( -- )
  \ Pass over the guessed characters that have been parsed.
  guess-parsed? if find-guess then ;

: leave-line ( -- )
  \ What was neither parsed nor seen through SOURCE has had no effect.
  line-shown @ next-guess @ 0< 0= and if warn-of-guess else check-guesses then  next-guess on ;

\ Where a throw left a file that it was caught outside of, for the report if it is thrown on.
create first-thrown ( -- a-addr )  0 , 0 , 0 , 0 ,  \ The code, file, line and column.

: remember-thrown ( n -- )
  first-thrown @ if drop exit then
  first-thrown !  source-file @ first-thrown cell+ !
  token-column source-line @ first-thrown 2 cells + 2! ;

: drop-source ( -- )
  \ Give up the current source, and a definition that it has left open.
  guess-parsed? if ['] warn-of-guess catch drop then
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

: scratch>transient ( n -- c-addr u )
  \ Keep the string of length n that a service has put in free-lines.
  0 max  free-lines 2 pick u< transient-too-long ?throw  swap >transient ;

: count-line ( -- )
  source-handle @ if 1 source-line +! else 1 stdin-lines +! stdin-lines @ source-line ! then ;

: read-source ( c-addr u1 -- u2 flag )
  \ Read a line of the source, and find its first guessed character.
  2dup source-fileid read-plain-line if nip nip true exit then
  source-fileid (read-source) throw
  dup warned-of-guess @ 0= and if 0 source-fileid (next-guess) next-guess ! then ;

defer line-typed ( -- )  \ Called when a line has been read while there is a prompt.
' noop is line-typed

: read-next-line ( -- flag )
  \ At the end of the source the line is empty.
  leave-line  lines-used @ >r  lines-mark @ lines-used !  free-lines  r> lines-used !
  2dup read-source  >in off  line-shown off
  0= dup exhausted ! if drop 2drop  source-length off  false exit then
  count-line  0 0 token-length 2!  first-thrown off
  tuck u<= if source-length off  next-guess on  line-too-long throw then
  dup lines-mark @ + lines-used !  source-length 2!  interactive @ if line-typed then  true ;

defer next-block ( -- flag )  \ REFILL, for a block.
defer reload-block ( -- )  \ Make the block in BLK the input line.

: line-position ( -- u )
  \ The number of the line; the end of the source counts as one more.
  source-line @ exhausted @ - ;

: go-to-line ( u -- flag )
  \ Read line u of the current file again.
  0 0 source-handle @ reposition-file if drop false exit then
  leave-line  source-line off  exhausted off
  begin dup line-position >  exhausted @ 0= and while read-next-line drop repeat
  line-position = ;

: source-identity ( -- x )
  blk @ if 0 else source-handle @ dup 0< if drop source-start @ then then ;

public

: source ( -- c-addr u )
  \ The current input line.
  line-shown on  input-line ;

: source-id ( -- 0 | -1 | fileid )
  \ Where the input comes from: 0 for stdin, -1 for EVALUATE, otherwise a file.
  source-handle @ ;

: refill ( -- flag )
  \ Read the next line of the input source; false if there is none.
  blk @ if next-block exit then
  source-id 0< if false else read-next-line then ;

: save-input ( -- x1 x2 x3 x4 4 )
  \ The position in the input source, for RESTORE-INPUT.
  >in @ line-position blk @ source-identity 4 ;

: restore-input ( xn ... x1 n -- flag )
  \ Go back to a position that SAVE-INPUT gave in this source; true if that is not possible.
  dup 4 <> if 0 ?do drop loop true exit then drop
  source-identity <>  over 0= blk @ 0= <> or if drop 2drop true exit then
  ?dup if blk ! reload-block drop >in ! false exit then
  dup line-position = if drop true else source-id 0> if go-to-line else drop false then then
  if >in ! ignore-guesses false else drop true then ;
