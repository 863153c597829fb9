\ Expanding macros. Each token knows the macros that it has come out of, and is not expanded by those again.

begin-structure /macro ( -- u )
  field: >has-parameters ( macro -- a-addr )
  /vector +field >parameters ( macro -- vector )  \ Their names.
  field: >takes-rest ( macro -- a-addr )  \ True if the last one stands for all further arguments.
  /vector +field >replacement ( macro -- vector )
  field: >computer ( macro -- a-addr )  \ For one like __LINE__, an xt that gives its text: ( -- c-addr u ).
end-structure

new-vector value pending ( -- vector )  \ The tokens that are still to be read, the next one last.

: put-back ( vector -- ) each-back pending push end-back ;
: next-is? ( name -- flag ) pending length if pending last spelled = else drop false then ;

defer take-token ( -- token | 0 )  \ The next pending one, once the directives before it have been obeyed.
defer take-expanded ( -- token | 0 )  \ The same, once it is no macro.

: expanded ( vector1 -- vector2 )
  pending new-vector {: outer result :}  new-vector to pending  put-back
  begin take-expanded ?dup while result push repeat  pending free-vector  outer to pending  result ;

\ Arguments.

: nesting ( token -- n ) spelled dup name" (" = 1 and swap name" )" = + ;

: take-argument ( macro vector -- token )
  \ Add the next argument to the vector. The token is the comma or the parenthesis after it.
  new-vector {: macro arguments argument | depth :}  argument arguments push
  macro >takes-rest @ arguments length macro >parameters length = and {: takes-rest :}
  begin
    take-token  dup 0= ?fail" the arguments of this macro have no end"  dup nesting +to depth
    depth 0<  over spelled name" ," = depth 0= and takes-rest 0= and or 0=
  while argument push repeat ;

: take-arguments ( name -- vector token )
  \ The token is the closing parenthesis.
  dup >macro @ new-vector {: name macro arguments :}  pending pop drop
  begin macro arguments take-argument  dup spelled name" ," = while drop repeat
  macro >parameters length {: wanted :}
  wanted 0= arguments length 1 = and if arguments last length 0= if arguments empty-out then then
  macro >takes-rest @ arguments length 1+ wanted = and if new-vector arguments push then
  arguments length wanted <> if name fail-on" the macro % has the wrong number of arguments" then
  arguments swap ;

\ The operators # and ## .

: .escaped ( c-addr u -- ) bounds ?do i c@ dup '"' = over '\' = or if '\' emit then emit loop ;

: has-quotes? ( token -- flag ) type-of dup string-token = swap character-token = or ;

: .tokens ( vector escaped -- )
  \ Print tokens; if the flag is true, as they would stand between quotes.
  {: escaped :}
  false swap each {: token :}
    token >spaced @ and if space then
    token spelled spelling  token has-quotes? escaped and if .escaped else type then  true
  end-each drop ;

: tokens>text ( vector escaped -!- c-addr u ) ['] .tokens $tmp ;

: quoted ( c-addr1 u1 -- c-addr2 u2 ) s\" \"%\"" fill-in ;
: stringized ( vector1 -- vector2 ) true tokens>text quoted tokens-of ;

: pasted ( token1 token2 -- token3 )
  {: left right :}  left spelled spelling right spelled spelling joined intern {: name :}
  name spelling tokens-of  dup length 1 <> if name fail-on" pasting gives %, which is not one token" then
  last  left >spaced @ over >spaced ! ;

\ Substitution.

: argument-for ( token macro vector1 -- vector2 | 0 )
  {: token macro arguments :}
  token spelled macro >parameters index-of  dup 0< if drop 0 else arguments nth then ;

: spelled-at ( u macro -- name | 0 ) >replacement 2dup length u< if nth spelled else 2drop 0 then ;

: piece ( u macro vector1 -- vector2 )
  \ What token number u of the replacement gives, with these arguments.
  {: u macro arguments :}  u macro >replacement nth {: token :}
  token macro arguments argument-for {: argument :}
  argument 0= if token copy-token  matched-place over >place !  new-vector tuck push exit then
  u 1- macro spelled-at name" #" = if argument stringized exit then
  u 1- macro spelled-at name" ##" =  u 1+ macro spelled-at name" ##" = or if argument copy-vector exit then
  matched-place  argument expanded  swap at ;

: is-operator? ( u macro -- flag )
  tuck spelled-at  dup name" ##" =  swap name" #" = rot >has-parameters @ and or ;

: after-comma? ( u macro -- flag )
  \ True for the last parameter in , ## __VA_ARGS__ . The comma goes if there are no more arguments.
  {: u macro :}
  macro >takes-rest @ 0= if false exit then
  u 2 - macro spelled-at name" ," =  u macro spelled-at macro >parameters last = and ;

: space-like ( u macro vector -- )
  \ Give the first token of a piece the space that token number u has, or the # before that.
  {: u macro piece :}  piece length 0= ?exit
  u 1- macro spelled-at name" #" = u + macro >replacement nth >spaced @
  0 piece nth copy-token  tuck >spaced !  0 piece slot ! ;

: paste-on ( u macro vector1 vector2 -- )
  \ Join the last token of the result, vector2, to the first of the piece that token number u has given.
  {: u macro piece result :}
  u macro after-comma? if piece length 0= if result pop drop then  exit then
  piece length if result pop 0 piece pop-at pasted result push then ;

: substituted ( macro vector1 -- vector2 )
  \ The replacement, with these arguments. An empty one beside ## leaves nothing to paste.
  new-vector {: macro arguments result | has-left :}
  macro >replacement length 0 ?do i macro is-operator? 0= if
    i macro arguments piece  i 1- macro spelled-at name" ##" = has-left and {: piece pasting :}
    i macro piece space-like  piece length pasting or to has-left
    pasting if i macro piece result paste-on then  piece result push-all
  then loop  result ;

\ Expansion.

: hidden? ( macro token -- flag ) >hidden @ dup if holds? else nip then ;

: hidden-in-both ( token1 token2 -- vector )
  new-vector {: a b both :}
  a >hidden @ if a >hidden @ each  dup b hidden? if both push else drop then  end-each then  both ;

: hiding ( token1 vector -- token2 )
  \ A copy that is hidden from these macros too.
  swap copy-token {: macros token :}  token >begins-line off
  token >hidden @ if
    token >hidden @ copy-vector  macros each  dup token hidden? if drop else over push then  end-each
  else macros then  token >hidden !  token ;

: replace ( token vector1 vector2 -- )
  \ Put the tokens vector1 in place of the name of a macro, hidden from it and from those in vector2.
  {: name tokens hidden :}  name spelled >macro @ hidden push
  tokens each-back hidden hiding pending push end-back
  tokens length if name >spaced @ pending last >spaced ! then ;

: computed-text ( macro -!- c-addr u ) >computer perform ;

: expand? ( token -- flag )
  \ If the token begins a use of a macro, put back what that stands for.
  dup spelled >macro @ {: token macro :}
  macro 0= if false exit then  macro token hidden? if false exit then
  macro >has-parameters @ name" (" next-is? 0= and if false exit then
  matched-place  token blame  token
  macro >has-parameters @ if token spelled take-arguments else 0 token then {: arguments closer :}
  macro >computer @ if macro computed-text tokens-of else macro arguments substituted then
  token closer hidden-in-both replace  at true ;

:noname ( -- token | 0 ) begin take-token dup while  dup expand? while  drop  repeat then ; is take-expanded
