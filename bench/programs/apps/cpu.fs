\ An emulator of most of the 6502 (no decimal mode, no interrupts), an assembler for it, and a guest program.
\ The style: registers in variables, one handler per opcode, dispatch through a table and EXECUTE.

require ../lib/checksum.fs
require ../lib/xorshift.fs

\ Memory, with one output port

$10000 constant /ram
$ff00 constant port
create ram /ram allot

: byte ( x -- u )  $ff and ;
: address ( x -- addr )  $ffff and ;
: peek ( addr -- u )  ram + c@ ;
: poke ( u addr -- )  dup port = if  drop mix  else  ram + c!  then ;
: join ( low high -- u )  8 lshift or ;
: peek2 ( addr -- u )  dup peek swap 1+ address peek join ;

\ Registers

variable reg-a
variable reg-x
variable reg-y
variable reg-s
variable reg-pc
variable carry      \ 0 or 1
variable overflow   \ 0 or $80
variable outcome    \ the last result, from which the flags N and Z follow
variable cycles
variable running

: result ( x -- u )  byte dup outcome ! ;
: load-a ( x -- )  result reg-a ! ;
: load-x ( x -- )  result reg-x ! ;
: load-y ( x -- )  result reg-y ! ;
: carry-out ( u -- u )  dup 8 rshift 1 and carry ! ;
: zero? ( -- flag )  outcome @ 0= ;
: minus? ( -- flag )  outcome @ $80 and 0<> ;
: spend ( u -- )  cycles +! ;

: next-byte ( -- u )  reg-pc @ dup 1+ address reg-pc !  peek ;
: next-address ( -- addr )  next-byte next-byte join ;

: stack-top ( -- addr )  reg-s @ $100 + ;
: move-stack ( n -- )  reg-s @ + byte reg-s ! ;
: push-byte ( u -- )  stack-top poke  -1 move-stack  1 spend ;
: pull-byte ( -- u )  1 move-stack  stack-top peek  1 spend ;

\ Addressing modes

: indexed ( addr1 u -- addr2 )
  \ Crossing a page costs a cycle.
  over + address  tuck xor $ff00 and if 1 spend then ;

: signed ( u -- n )  dup $80 and 2* - ;

: implied ( -- )  2 spend ;
: literal-operand ( -- addr )  reg-pc @  next-byte drop  2 spend ;
: zero-page ( -- addr )  next-byte  3 spend ;
: zero-page+x ( -- addr )  next-byte reg-x @ + byte  4 spend ;
: absolute ( -- addr )  next-address  4 spend ;
: absolute+x ( -- addr )  absolute reg-x @ indexed ;
: absolute+y ( -- addr )  absolute reg-y @ indexed ;
: indirect+y ( -- addr )  next-byte peek2 reg-y @ indexed  5 spend ;
: relative ( -- addr )  next-byte signed reg-pc @ + address  2 spend ;

\ Operations

: add-to-a ( u -- )
  dup reg-a @ + carry @ + carry-out
  tuck xor  over reg-a @ xor and  $80 and overflow !  load-a ;

: compare-with ( addr u -- )  swap peek $ff xor + 1+ carry-out result drop ;
: shift-left ( u1 -- u2 )  2* carry-out result ;
: shift-right ( u1 -- u2 )  dup 1 and carry !  1 rshift result ;
: rotate-left ( u1 -- u2 )  2* carry @ or carry-out result ;
: rotate-right ( u1 -- u2 )  carry @ join shift-right ;
: branch-if ( addr flag -- )  if  reg-pc !  1 spend  else  drop  then ;

: lda ( addr -- )  peek load-a ;
: ldx ( addr -- )  peek load-x ;
: ldy ( addr -- )  peek load-y ;
: sta ( addr -- )  reg-a @ swap poke ;
: stx ( addr -- )  reg-x @ swap poke ;
: sty ( addr -- )  reg-y @ swap poke ;
: adc ( addr -- )  peek add-to-a ;
: sbc ( addr -- )  peek $ff xor add-to-a ;
: ana ( addr -- )  peek reg-a @ and load-a ;
: ora ( addr -- )  peek reg-a @ or load-a ;
: eor ( addr -- )  peek reg-a @ xor load-a ;
: cmp ( addr -- )  reg-a @ compare-with ;
: cpx ( addr -- )  reg-x @ compare-with ;
: cpy ( addr -- )  reg-y @ compare-with ;
: inc ( addr -- )  dup peek 1+ result swap poke ;
: dec ( addr -- )  dup peek 1- result swap poke ;
: asl ( addr -- )  dup peek shift-left swap poke ;
: lsr ( addr -- )  dup peek shift-right swap poke ;
: rotl ( addr -- )  dup peek rotate-left swap poke ;
: rotr ( addr -- )  dup peek rotate-right swap poke ;
: asla ( -- )  reg-a @ shift-left reg-a ! ;
: lsra ( -- )  reg-a @ shift-right reg-a ! ;
: rola ( -- )  reg-a @ rotate-left reg-a ! ;
: rora ( -- )  reg-a @ rotate-right reg-a ! ;
: inx ( -- )  reg-x @ 1+ load-x ;
: iny ( -- )  reg-y @ 1+ load-y ;
: dex ( -- )  reg-x @ 1- load-x ;
: dey ( -- )  reg-y @ 1- load-y ;
: tax ( -- )  reg-a @ load-x ;
: tay ( -- )  reg-a @ load-y ;
: txa ( -- )  reg-x @ load-a ;
: tya ( -- )  reg-y @ load-a ;
: pha ( -- )  reg-a @ push-byte ;
: pla ( -- )  pull-byte load-a ;
: clc ( -- )  0 carry ! ;
: sec ( -- )  1 carry ! ;
: beq ( addr -- )  zero? branch-if ;
: bne ( addr -- )  zero? 0= branch-if ;
: bmi ( addr -- )  minus? branch-if ;
: bpl ( addr -- )  minus? 0= branch-if ;
: bcs ( addr -- )  carry @ branch-if ;
: bcc ( addr -- )  carry @ 0= branch-if ;
: bvs ( addr -- )  overflow @ branch-if ;
: bvc ( addr -- )  overflow @ 0= branch-if ;
: jmp ( addr -- )  reg-pc ! ;
: jsr ( addr -- )  reg-pc @ 1-  dup 8 rshift push-byte  byte push-byte  jmp ;
: rts ( -- )  pull-byte pull-byte join 1+ jmp ;
: brk ( -- )  false running ! ;

\ The dispatch table

create handlers 256 cells allot

: handler-of ( opcode -- a-addr )  cells handlers + ;
: illegal ( -- )  true abort" illegal opcode" ;
: clear-handlers ( -- )  256 0 do  ['] illegal i handler-of !  loop ;
clear-handlers

: run-guest ( addr -- )
  jmp  $ff reg-s !  clc  0 overflow !  true running !
  begin  next-byte handler-of @ execute  running @ 0=  until ;

\ The assembler. An operand is a value and a mode; an instruction holds an opcode for each mode.

0 constant imp  1 constant imm  2 constant zp   3 constant zp,x  4 constant ab
5 constant ab,x  6 constant ab,y  7 constant (zp),y  8 constant rel
9 constant #modes

create decoders
  ' implied ,  ' literal-operand ,  ' zero-page ,  ' zero-page+x ,  ' absolute ,
  ' absolute+x ,  ' absolute+y ,  ' indirect+y ,  ' relative ,

$200 value origin

: byte, ( x -- )  byte origin poke  origin 1+ to origin ;
: distance ( addr1 addr2 -- n )  1+ -  dup -128 128 within 0= abort" branch too far" ;

: operand, ( x mode -- | imp -- )
  dup imp = if  drop exit  then
  dup rel = if  drop origin distance byte, exit  then
  over byte,  ab (zp),y within if  8 rshift byte,  else  drop  then ;

: assemble ( x mode opcodes -- | imp opcodes -- )
  over cells + @  dup 0< abort" no such addressing mode"  byte, operand, ;

0 value operation
0 value opcodes

: instruction ( xt "name" -- )
  to operation  create here to opcodes  #modes 0 do -1 , loop
  does> ( x mode -- | imp -- ) assemble ;

: new-handler ( mode -- xt )
  cells decoders + @ >r  :noname r> compile, operation compile, postpone ; ;

: op ( opcode mode -- )
  \ Give the latest instruction this opcode for this mode.
  2dup cells opcodes + !  new-handler swap handler-of ! ;

: memory-ops ( opcode -- )
  dup $05 + zp op  dup $15 + zp,x op  dup $0d + ab op  dup $1d + ab,x op
  dup $19 + ab,y op  $11 + (zp),y op ;

: reading-ops ( opcode -- )  dup $09 + imm op  memory-ops ;
: changing-ops ( opcode -- )  dup $06 + zp op  dup $16 + zp,x op  dup $0e + ab op  $1e + ab,x op ;

' ora instruction ora,  $00 reading-ops     ' ana instruction and,  $20 reading-ops
' eor instruction eor,  $40 reading-ops     ' adc instruction adc,  $60 reading-ops
' sta instruction sta,  $80 memory-ops      ' lda instruction lda,  $a0 reading-ops
' cmp instruction cmp,  $c0 reading-ops     ' sbc instruction sbc,  $e0 reading-ops
' asl instruction asl,  $00 changing-ops    ' rotl instruction rol,  $20 changing-ops
' lsr instruction lsr,  $40 changing-ops    ' rotr instruction ror,  $60 changing-ops
' dec instruction dec,  $c0 changing-ops    ' inc instruction inc,  $e0 changing-ops
' ldx instruction ldx,  $a2 imm op  $a6 zp op  $ae ab op  $be ab,y op
' ldy instruction ldy,  $a0 imm op  $a4 zp op  $ac ab op  $bc ab,x op
' stx instruction stx,  $86 zp op  $8e ab op
' sty instruction sty,  $84 zp op  $8c ab op
' cpx instruction cpx,  $e0 imm op  $e4 zp op  $ec ab op
' cpy instruction cpy,  $c0 imm op  $c4 zp op  $cc ab op
' asla instruction asla,  $0a imp op    ' rola instruction rola,  $2a imp op
' lsra instruction lsra,  $4a imp op    ' rora instruction rora,  $6a imp op
' inx instruction inx,  $e8 imp op      ' iny instruction iny,  $c8 imp op
' dex instruction dex,  $ca imp op      ' dey instruction dey,  $88 imp op
' tax instruction tax,  $aa imp op      ' tay instruction tay,  $a8 imp op
' txa instruction txa,  $8a imp op      ' tya instruction tya,  $98 imp op
' pha instruction pha,  $48 imp op      ' pla instruction pla,  $68 imp op
' clc instruction clc,  $18 imp op      ' sec instruction sec,  $38 imp op
' rts instruction rts,  $60 imp op      ' brk instruction brk,  $00 imp op
' jmp instruction jmp,  $4c ab op       ' jsr instruction jsr,  $20 ab op
' bpl instruction bpl,  $10 rel op      ' bmi instruction bmi,  $30 rel op
' bvc instruction bvc,  $50 rel op      ' bvs instruction bvs,  $70 rel op
' bcc instruction bcc,  $90 rel op      ' bcs instruction bcs,  $b0 rel op
' bne instruction bne,  $d0 rel op      ' beq instruction beq,  $f0 rel op

: routine ( "name" -- )  origin constant ;
: back: ( -- addr rel )  origin rel ;
: forward ( -- addr1 addr2 rel )  origin 1+ dup rel ;
: land ( addr -- )  origin over distance byte swap poke ;

\ The guest: CRC, sort, multiply, Fibonacci and copy, over a page of random bytes

$1000 constant samples
$10 constant crc-low    $11 constant crc-high
$12 constant factor     $13 constant multiplier  $14 constant product-low
$16 constant sum-low    $17 constant sum-high
$18 constant from-ptr   $1a constant to-ptr      $1c constant held

ram /ram erase

routine crc-byte
  crc-high zp eor,  crc-high zp sta,  8 imm ldx,
  back:
    crc-low zp asl,  crc-high zp rol,
    forward bcc,
      crc-high zp lda,  $10 imm eor,  crc-high zp sta,
      crc-low zp lda,  $21 imm eor,  crc-low zp sta,
    land
    imp dex,
  bne,  imp rts,

routine crc-samples
  0 imm ldy,  crc-low zp sty,  crc-high zp sty,
  back:  samples ab,y lda,  crc-byte ab jsr,  imp iny,  bne,
  crc-low zp lda,  port ab sta,  crc-high zp lda,  port ab sta,  imp rts,

routine sink-sample
  \ Move the byte in held down from place Y to where it belongs.
  back:
    samples 1- ab,y lda,  held zp cmp,
    forward bcs,  held zp lda,  samples ab,y sta,  imp rts,  land
    samples ab,y sta,  imp dey,
  bne,
  held zp lda,  samples ab sta,  imp rts,

routine sort-samples
  1 imm ldx,
  back:  samples ab,x lda,  held zp sta,  imp txa,  imp tay,  sink-sample ab jsr,  imp inx,  bne,
  imp rts,

routine multiply
  \ The high byte of factor times multiplier goes to A, the low byte to product-low.
  0 imm lda,  8 imm ldx,
  back:
    multiplier zp lsr,
    forward bcc,  imp clc,  factor zp adc,  land
    imp rora,  product-low zp ror,  imp dex,
  bne,  imp rts,

routine weigh-samples
  0 imm ldy,
  back:
    samples ab,y lda,  factor zp sta,  multiplier zp sty,  multiply ab jsr,
    imp sec,  product-low zp sbc,
    forward bvc,  imp lsra,  land
    forward bpl,  $7f imm and,  imp asla,  land
    port ab sta,  imp iny,
  bne,  imp rts,

routine fibonacci
  \ Add the Fibonacci number of A to the sum.
  2 imm cmp,
  forward bcs,  sum-low zp inc,  forward bne,  sum-high zp inc,  land  imp rts,  land
  imp tax,  imp dex,  imp txa,  imp pha,  fibonacci ab jsr,
  imp pla,  imp sec,  1 imm sbc,  fibonacci ab jmp,

routine copy-pages
  0 imm ldy,  from-ptr zp sty,  to-ptr zp sty,
  $10 imm lda,  from-ptr 1+ zp sta,  $11 imm lda,  to-ptr 1+ zp sta,  12 imm ldx,
  back:
    back:  from-ptr (zp),y lda,  imp rola,  to-ptr (zp),y eor,  to-ptr (zp),y sta,  imp iny,  bne,
    from-ptr 1+ zp inc,  to-ptr 1+ zp inc,  imp dex,
  bne,  port ab sta,  imp rts,

routine guest
  crc-samples ab jsr,  sort-samples ab jsr,  crc-samples ab jsr,
  weigh-samples ab jsr,  copy-pages ab jsr,
  0 imm lda,  sum-low zp sta,  sum-high zp sta,  16 imm lda,  fibonacci ab jsr,
  imp brk,

: new-samples ( -- )  256 0 do  256 below samples i + poke  loop ;

: check-guest ( -- )
  samples 255 + samples do  i peek i 1+ peek > abort" not sorted"  loop
  sum-low peek2 1597 <> abort" wrong Fibonacci number" ;

: bench ( n -- )
  0 ?do  new-samples  0 cycles !  guest run-guest  check-guest  cycles @ mix  loop  .checksum ;
