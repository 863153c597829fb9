\ Names, the scopes that give them meanings, and errors. Each spelling has one record, so names compare by = .

begin-structure /name ( -- u )
  field: >same-hash ( name -- a-addr )
  field: >macro ( name -- a-addr )
  field: >terminal ( name -- a-addr )  \ What a keyword or a punctuator is to the parser.
  field: >refusal ( name -- a-addr )  \ A string variable that says why a keyword is not supported.
  field: >operator ( name -- a-addr )
  field: >meaning ( name -- a-addr )  \ The symbol that it stands for in the current scope.
  field: >tag ( name -- a-addr )  \ The symbol of the struct, union or enum that it names there.
  field: >label ( name -- a-addr )
  field: >external ( name -- a-addr )  \ The symbol of the global variable or the function.
  field: >export ( name -- a-addr )  \ The Forth word that C may call by this name.
  field: >spelling-size ( name -- a-addr )  \ The spelling follows.
end-structure

: spelling ( name -- c-addr u ) dup /name + swap >spelling-size @ ;

4096 constant #chains ( -- u )
#chains cells new constant chains ( -- a-addr )

: chain ( c-addr u -- a-addr ) 0 -rot bounds ?do 31 * i c@ + loop  #chains 1- and chains swap th ;

: intern ( c-addr u -- name )
  2dup chain {: c-addr u chain :}
  chain @ begin dup while  dup spelling c-addr u str= ?exit  >same-hash @  repeat drop
  /name u + new  u over >spelling-size !  c-addr over spelling move  chain @ over >same-hash !  dup chain ! ;

: name" ( C: "ccc<quote>" -- ) ( -- name ) '"' parse intern postpone literal ; immediate compile-only

: matched-name ( -- name )
  \ The spelling of the token that the parser has matched last.
  lexeme drop /name - ;

\ A scope is a log of the cells that have been changed in it.

new-vector constant undo-log ( -- vector )
new-vector constant scopes ( -- vector )  \ The length of the log where each open scope began.

: scope-depth ( -- u ) scopes length ;
: open-scope ( -- ) undo-log length scopes push ;

: close-scope ( -- ) scopes pop begin dup undo-log length < while undo-log pop undo-log pop ! repeat drop ;

: bind ( x a-addr -- )
  \ Store x, until the current scope ends.
  dup undo-log push  dup @ undo-log push  ! ;

\ An error is reported at the token that was matched last, unless AT has named another place since.

: at ( place -- ) to matched-place ;

: fail-on ( name c-addr u -- ) rot spelling 2swap fill-in reject ;

: fail" ( C: "ccc<quote>" -- ) ( -- ) postpone s" postpone reject ; immediate compile-only

: ?fail" ( C: "ccc<quote>" -- ) ( flag -- ) postpone if postpone fail" postpone then ; immediate compile-only

: fail-on" ( C: "ccc<quote>" -- ) ( name -- )
  \ Fail, with the name in place of the message's percent sign.
  postpone s" postpone fail-on ; immediate compile-only
