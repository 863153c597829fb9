\ The Forth words that C may call, and giving a definition to all that a program has used.

begin-structure /export ( -- u )
  field: >exported ( export -- a-addr )  \ The xt.
  field: >prototype ( export -- a-addr )  \ Its text, which is parsed only if a program needs it.
  field: >export-type ( export -- a-addr )
end-structure

: declared-name ( c-addr u -- name )
  \ The name in a prototype: the word before the first parenthesis.
  '(' $split 2drop -trailing  2dup bl scan-back nip /string  '*' skip intern ;

: c-extern ( xt "prototype<eol>" -- )
  \ A Forth comment may follow the prototype.
  /export new {: xt export :}  xt export >exported !
  #lf parse '\' $split 2drop save-mem
  2dup declared-name export swap >export !  s" <prototype>" open-text export >prototype ! ;

:noname ( name -- type | 0 )
  >export @ {: export :}  export 0= if 0 exit then
  export >export-type @ 0= if
    matched-place  export >prototype @ tokenize name" #export" parse-part type-of export >export-type !  at
  then  export >export-type @ ; is library-type

: same-cells? ( symbol type -- flag )
  \ True if the program's calls fit a function of this type.
  {: symbol type :}
  symbol type-of base-of cells-of type base-of cells-of =
  symbol type-of >prototyped @ if symbol type-of parameter-cells type parameter-cells = and then
  symbol >assumed-cells @ if symbol >assumed-cells @ 1- type parameter-cells = and then ;

: link-function ( symbol -- )
  dup name-of dup library-type {: symbol name type :}
  type 0= if name fail-on" % is not defined, by the program or by the library" then
  symbol type same-cells? 0= if name fail-on" % is declared otherwise than in the library" then
  name >export @ >exported @ symbol define-function ;

: link-variable ( symbol -- )
  dup >defined @ 0= if name-of fail-on" % is declared, but never defined" then
  dup type-of array? over type-of complete? 0= and if dup type-of base-of 1 array-of over >type ! then
  dup check-complete  give-storage ;

: link-all ( -- )
  needed each  dup >first-use @ at
    dup type-of function? if dup >xt @ if drop else link-function then else link-variable then
  end-each  needed empty-out ;

: start-afresh ( -- )
  \ Forget what an error may have left half done.
  begin scope-depth while close-scope repeat  forget-labels  0 to this-function  nothing pending-sizes !
  in-old-parameters off  in-directive off  needed each >first-use off end-each  needed empty-out
  pending empty-out  program-tokens empty-out  open-ifs empty-out  included-files empty-out ;

: compile-text ( c-addr1 u1 c-addr2 u2 -!- )
  \ Compile the text c-addr1 u1, which is that of the file c-addr2 u2.
  start-afresh  push-text  s" <predefined>" push-header  program-tokens name" #program" parse-c  link-all ;
