\ For SEE: the source of threaded code, one instruction or idiom at a time.

internal

variable next-comment ( -- a-addr )  \ The note of the next comment to be shown, or 0.

\ The debugger asks where in the output the code at an address is shown.
variable marked-address ( -- a-addr )
variable marked-line ( -- a-addr )
2variable marked-columns ( -- a-addr )

: .comments ( addr -- )
  \ Show the comments that stand before the code at addr, and have not been shown.
  begin next-comment @ while next-comment @ note-address over u<= while
    next-comment @ dup comment-text item  comment-note following next-comment !
  repeat then drop ;

: .token ( addr1 -- addr2 )
  \ Show a literal that is an execution token, as ['] or POSTPONE, and step over it.
  dup operand ticked >r  2 cells +
  dup ['] compile, falls-into?  r@ >compilation @ 0= and if r> postponed cell+ exit then
  s" [']" r> name>string items ;

: .literal ( addr1 -- addr2 )
  \ Show a literal, or the TO or IS that it is part of, and step over it.
  dup operand nameable? if .token exit then
  dup 2 cells +  swap operand {: next x :}
  x 2 cells - nameable?  next next @ falls-into? and if
    next @ x 2 cells - accessor dup if x 2 cells - name>string items  next cell+ exit then  2drop
  then  x number-item next ;

: counted? ( c-addr u -- flag )
  \ True for the string that C" compiles.
  dup if over c@ over 1- = -rot 1 /string quotable? and else nip then ;

: .abort ( c-addr u -- )
  \ Show an ABORT" . It knows no escapes, so one whose text needs them is evaluated from a string.
  2dup quotable? if s\" abort\"" quoted exit then
  s\" ] abort\" " 2swap concatenate s\" \" [" concatenate
  s" [" item  .string  s" evaluate ]" item ;

: .text ( addr1 -- addr2 )
  \ Show a string with the word that compiled it, such as ." , and step over its code.
  dup cell+ sized@  rot next-instruction {: d: text next :}
  next ['] (~~) falls-into? if s" ~~" item  next cell+ exit then
  next ['] drop falls-into?  text counted? and if text 1 /string s\" c\"" quoted  next cell+ exit then
  next ['] (abort") falls-into? if text .abort  next cell+ exit then
  next ['] type falls-into?  text quotable? and if text s\" .\"" quoted  next cell+ exit then
  text .string next ;

: guarded-do ( addr -- c-addr u )
  \ The name of the loop that starts here, if that is one which cannot run the wrong way; else empty.
  dup @ ['] over =  over cell+ dup @ falls-into? and  over 2 cells + ['] (?do) falls-into? and  swap operand and
  case
    ['] min of s" +do" endof  ['] umin of s" u+do" endof
    ['] max of s" -do" endof  ['] umax of s" u-do" endof
    s" " rot
  endcase ;

: does-part-at ( addr -- xt | 0 )
  \ The DOES> part that the code at addr ends the word for, or 0.
  dup 4 cells + code-end =  over @ ['] (lit) = and  over 2 cells + @ ['] set-does> = and
  swap operand and  dup token? if dup does-part-bit has-flag? and else drop 0 then ;

: ?case-ahead ( addr -- )
  \ A CASE looks best before the number or constant that its first OF takes.
  dup @ ['] (lit) =  over @ token? if over @ @ docon = or then  0= if drop exit then
  next-instruction  dup ['] over falls-into? if case-end ?dup if ?case then else drop then ;

defer .opened-code ( xt1 xt2 -- )

: .code ( xt -- ) ['] body .opened-code ;

: .quotation ( addr1 xt -- addr2 )
  \ Show the quotation xt, and step over it, its literal, and any code that makes it a closure.
  swap operand 2 cells +  dup closure-maker {: xt next maker :}
  maker if xt maker [n:l swap .closure-opening indent ;] .opened-code  maker xt past-closure to next
  else s" [:" item indent  xt .code then
  outdent s" ;]" item  next ;

: .idiom ( addr1 -- addr2 )
  \ Show what one word has compiled into several instructions; addr2 is addr1 if there is none here.
  dup local-at? if dup .declaration tuck <> if exit then then
  dup release-at? if /release + exit then
  dup quotation-at ?dup if .quotation exit then
  dup does-part-at ?dup if
    break-line s" does>" item  .code  drop code-end exit
  then
  dup case-end if dup .of 5 cells + exit then
  dup leave? if s" leave" item 3 cells + exit then
  dup guarded-do dup if 2>r 2 cells + dup 2r> .do 2 cells + else 2drop then ;

: .plain ( addr -- )
  \ Show an instruction that is part of no idiom.
  dup @ {: addr xt :}
  xt ['] (do) = if addr s" do" .do exit then
  xt ['] (?do) = if addr s" ?do" .do exit then
  xt loop-end? if addr .loop exit then
  xt branch? if addr .branch exit then
  xt ['] (flit) = if addr cell+ .float exit then
  xt ['] drop =  addr cell+ in-case? and if addr .endcase exit then
  xt shown-code @ = if s" recurse" item exit then
  xt token? xt local-access? 0= and if xt .call exit then
  addr dup instruction-size bounds do i @ number-text s" ," bracketed cell +loop ;

: .instruction ( addr1 -- addr2 )
  \ Show the source for the code at addr1, and step over that code.
  dup .idiom 2dup <> if nip exit then  drop
  dup ?case-ahead
  dup @ ['] (lit) = if .literal exit then
  dup @ ['] (string) = if .text exit then
  dup @ local-access? if dup accessed-local if .access exit then then
  dup .plain  dup instruction-size + ;

: ?mark ( addr1 addr2 -- )
  \ If the address that the debugger asks for lies from addr1 up to addr2, record where the last item is.
  marked-address @ -rot within  marked-line @ 0= and if
    out-line @ marked-line !  item-column @ out-column @ marked-columns 2!
  then ;

: .instructions ( addr -- )
  \ Show the code from addr on. The EXIT at the end is for the caller to show.
  shown-code @ body over ?mark  begin dup in-code? while
    dup .joins  dup .comments
    dup cell+ code-end = if dup local-at? if .declaration then  drop line-is-over off exit then
    dup .instruction tuck ?mark
  repeat drop ;

: (.opened-code) ( xt1 xt2 -- )
  \ Show the code of xt1. Xt2, ( xt1 -- addr ), shows any opening, and says where the rest starts. The code may
  \ lie inside other code, whose state is kept meanwhile.
  shown-code @ labels @ flow-items @ #flow-items @ slot-notes @ {: xt: .opening code places items #items slots :}
  dup shown-code !  find-labels
  dup code-bounds - 2* 4 cells + cleared flow-items !  #flow-items off
  >does @ max-slots and 3 + cells cleared slot-notes !
  shown-code @ .opening .instructions
  code shown-code !  places labels !  items flow-items !  #items #flow-items !  slots slot-notes ! ;

' (.opened-code) is .opened-code

: start-notes ( nt -- )
  \ Go to the first comment and the first local of a word.
  >note @ dup comment-note following next-comment !  local-note following next-local ! ;

: brief? ( nt -- flag )
  \ True for code that can follow its heading on one line.
  dup code-bounds - 8 cells > if drop false exit then
  code-bounds ?do i @ branch? if false unloop exit then  i instruction-size +loop true ;

: .colon ( nt -- )
  \ What follows the name of a colon definition, or DOES> .
  dup start-notes  dup body .comments  indent  dup brief? 0= if break-line then
  dup .code  s" ;" item outdent
  begin dup >end @ 4 cells - operand dup token? while dup does-part-bit has-flag? while nip repeat then drop
  >end @ dup cell - swap ?mark ;
