\ What the debugger shows of a program that has stopped.

internal

variable stop-ip ( -- a-addr )
variable stop-rp ( -- a-addr )
variable stop-word ( -- a-addr )
variable stop-frame ( -- a-addr )  \ Where the slots of its locals are counted from.

: .carets ( u -- ) 1 max 0 do '^' emit loop cr ;

: skip-continuations ( c-addr1 u1 -- c-addr2 u2 )
  \ Skip the rest of a character that has been cut.
  begin dup while over c@ continuation? while 1 /string repeat then ;

: .source-line ( -- )
  \ Print the line where the program stands, with carets under the next name. Of a long line, print only
  \ what fits on the screen.
  stop-ip @ stop-word @ place-of  dup note-line stop-word @ view drop {: note d: line :}
  line note note-column from-column {: d: rest :}
  line nip line-width > if line nip rest nip - line-width 2/ - 0 max else 0 then
  line rot /string skip-continuations {: d: shown :}
  shown dup line-width umin /string skip-continuations drop  shown drop tuck - .printable cr
  shown drop rest drop over - .indent  rest first-name #characters .carets ;

: .decompiled-line ( -- )
  \ The same for a word whose source is not at hand. The first layout finds the line, and the second prints
  \ it.
  stop-word @ parent >r  stop-ip @ marked-address !  marked-line off
  -1 begin-layout r@ lay-out  marked-line @ 1 max begin-layout r> lay-out end-line
  marked-columns 2@ over spaces swap - .carets ;

: local-place ( note -- addr )
  \ Where the local of this note lies.
  stop-frame @ over note-line cells -  swap lies-apart? if @ then ;

: names-place? ( note -- flag )
  \ True for a local such as w^ , which gives its address.
  note-column kind-text + 1- c@ '^' = ;

: .value ( note -- )
  \ Print the value of the local of this note.
  dup local-place  over names-place? if nip u. exit then
  swap kind-letter case
    'f' of f@ float-text type space endof
    'z' of dup f@ float-text type space  float+ f@ float-text type space endof
    'd' of 2@ swap . . endof
    swap @ .
  endcase ;

: declared? ( note -- flag )
  \ True if the program has passed the declaration of this local.
  note-address  dup stop-ip @ u<  swap owner stop-word @ = and ;

: .locals ( -- )
  \ Print the locals of the word that has stopped.
  stop-word @ >note @ begin local-note following ?dup while
    dup declared? if 2 spaces dup note-text type ."  = " dup .value then
  repeat fresh-line ;

: .stop ( -- )
  \ Print the place, the stacks, the locals and the line where the program has stopped.
  fresh-line  stop-ip @ stop-word @ .code-place 2 spaces  sp@ .stacks cr  .locals
  stop-word @ has-source? if .source-line else .decompiled-line then ;

: take-trace ( addr a-addr -- )
  \ Keep an instruction and the return stack at a-addr, as the VM does for the backtrace of a throw.
  caught-code off  swap cell+ trace-cells !  return-base over - dup cell / 1+ trace-depth !
  #trace-cells 1- cells umin trace-cells cell+ swap move ;

: .callers ( -- )
  \ Print a backtrace from there.
  stop-ip @ stop-rp @ take-trace  ['] .frame each-frame ;
