\ What declarations do, and what a name then stands for.

defer library-type ( name -- type | 0 )  \ That of the Forth word that C may call by this name.

\ Functions and global variables have one symbol each, however often they are declared.

: more-precise? ( type1 type2 -- flag )
  \ True if type1 tells more than type2.
  over function? if drop >prototyped @ else complete? 0= nip then ;

: merge-type ( type symbol -- )
  {: type symbol :}
  type symbol type-of compatible? 0= if symbol name-of fail-on" % has been declared with another type" then
  type symbol type-of more-precise? if type symbol >type ! then ;

: external ( symbol1 -- symbol2 )
  dup name-of >external {: symbol entry :}
  entry @ if symbol type-of entry @ merge-type else symbol entry !  symbol >depth on then  entry @ ;

: declare-external ( symbol1 -- symbol2 )
  dup name-of  dup >meaning @ over >external @ <> if dup check-new then
  swap external  dup rot >meaning bind ;

: static-node ( symbol -- node )
  \ While its size is not known it has no address, and the code fetches that from the symbol.
  dup give-storage  dup >defined @ 0= if dup need then  dup type-of {: symbol type :}
  symbol >address @ ?dup if type static-object exit then
  symbol >address type pointer-to static-object type object-at ;

: adopt-prototype ( symbol -- )
  \ A function of the library needs no prototype, even if the program declares it without one.
  dup type-of >prototyped @ if drop exit then
  dup name-of library-type ?dup if swap >type ! else drop then ;

: symbol-node ( symbol -- node )
  dup >stand-in @ ?dup if nip  /node save-mem drop  matched-place over >place !  exit then
  dup type-of function? if dup adopt-prototype  dup type-of function-kind new-node exit then
  dup >static @ if static-node else variable-node then ;

: implicit-function ( name -- symbol )
  dup >external @ ?dup if nip exit then
  function-class new-type  int over >base !  new-symbol external ;

: name-node ( name called -- node )
  \ A name that is not declared may be that of a function, as in C89.
  over >meaning @ ?dup if nip nip symbol-node exit then
  over >export @ or 0= if fail-on" % is not declared" then  implicit-function symbol-node ;

\ Variables.

: check-complete ( symbol -- )
  dup type-of complete? 0= if dup blame name-of fail-on" the size of % is not known" then drop ;

: initialize-static ( symbol initializer|0 -- )
  {: symbol initializer :}  symbol >defined on
  initializer 0= if symbol give-storage exit then
  symbol >initialized @ if symbol name-of fail-on" % is initialized twice" then
  initializer symbol type-of lay-out symbol >type !  symbol give-storage
  symbol >address @ fill-static  symbol >initialized on ;

variable frame-end ( -- a-addr )  \ The tree that gives the lowest address in use. It is bound in scopes.

: declare-variable-array ( symbol -- node )
  \ It lies below the last one that is still in scope, so nothing has to be done when a scope ends.
  dup type-of dup pointer-to temporary {: symbol type pointer :}
  pointer type object-at symbol >stand-in !
  pointer  ['] claim-below pointer type-of operation writing doing  frame-end @ with type size-tree with
  assignment  pointer frame-end bind ;

: initialize-automatic ( symbol initializer|0 -- node )
  {: symbol initializer :}
  symbol type-of >size-tree @ if
    initializer ?fail" an array of variable length cannot be initialized"  symbol declare-variable-array exit
  then
  initializer 0= if symbol check-complete  nothing exit then
  initializer symbol type-of lay-out symbol >type !  symbol variable-node fill-automatic ;

: declare-typedef ( symbol -- )
  dup >typedef on  dup name-of >meaning @ {: symbol old :}
  old local? if old >typedef @ symbol type-of old type-of compatible? and ?exit then  symbol enter ;

variable in-old-parameters ( -- a-addr )  \ True between the parameters of a definition and its body.

: declare-old-parameter ( symbol -- )
  dup name-of >meaning @  dup local? 0= if drop name-of fail-on" % is not a parameter" then
  swap type-of adjusted swap >type ! ;

: declare ( specifiers symbol1 -- symbol2 )
  \ Give a name its meaning, which holds in its initializer already.
  {: specifiers symbol :}  symbol blame
  symbol name-of 0= ?fail" this declaration has no name"
  in-old-parameters @ if symbol declare-old-parameter  symbol exit then
  specifiers name" typedef" says? if symbol declare-typedef  symbol exit then
  symbol type-of void = if symbol name-of fail-on" % cannot be void" then
  symbol type-of function?  specifiers name" extern" says? or  scope-depth 0= or {: global :}
  global specifiers name" static" says? or symbol >static !
  symbol >static @ symbol type-of >size-tree @ and if
    symbol name-of fail-on" the length of % must be a constant"
  then
  global if symbol declare-external else symbol enter  symbol then ;

: initialize ( specifiers symbol initializer|0 -- node )
  take-sizes {: specifiers symbol initializer sizes :}
  symbol >typedef @ symbol type-of function? or in-old-parameters @ or if
    initializer if symbol name-of fail-on" % cannot be initialized" then  sizes exit
  then
  symbol >static @ 0= if sizes symbol initializer initialize-automatic discarded and-then exit then
  initializer specifiers name" extern" says? 0= or if symbol initializer initialize-static then  sizes ;

: static-assert ( node1 node2 -- )
  {: test message :}  test constant-value d0<> ?exit
  message first-of cell-of cstring>sstring s" a static assertion has failed: %" fill-in reject ;

\ The definition of a function.

: name-string ( name -- node ) spelling s\" \"%\"" fill-in intern new-vector tuck push string-literal ;

: open-function ( specifiers symbol -- type )
  \ The type has the symbols of this definition's parameters.
  dup type-of {: specifiers symbol type :}  symbol blame
  type function? 0= specifiers name" typedef" says? or ?fail" this is no function; is a semicolon missing?"
  this-function ?fail" a function inside another is not supported"
  specifiers symbol declare to this-function  symbol >place @ this-function >place !
  this-function >xt @ if symbol name-of fail-on" % is defined twice" then  this-function >defined on
  open-scope  type >members each  dup name-of if dup blame enter else drop then  end-each
  in-old-parameters on  type ;

: open-body ( type -- type )
  {: type :}  in-old-parameters off  type >prototyped on  this-function blame  type this-function merge-type
  type parameter-cells this-function assume-cells
  type >members each check-complete end-each
  name" __func__" void new-symbol  this-function name-of name-string over >stand-in !  enter
  type >variadic @ if name" __arguments" signed-char pointer-to new-symbol enter then
  new-frame frame-end bind  type ;

: receive ( symbol -- node )
  \ Take a parameter from the stack. Forth, or a call without a prototype, may pass one that is out of range.
  dup type-of {: symbol type :}  symbol variable-node
  0 type struct? if type pointer-to else type then incoming-kind new-node pinned doing
  type struct? if type object-at else type narrowed then  store ;

: prologue ( type -- vector )
  \ The statements that take the parameters, the last one first.
  new-vector {: type statements :}
  type >variadic @ if name" __arguments" >meaning @ receive statements push then
  type >members each-back receive statements push end-back  statements ;

: close-function ( type node -- )
  {: type body :}  check-labels forget-labels
  type >prologue @ body and-then  nothing return-statement and-then to body
  this-function type prologue body compile-function  close-scope  0 to this-function ;
