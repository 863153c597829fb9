\ For SEE: declarations and uses of locals, from their notes.

internal

variable next-local ( -- a-addr )  \ The note of the next local to be declared, or 0.
variable slot-notes ( -- a-addr )  \ An array: for the highest slot of each local so far, its note.

: following ( note1 kind -- note2 | 0 )
  \ The word's next note of that kind.
  >r begin own-next dup while dup r@ kind? until then rdrop ;

: slot-note ( slot -- a-addr )
  \ The cell of slot-notes for a slot.
  max-slots and cells slot-notes @ + ;

: cleared ( u -- a-addr )
  \ U transient bytes of zeros.
  dup transient tuck swap erase ;

: lies-apart? ( note -- flag )
  \ True if the local of this note lies on the locals stack.
  note-column apart-bit and 0<> ;

: kind-text ( n -- c-addr u )
  \ The name of the kind of local that has this number, such as f: .
  apart-bit invert and 4 * s" w:  w^  c:  c^  d:  d^  f:  f^  xt: z:  z^  " rot /string first-name ;

: kind-letter ( note -- char )
  \ The first letter of that name, for the local of a note.
  note-column kind-text drop c@ ;

: store-size ( note -- u )
  \ The size of the code that stores into the local.
  dup lies-apart? if drop /claim 2 cells + exit then
  kind-letter case  'c' of 5 endof  'd' of 4 endof  'z' of 4 endof  2 swap  endcase cells ;

: zero-size ( note -- u )
  \ The size of the code that pushes a zero for the local.
  kind-letter case  'f' of cell float+ endof  'z' of cell float+ 2* endof  'd' of 4 cells endof
    2 cells swap  endcase ;

: past-preparation ( addr1 -- addr2 )
  \ Skip what comes before the store into a local that lies apart, or is a character.
  dup claim-at? if /claim + exit then
  dup 2@ $ff ['] (lit) d= if dup 2 cells + @ ['] and = 3 cells and + then ;

: store? ( addr -- flag )
  \ True if the instruction at addr stores into a local.
  @ local-store? ;

: stored? ( addr note -- flag )
  \ True if the code at addr is a run of stores, of which one is into the local.
  note-line swap begin past-preparation dup store? while
    2dup operand = if 2drop true exit then  2 cells +
  repeat 2drop false ;

: zeroed? ( addr note -- flag )
  \ True if the code at addr stores a zero into the local.
  over @ ['] (flit) =  2 pick 2@ 0 ['] (lit) d= or
  if tuck zero-size + swap stored? else 2drop false then ;

: local-at? ( addr -- flag )
  \ True if the next local was declared at addr.
  next-local @ dup if note-address = else nip then ;

: taken-at? ( addr -- flag )
  \ True if it also takes its value from the stacks there.
  dup local-at? if next-local @ stored? else drop false then ;

: take-local ( -- note )
  \ The note of the next local, which counts as declared from now on.
  next-local @  dup dup note-line slot-note !  dup local-note following next-local ! ;

: .local ( note -- )
  \ Show a local in a declaration, with its kind unless that is w: .
  dup note-column ?dup if kind-text rot note-text items else note-text item then ;

: slots-below ( note -- u )
  \ How many slots lie between a local and the one before it.
  note-line dup begin 1- dup while dup slot-note @ until then - ;

: .buffer ( addr1 note -- addr2 )
  \ Show the declaration of a buffer, and step over its code.
  {: addr note :}
  note note-text  note lies-apart? if addr operand else note slots-below cells then
  number-text join-with-space s" ]" items
  addr note lies-apart? if 2 cells + note store-size + then ;

: .uninitialized ( addr1 -- addr2 )
  \ Show a local that stands after the bar, and step over its code.
  take-local 2dup zeroed? if dup .local dup zero-size swap store-size + + exit then
  dup note-column if .buffer else .local then ;

: .taken ( addr1 -- addr2 )
  \ Show the locals that take their values from the stacks at addr1, and step over their code.
  dup begin over taken-at? while take-local dup .local store-size + repeat nip ;

: .declaration ( addr1 -- addr2 )
  \ Show the declaration of locals at addr1, and step over its code. A compiler that makes locals
  \ itself, as that of C does, may leave some of them without any.
  {: start :}  s" {:" item
  start .taken
  dup local-at? over taken-at? 0= and start local-at? or if s" |" item then
  begin dup local-at? over taken-at? 0= and start local-at? or while .uninitialized repeat
  s" :}" item ;

: accessed-local ( addr -- note | 0 )
  \ The local that the instruction at addr uses, or 0. A pair is fetched from its lower slot first.
  operand dup 3 + swap do i slot-note @ ?dup if unloop exit then loop 0 ;

: two-slots? ( char -- flag ) dup 'd' = swap 'z' = or ;

: .access ( addr1 -- addr2 )
  \ Show a use of a local or a TO, and step over its code.
  dup accessed-local {: addr note :}
  addr store? if s" to" note note-text items  addr note kind-letter two-slots? 2 cells and + 2 cells + exit then
  note note-text item  addr 2 cells +
  addr @ ['] (local) =  note lies-apart? or if exit then
  note kind-letter dup two-slots? 2 cells and  swap 'x' = cell and + + ;
