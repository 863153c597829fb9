\ Allocation within a block, after Koopman. Each fetch is paired with the last access to its variable,
\ where the value was on top of the stack. There a copy is tucked beneath everything, and the fetch becomes
\ the shuffle that brings it up again. The closest pairs go first, so that longer ones come to lie
\ beneath them, and no shuffle that has been chosen has to change.
\
\   b @  5 +  a !  b @        becomes        b @  dup  5 +  a !

begin-structure /pair ( -- u )
  field: >earlier ( pair -- a-addr )  \ The instruction before which the value is on top.
  field: >later ( pair -- a-addr )  \ The fetch.
  field: >distance ( pair -- a-addr )
end-structure

: on-top-before ( instruction1 -- instruction2 ) dup action fetches = if behind then ;

: last-access ( instruction1 -- instruction2|0 u )
  \ The access to the same variable that comes last before instruction1, and how far before.
  dup operand 0 {: variable distance :}
  begin ahead-of  1 +to distance  dup action while
    dup access? over operand variable = and if distance exit then
  repeat drop 0 0 ;

: pairs-in ( code -- vector )
  new-vector {: pairs :}
  each-step {: step :}
    step action fetches = if step last-access over if
      /pair new  tuck >distance !  swap on-top-before over >earlier !  step over >later !  pairs push
    else 2drop then then
  end-steps
  pairs [: ( pair -- u ) >distance @ ;] sort-by  pairs ;

: raise-heights ( instruction1 instruction2 -- )
  \ There is one more item beneath these two, and beneath all between them.
  {: last :}  begin 1 over >height +!  dup last <> while behind repeat drop ;

: allocate-pair ( pair -- )
  dup >earlier @ swap >later @ {: earlier later :}
  earlier height reach >  later height reach >= or ?exit
  later later height raiser turn-into
  earlier height 1- tucker executes earlier insert-before drop  earlier later raise-heights ;

: allocate-pairs ( code -- ) pairs-in  dup each dup allocate-pair free throw end-each  free-vector ;
