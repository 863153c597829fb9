\ The stacks and the variables of a program that has stopped, and evaluating a text there.
\
\ While it is stopped its stacks are kept aside, top first. So nothing that the user evaluates can upset them.

variable kept-cells ( -- a-addr )  \ A string variable, and so is the next.
variable kept-floats ( -- a-addr )

: #kept-cells ( -- u ) kept-cells $@len cell / ;
: #kept-floats ( -- u ) kept-floats $@len float / ;
: kept-cell ( u -- a-addr ) cells kept-cells $@ drop + ;
: kept-float ( u -- f-addr ) floats kept-floats $@ drop + ;

: keep-stacks ( i*x -- ) ( F: i*r -- )
  depth cells kept-cells $!len  #kept-cells 0 ?do i kept-cell ! loop
  fdepth floats kept-floats $!len  #kept-floats 0 ?do i kept-float f! loop ;

: clear-stacks ( i*x -- ) ( F: i*r -- ) data-base sp!  float-base fp! ;

: restore-stacks ( i*x -- j*x ) ( F: i*r -- j*r )
  \ Make the stacks what they were when the program stopped.
  clear-stacks
  #kept-cells 0 ?do #kept-cells i - 1- kept-cell @ loop
  #kept-floats 0 ?do #kept-floats i - 1- kept-float f@ loop ;

: evaluate-in ( i*x c-addr u frame -- j*x )
  \ Interpret a text on the program's stacks, as if it stood in this frame.
  select-frame 2>r restore-stacks 2r>  state @ >r  state off  ['] evaluate-stopped catch  r> state !  throw ;

\ Telling the host. A variable is two texts: its name and its value.

1000 constant max-told ( -- u )

: tell-count ( u -- ) in-decimal (dap-tell) ;
: tell-cell ( x -- ) number-text (dap-tell) ;
: tell-float ( F: r -- ) float-text (dap-tell) ;

: tell-data-stack ( frame -- )
  drop  #kept-cells max-told min 0 ?do i tell-count  i kept-cell @ tell-cell loop ;

: tell-float-stack ( frame -- )
  drop  #kept-floats max-told min 0 ?do i tell-count  i kept-float f@ tell-float loop ;

: tell-return-stack ( frame -- )
  \ Tell what the word has put there itself, such as the index and the limit of a loop.
  {: frame :}  frame >level @ frame >items @ - cell / max-told min
  frame >site @ 0<> and 0 ?do i tell-count  frame >items @ i cells + @ tell-cell loop ;

: tell-local ( note -- )
  dup note-text (dap-tell)  dup local-place  over names-place? if nip tell-cell exit then
  swap kind-letter case
    'f' of f@ float-text endof
    'z' of dup f@ float-text  rot float+ f@ float-text join-with-space endof
    'd' of 2@ swap number-text >transient  rot number-text join-with-space endof
    swap @ number-text rot
  endcase (dap-tell) ;

: tell-locals ( frame -- )
  select-frame  stop-word @ 0= if exit then
  stop-word @ >note @ begin local-note following ?dup while  dup declared? if dup tell-local then  repeat ;

: one-cell? ( addr nt -- flag )
  \ True for a value, or for a variable whose data ends at addr. That may include some padding.
  {: end nt :}  nt @ dovalue =  nt @ dovar =  end nt body - cell dup 5 + within and  or ;

: tell-variables ( frame -- )
  \ Tell the program's variables and values that the search order finds, the newest first.
  drop  here newest @ 0 {: end nt count :}
  begin nt system? 0=  count max-told < and while
    end nt one-cell? if
      nt visible? if nt name>string (dap-tell)  nt body @ tell-cell  count 1+ to count then
    then
    nt start-of to end  nt >previous @ to nt
  repeat ;

\ The result of a text is all that lies on a stack from the deepest item that it has changed.

: same-cell? ( i*x u -- i*x flag )
  \ True if item u, counted from the bottom, is what the program has there.
  >r  r@ depth 1- <  r@ #kept-cells < and if depth r@ - 1- pick  #kept-cells r@ - 1- kept-cell @ = else false then  rdrop ;

: float-at ( u -- f-addr ) 1+ floats float-base swap - ;

: same-float? ( u -- flag )
  {: u :}  u fdepth #kept-floats min < if u float-at float  #kept-floats u - 1- kept-float float str= else false then ;

: tell-new-floats ( -- ) 0 begin dup same-float? while 1+ repeat  fdepth swap ?do i float-at f@ tell-float loop ;

: tell-result ( i*x -- i*x )
  0 {: u :}
  begin u same-cell? while u 1+ to u repeat  depth u ?do depth i - 1- pick tell-cell loop  tell-new-floats ;
