\ Handing the preprocessor's tokens to the parser.

: terminal ( "name" -- terminal ) parse-name c-syntax find-symbol ;

terminal identifier constant identifier-terminal ( -- terminal )
terminal type-name constant type-name-terminal ( -- terminal )
terminal label constant label-terminal ( -- terminal )
terminal number constant number-terminal ( -- terminal )
terminal character constant character-terminal ( -- terminal )
terminal string constant string-terminal ( -- terminal )

: learn-keywords ( -- )
  c-syntax >terminals each {: terminal :}
    terminal literal? if terminal terminal symbol-name 1 /string 1- intern >terminal ! then
  end-each ;
learn-keywords

: refuse ( "message<colon>" "names" -- )
  \ Have these keywords give an error wherever they stand.
  ':' parse s" : %" joined {: d: message :}
  begin parse-name dup while message 2swap intern >refusal $! repeat 2drop ;

refuse floating point is not supported: float double _Complex _Float128
refuse this keyword is not supported: _Generic _Atomic _Alignas _Thread_local _Pragma
refuse this extension is not supported: __thread __int128 __asm__ __asm

: stray ( name -- )
  dup spelling drop c@ dup '"' = swap ''' = or ?fail" this quote is not closed on its line"
  fail-on" % cannot stand in a C program" ;

: names-type? ( name -- flag ) >meaning @ dup if >typedef @ then ;

: classify ( token -- terminal )
  dup spelled {: token name :}
  name >refusal $@len if token blame  name name >refusal $@ fail-on then
  name >terminal @ ?dup ?exit
  token type-of case
    word-token of name names-type? if type-name-terminal else identifier-terminal then endof
    number-token of number-terminal endof
    character-token of character-terminal endof
    string-token of string-terminal endof
    token blame name stray
  endcase ;

: offer ( token | 0 -- c-addr u place terminal )
  {: token :}
  token if token spelled spelling  token >place @  token classify
  else name" " spelling  last-place  c-syntax end-of-input then ;

\ Attributes are skipped, but for those that would change what the program does.

: meaningful? ( name -- flag )
  spelling '_' skip 2dup s" __" string-suffix? if 2 - then  s"  % " fill-in
  s"  packed aligned mode vector_size scalar_storage_order ms_struct transparent_union " 2over search nip nip >r
  s"  cleanup constructor destructor alias weak weakref ifunc " 2swap search nip nip r> or ;

: skip-attribute ( -- )
  0 begin
    take-expanded  dup 0= ?fail" an attribute has no end"  dup blame
    dup spelled meaningful? if spelled fail-on" the attribute % is not supported" then  nesting +
  dup 0<= until drop ;

: next-token ( -- token | 0 )
  begin take-expanded dup while  dup spelled name" __attribute__" = while
    drop matched-place skip-attribute at
  repeat then ;

\ The parser reads from a vector that has the next token last. That of a program is refilled.

new-vector constant program-tokens ( -- vector )

: peek-token ( -- token | 0 )
  program-tokens length 0= if next-token program-tokens push then  program-tokens last ;

: offer-next ( vector -- c-addr u place terminal )
  dup program-tokens = if peek-token drop then  dup length if pop offer else drop 0 offer then ;

: parse-c ( i*x vector name -- j*x )
  \ The name tells the grammar what the tokens are.
  word-token new-token over push  ['] offer-next c-syntax parse-tokens ;

:noname ( -- )
  lookahead identifier-terminal = if
    peek-token dup if spelled name" :" = then if label-terminal reclassify then
  then ; is spot-label

: parse-part ( vector name -!- x )
  \ Parse tokens that are not part of the program's stream. They end where the last of them stands.
  last-place {: tokens name outer :}
  tokens length if tokens last blame then  matched-place to last-place
  tokens reverse  tokens name parse-c  outer to last-place ;

:noname ( vector -- flag )
  in-directive on  name" #if" parse-part  in-directive off  constant-value d0<> ; is holds-true?
