\ The frames of a program that has stopped: its words that are running, and the files that are being interpreted.
\
\ They are read from the return stack, or from the copy that a throw has left of it. As for a backtrace, a cell is taken
\ for a return address if it points just past a call.
\
\   │ index │ limit │ into main │ ... into the interpreter ... │ into INCLUDE-FILE │
\   └ the items of  ┴ its level ┘                              └ the file's level ─┘
\     the word that has stopped
\
\ A frame's level is the address of the cell through which it returns. So a caller has a higher level.

0
field: >site ( frame -- a-addr )  \ The instruction at which a word stands; 0 for a file.
field: >source ( frame -- a-addr )  \ The number of a file among the input sources.
field: >items ( frame -- a-addr )  \ Where its own items on the return stack begin.
field: >level ( frame -- a-addr )
constant /frame ( -- u )

1000 constant max-word-frames ( -- u )
max-word-frames max-sources + /frame * buffer: frames ( -- a-addr )
variable #frames ( -- a-addr )
variable items-end ( -- a-addr )  \ The end of the return stack, or of its copy.
variable next-file ( -- a-addr )  \ The innermost file that has no frame yet, or 0.

: frame ( u -- frame ) /frame * frames + ;
: frame-word ( frame -- nt | 0 ) >site @ dup if owner then ;

: true-return ( x1 -- x2 )
  \ What a cell of the return stack held before the debugger diverted it.
  dup ['] come-back body = if drop after-call then ;

: return-address? ( x -- flag )
  \ True for a return address into any code, the system's too.
  true-return  dup unframe-thread = if drop true exit then
  dup aligned?  over dictionary cell+ dictionary-end @ within and 0= if drop false exit then
  cell - @  dup calls?  swap ['] (catch) = or ;

: level-of ( a-addr1 -- a-addr2 )
  \ The level of the word whose items begin at a-addr1.
  begin dup items-end @ u< while dup @ return-address? 0= while cell+ repeat then ;

: leaves-file? ( a-addr -- flag )
  \ True if this cell of the return stack is the level of a file.
  @  ['] include-file code-bounds swap within ;

: add-frame ( site source items level -- )
  #frames @ frame >r  r@ >level !  r@ >items !  r@ >source !  r> >site !  1 #frames +! ;

: add-word ( addr a-addr -- )
  \ Add the word that stands at addr, if it is one of the program's.
  {: site items :}  site user-code? if site owner if site 0 items dup level-of add-frame then then ;

: add-file ( a-addr -- )
  \ Add the next file outwards, with this level.
  next-file @ 0= if drop exit then
  0 next-file @ rot dup add-frame  next-file @ 1- enclosing-file next-file ! ;

: add-caller ( a-addr -- )
  \ Add the frame that this cell of the return stack stands for, if any.
  dup leaves-file? if add-file exit then
  dup @ return-address? if dup @ true-return cell - swap cell+ add-word else drop then ;

: find-frames ( addr a-addr1 a-addr2 -- )
  \ Find the frames of a program that stands at addr, and whose return stack lies from a-addr1 up to a-addr2.
  items-end !  #frames off  source-depth @ enclosing-file next-file !  tuck add-word
  items-end @ swap ?do  #frames @ max-word-frames >= if leave then  i add-caller  cell +loop
  begin next-file @ while items-end @ add-file repeat ;

: full-name ( note -- c-addr u )
  \ The full path of a file, or its name if it has none.
  dup origin dup if rot drop else 2drop file-name then ;

: token-place ( -- file line column ) source-file @ source-line @ token-column ;

: place-in ( frame -- file line column )
  \ Where a frame stands. The column counts bytes.
  dup >site @ ?dup if nip dup owner frame-place else >source @ ['] token-place with-source then ;

: frame-line ( frame -- u ) place-in drop nip ;

: select-frame ( frame -- )
  \ Have the debugger see the locals and the loops of this frame. Beneath the locals lies their return address.
  {: frame :}  frame >site @ stop-ip !  frame frame-word stop-word !  frame >items @ stop-rp !
  stop-word @ if frame >level @ stop-word @ >does @ max-slots and 1+ cells + stop-frame ! then ;
