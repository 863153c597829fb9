\ Advice on an undefined word: the names that it is closest to, or where it is to be found.

internal

: same-letter? ( c-addr1 c-addr2 -- flag ) c@ toupper swap c@ toupper = ;

: transposed? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if two strings start with the same two letters, in the opposite order.
  rot min 2 < if 2drop false exit then  2dup 1+ same-letter? -rot swap 1+ same-letter? and ;

: near? ( c-addr1 u1 c-addr2 u2 n -- flag )
  \ True if at most n characters added, dropped, changed or exchanged make one string the other.
  {: a #a b #b n :}
  #a #b - abs n > if false exit then
  #a #b min 0= if true exit then
  a b same-letter? if a #a 1 /string b #b 1 /string n recurse exit then
  n 0= if false exit then
  a #a 1 /string b #b n 1- recurse
  a #a b #b 1 /string n 1- recurse or
  a #a 1 /string b #b 1 /string n 1- recurse or
  a #a b #b transposed? if a #a 2 /string b #b 2 /string n 1- recurse or then ;

3 constant max-suggestions ( -- u )
variable #suggestions ( -- a-addr )

defer .suggestion ( c-addr u -- )  \ An editor takes each one as a quick fix.
' type is .suggestion

: suggest ( c-addr u -- )
  \ Print one more suggestion, unless there are enough.
  #suggestions @ max-suggestions = if 2drop exit then
  #suggestions @ if ."  or " else ." did you mean " then  .suggestion  1 #suggestions +! ;

: suggest-near ( nt n -- )
  \ Try the words from nt back, so that the program's own come first.
  >r begin ?dup while
    dup name>string detail r@ near? if dup visible? if dup name>string suggest then then
    >previous @
  repeat rdrop ;

: suggest-names ( n -- )
  \ Suggest the locals and words that are at most n changes away from the undefined name.
  scope @ over suggest-near  newest @ swap suggest-near ;

: suggest-gap ( u -- )
  \ Suggest a space after the first u characters.
  >r detail drop r@ detail r> /string join-with-space suggest ;

: needs-space? ( c-addr u -- flag )
  \ True for the name of a word that parses, and that people tend to join to what follows.
  2dup s" :" str= >r  2dup s" (" str= >r  2dup s" \" str= >r
  2dup + 1- c@ '"' = -rot find-name 0<> and  r> or r> or r> or ;

: suggest-spaces ( -- )
  \ Suggest a space after a word that parses, or before a semicolon.
  detail 1 ?do dup i needs-space? if i suggest-gap drop unloop exit then loop drop
  detail 1- + c@ ';' =  detail 1- find-name 0<> and if detail nip 1- suggest-gap then ;

: hidden-in ( -- wid | 0 )
  \ A wordlist of the program's that has the word.
  newest @ begin dup system? 0= while
    dup revealed-bit has-flag? if dup name>string detail name= if >wordlist @ exit then then
    >previous @
  repeat drop 0 ;

: .hidden ( wid -- )
  \ Say that the word is in this wordlist, which is not searched.
  dup named? if ." it is in the wordlist " name>string type ." , which"
  else drop ." it is in a wordlist that" then
  ."  is not in the search order" cr ;

: .suggestions ( -- )
  \ Print the advice on an undefined name.
  hidden-in ?dup if .hidden exit then
  #suggestions off  detail-length @ 2 < if exit then  suggest-spaces
  #suggestions @ 0=  detail-length @ 2 > and if 1 suggest-names then
  #suggestions @ 0=  detail-length @ 5 > and if 2 suggest-names then
  #suggestions @ if ." ?" cr then ;

: explain-undefined ( n -- )
  dup defers explain  undefined-word =  detail-code @ undefined-word = and if .suggestions then ;

' explain-undefined is explain
