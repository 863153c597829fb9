\ Replacing two words by one, or by none.

begin-structure /shortcut ( -- u )
  2field: >pair ( shortcut -- a-addr )
  field: >single ( shortcut -- a-addr )
end-structure

new-vector constant shortcuts ( -- vector )

: shortcut ( xt1 xt2 xt3 -- ) /shortcut new  tuck >single !  dup shortcuts push  >pair 2! ;

: learn-shuffles ( -- )
  reach 0 do
    i raiser i tucker i copier shortcut    i tucker ['] drop i burier shortcut
    i raiser i burier ['] noop shortcut    i burier i raiser ['] noop shortcut
    i copier ['] drop ['] noop shortcut    i raiser ['] drop i dropper shortcut
    i burier i copier i tucker shortcut
  loop ;
learn-shuffles

: shorten ( "word1 word2 to word3" -- ) ' '  parse-name 2drop  ' shortcut ;

shorten dup swap  to dup     shorten over over to 2dup    shorten drop drop to 2drop
shorten rot rot   to -rot    shorten -rot -rot to rot     shorten swap over to tuck
shorten swap +    to +       shorten swap *    to *       shorten swap and  to and
shorten swap or   to or      shorten swap xor  to xor     shorten swap =    to =
shorten swap <>   to <>      shorten swap <    to >       shorten swap >    to <
shorten swap <=   to >=      shorten swap >=   to <=      shorten 0= 0=     to 0<>

: shorter ( instruction1 instruction2 -- xt | 0 )
  \ The word that does what both do.
  {: a b :}
  b action executes <> if 0 exit then
  a action pushes = a action fetches = or if b operand ['] drop = ['] noop and exit then
  a action executes <> a >source @ or if 0 exit then
  shortcuts each  dup >pair 2@ a operand b operand d= if >single @ unloop exit then drop  end-each 0 ;

: peephole ( code -- )
  behind begin dup action while {: step :}
    step ['] noop executes? if step behind  step remove else
      step ahead-of step shorter ?dup if step swap turn-into  step ahead-of remove  step else step behind then
    then
  repeat drop ;
