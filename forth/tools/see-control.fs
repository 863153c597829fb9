\ For SEE: control structures. It keeps the control-flow stack that compiling its output would, so
\ any branches at all can be written, if need be with CS-ROLL.

internal

variable shown-code ( -- a-addr )  \ The colon definition, DOES> part or quotation being shown.

\ Each cell of that code has a label: twice the number of BEGINs before it, plus one if any
\ other branch leads to it.
variable labels ( -- a-addr )

: code-end ( -- addr ) shown-code @ >end @ ;
: in-code? ( addr -- flag ) shown-code @ body code-end within ;
: label ( addr -- a-addr ) shown-code @ body - labels @ + ;

: label-branch ( addr -- )
  \ Count the branch at addr in the label of its target.
  dup operand dup in-code? 0= if 2drop exit then
  2dup u>=  rot @ jump? and
  swap label swap if 2 swap +! else dup @ 1 or swap ! then ;

: find-labels ( -- )
  \ Label the targets of all branches in the code.
  shown-code @ code-bounds 2dup - cleared labels !
  ?do i @ branch? if i label-branch then  i instruction-size +loop ;

: falls-into? ( addr xt -- flag )
  \ True if xt is at addr, and only the code before it leads there.
  over in-code? if over @ = swap label @ 0= and else 2drop false then ;

\ An item of the control-flow stack is an address and a tag. The address of a dest is its own, and
\ that of any other item is where it ends.
variable flow-items ( -- a-addr )
variable #flow-items ( -- a-addr )

: flow-item ( u -- a-addr )
  \ Item u of the control-flow stack; 0 is the top.
  #flow-items @ swap - 2* cells flow-items @ + ;

: >flow ( addr tag -- ) 1 #flow-items +!  0 flow-item 2! ;
: flow> ( -- addr tag ) 0 flow-item 2@  #flow-items @ 1- 0 max #flow-items ! ;
: on-top? ( addr tag -- flag ) 0 flow-item 2@ d= ;
: top-tag ( -- tag ) 0 flow-item @ ;

: flow-depth ( addr tag -- n )
  \ How deep the item lies, or -1.
  #flow-items @ 0 ?do 2dup i flow-item 2@ d= if 2drop i unloop exit then loop 2drop -1 ;

: take-flow ( addr tag -- )
  \ Take an item off the control-flow stack, from any depth.
  flow-depth dup 0< if drop exit then
  dup if dup number-text s" cs-roll" bracketed then
  >r  r@ 1- flow-item r@ flow-item r> 2* cells move  -1 #flow-items +! ;

\ Showing a word that opens a structure, ends it, or does both, with the indentation that goes with it.
: opening ( c-addr u -- ) item indent break-line ;
: ending ( c-addr u -- ) outdent break-line item break-line ;
: dividing ( c-addr u -- ) ending indent ;

: .joins ( addr -- )
  \ Show the THENs and BEGINs that stand before the code at addr.
  begin dup orig-tag flow-depth 0< 0= while dup orig-tag take-flow s" then" ending repeat
  dup label @ 2/ 0 ?do dup dest-tag >flow  break-line s" begin" opening loop drop ;

: branch-to ( addr1 addr2 -- addr3 )
  \ The first branch from addr1 on that leads to addr2, or the end of the code.
  code-end rot ?do
    i @ branch? if i operand over = if drop i unloop exit then then
  i instruction-size +loop drop code-end ;

: leaves-loop? ( addr -- flag )
  \ True if the branch at addr leads past the end of the BEGIN loop that it is directly in.
  top-tag dest-tag <> if drop false exit then
  dup 0 flow-item cell+ @ branch-to swap operand u< ;

: in-case? ( addr -- flag )
  \ True if the innermost structure is a CASE that ends at addr.
  dup case-tag on-top? swap endof-tag on-top? or ;

: clause? ( addr -- flag )
  \ True if the branch at addr skips code that ends by leaving the CASE that it is directly in.
  dup operand 2 cells -  dup rot code-end within 0= if drop false exit then
  dup @ ['] (branch) = swap operand in-case? and ;

: .if ( addr -- )
  \ Show the conditional forward branch at addr, as ?OF, WHILE or IF.
  dup clause? if operand of-tag >flow  s" ?of" item indent exit then
  dup leaves-loop? if flow> rot operand orig-tag >flow >flow  s" while"
  else operand orig-tag >flow  s" if" then opening ;

: .back ( addr -- )
  \ Show the backward branch at addr, as UNTIL, REPEAT or AGAIN.
  dup operand dest-tag take-flow
  dup @ ['] (0branch) = if drop s" until" ending exit then
  2 cells + orig-tag on-top? if flow> 2drop outdent s" repeat" else s" again" then ending ;

: .ahead ( addr -- )
  \ Show the unconditional forward branch at addr, as ENDOF, ELSE or AHEAD.
  dup 2 cells + of-tag on-top? if
    flow> 2drop  operand endof-tag >flow  s" endof" item outdent break-line exit
  then
  dup 2 cells + orig-tag on-top? if flow> 2drop s" else" dividing else s" ahead" opening then
  operand orig-tag >flow ;

: .branch ( addr -- )
  dup operand over u<= if .back else dup @ ['] (branch) = if .ahead else .if then then ;

: past-loop ( addr1 -- addr2 )
  \ The end of the counted loop whose body starts at addr1.
  dup begin over branch-to dup code-end u< while
    dup @ loop-end? 0= while  2 cells +
  repeat then nip 2 cells + ;

: .do ( addr c-addr u -- )
  \ Show the start of the counted loop at addr, with the word of this name.
  opening  next-instruction past-loop do-tag >flow ;

: .loop ( addr -- )
  \ Show the end of a counted loop. Its name is that of the primitive without the parentheses.
  dup 2 cells + do-tag take-flow  @ name>string 2 - swap 1+ swap ending ;

: leave? ( addr -- flag )
  \ True if the code at addr is what LEAVE compiles.
  dup @ ['] unloop =  over cell+ ['] (branch) falls-into? and 0= if drop false exit then
  #flow-items @ 0 ?do
    i flow-item @ do-tag = if cell+ operand i flow-item cell+ @ = unloop exit then
  loop drop false ;

: one-name? ( addr1 addr2 -- flag )
  \ True if the code at both addresses was compiled from the same name in the source.
  shown-code @ place-of swap shown-code @ place-of = ;

: case-end ( addr1 -- addr2 | 0 )
  \ If an OF was compiled at addr1, the end of its CASE.
  {: addr :}
  addr @ ['] over =  addr cell+ ['] = falls-into? and  addr 2 cells + ['] (0branch) falls-into? and
  addr 4 cells + ['] drop falls-into? and  dup if drop addr addr 4 cells + one-name? then  0= if 0 exit then
  addr 3 cells + @ 2 cells - {: last :}
  last addr code-end within  dup if drop last @ ['] (branch) = then  0= if 0 exit then
  last operand  dup last 3 cells + code-end within if dup cell - @ ['] drop = and else drop 0 then ;

: ?case ( addr -- )
  \ Open the CASE that ends at addr, unless it is open.
  dup in-case? if drop else case-tag >flow  break-line s" case" opening then ;

: .of ( addr -- ) dup case-end ?case  3 cells + @ of-tag >flow  s" of" item indent ;

: .endcase ( addr -- )
  cell+ begin dup in-case? while flow> nip case-tag = until then drop  s" endcase" ending ;
