\ For SEE: closures. wordsets/gforth/closures.fs shows the code that is taken apart here.

internal

: closure-maker ( addr1 -- addr2 | 0 )
  \ The call of new-closure that belongs to the quotation whose literal ends at addr1, or 0 for a plain quotation.
  code-end swap +do
    i @ ['] new-closure = if i unloop exit then
    i @ branch? ?leave
  i instruction-size +loop 0 ;

5 cells constant /pack ( -- u )  \ The size of the code that stores a value in a closure, or pushes a float from it.

: unpacks? ( addr xt -- flag )
  \ True if the code at addr takes a value from the body of a closure, with the word xt.
  over 4 cells + @ =  swap @ ['] (lit) = and ;

: enclosed ( xt -- #cells #floats addr )
  \ How many values the quotation of a closure pushes, and the address after the code that does so.
  body 0 0 {: addr #cells #floats :}
  begin addr ['] f@ unpacks? while  1 +to #floats  /pack +to addr  repeat
  begin addr ['] @ unpacks? while  1 +to #cells  /pack cell+ +to addr  repeat
  #cells #floats addr ;

: frees-itself? ( addr -- flag )
  \ True if the code at addr, which follows the pushing of the values, frees the closure.
  @ ['] drop <> ;

: place-text-of ( addr1 addr2 -- c-addr u )
  \ The letters that say where a closure lies. Addr1 is its maker, and addr2 what ENCLOSED gives.
  frees-itself? if drop s" h1" exit then
  cell - @ case
    ['] allot-closure of s" d" endof  ['] throw of s" h" endof  ['] execute of s" xt" endof
    s" l" rot
  endcase ;

: short-opening ( #cells #floats -- c-addr u )
  \ The start of the name of a word such as [n:d that encloses so many values; empty if there is none.
  2dup 1 0 d= if 2drop s" [n:" exit then
  2dup 2 0 d= if 2drop s" [d:" exit then
  0 1 d= if s" [f:" else s" " then ;

: note>kind ( note -- kind ) note-column kind-text find-kind ;

: declared-at ( addr -- #cells #floats )
  \ How many values the locals that are declared at addr take from the stacks.
  0 0 next-local @ {: addr #cells #floats note :}
  begin note while note note-address addr = while addr note stored? while
    note note>kind dup kind-cells +to #cells  kind-floats +to #floats
    note local-note following to note
  repeat then then  #cells #floats ;

: .closure-opening ( addr1 xt -- addr2 )
  \ Show the opening of the closure with this maker and quotation; addr2 is where the source of that goes on.
  enclosed {: maker #cells #floats addr :}
  maker addr place-text-of {: d: place :}
  addr frees-itself? if begin addr @ ['] free-closure <> while addr next-instruction to addr repeat then
  addr cell+ {: start :}
  #cells #floats short-opening nip  start declared-at #cells #floats d<> and if
    #cells #floats short-opening place concatenate item  start exit
  then
  s" [{:" item  #cells #floats or if start .taken else start then  s" :}" place concatenate item ;

: past-closure ( addr1 xt -- addr2 )
  \ Step over the code that makes the closure with this maker and quotation. A buffer for it is no local to show.
  next-local @ if next-local @ note-address 2 pick u<= if take-local drop then then
  enclosed drop + /pack * + cell+ ;
