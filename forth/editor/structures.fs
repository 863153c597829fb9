\ Closing what a program has left open, so that the rest of it compiles as its author meant.

defer unknown ( i*x -- j*x )  \ Compiled in place of what could not be. The checker can conclude nothing from it.
:noname ( -- ) unknown-code throw ; is unknown

: #control-cells ( -- n )
  \ How many cells the open control structures have on the stack.
  depth opening-depth @ - ;

: tell-opened ( addr tag -- addr tag )
  \ The action of item-made: tell the host of a structure that has been opened.
  file-depth @ if 2dup (opened) then  note-item ;

\ The compiler's state before the name that is being compiled. A word that finds a mismatch has destroyed it.

192 constant max-saved-cells ( -- u )
max-saved-cells cells buffer: saved-cells ( -- a-addr )
2variable saved-stack ( -- a-addr )  \ Where those cells were.
7 cells buffer: saved-code ( -- a-addr )  \ HERE, and what suspend-code gives.

: save-compiler ( -- )
  sp@ depth 1- max-saved-cells min cells  2dup saved-stack 2!  saved-cells swap move
  suspend-code here  sp@ saved-code 7 cells move  2drop 2drop 2drop drop ;

: restore-compiler ( i*x -- j*x )
  saved-stack 2@ drop sp!  saved-cells saved-stack 2@ move
  0 6 do saved-code i cells + @ -1 +loop  dp !  resume-code ;

: still-compiling? ( -- flag )
  \ True if the code that was open at save-compiler is still the open one.
  defining @ dup saved-code cell+ @ = and 0<> ;

\ Closing.

: in-quotation? ( -- flag ) defining @ quotation-bit has-flag? ;

: closable? ( -- flag )
  \ True if a control structure or a quotation is open.
  #control-cells 0>  in-quotation? or ;

: tell-unclosed ( i*x -- i*x )
  \ The item of an ENDOF belongs to its CASE .
  depth 1 > if dup endof-tag <> if 2dup (unclosed) then else 0 -1 (unclosed) then ;

: close-item ( i*x -- j*x )
  \ Close the structure whose item is on top. Whatever is not known is dropped a cell at a time.
  #control-cells 3 < if drop exit then
  dup do-tag = if postpone loop exit then
  dup dest-tag =  over case-tag = or if drop 2drop exit then
  dup orig-tag =  over of-tag = or  over endof-tag = or if dup >resolve else drop then ;

: close-innermost ( i*x -- j*x )
  \ Tell the host of the innermost open structure or quotation, and close it.
  tell-unclosed  #control-cells 0> if close-item else reset-control postpone ;] then
  #control-cells 0= if unresolved off then ;

: close-some ( i*x u -- j*x flag )
  \ Close the innermost u structures; false if there are not so many.
  0 ?do closable? 0= if false unloop exit then  close-innermost loop true ;

: (close-definition) ( i*x -- j*x )
  begin closable? while close-innermost repeat  0 0 (unclosed)
  open-structure? if abandon-definition else reset-control postpone unknown postpone ; then ;

: close-definition ( i*x -- j*x )
  \ Close all that is open, and then the definition itself. If that fails, just leave it.
  ['] (close-definition) catch if leave-definition then ;

\ A missing semicolon shows where the next definition begins.

2variable previous-name ( -- a-addr )  \ The name before this one on its line, if that was compiled.

: unindented? ( -- flag )
  \ True if the input line starts with a name.
  source if c@ bl > else drop false then ;

: restart-offset ( -- u true | false )
  \ For an undefined name: where the definition begins that it was to be the name of.
  open-word @ 0<> state @ and  previous-name 2@ nip and 0= if false exit then
  previous-name 2@ s" :" str= if previous-name 2@ drop source-start @ - true exit then
  previous-name 2@ definers among?  unindented? and
  open-word @ home-line source-line @ <> and if 0 true else false then ;
