\ Gforth's words for defining, for the text interpreter, and for the search order.

require ../../support/helpers.fs

testing macros
: clamp, ( n -- ) { limit } ]] dup limit >  \ a comment
    if drop limit then 1.5e 2. "s" [[ ;
t{ 9 :noname [ 5 clamp, ] nip ; execute -> 5 1.5e 2. 1 }t
t{ :noname [ 2 3 * ]l [ 4 lit, comp' + execute ] ; execute -> 10 }t
t{ thrown : t ]] dup~ thrown : t [[ ;~ -> -39 -22 }t

testing names
' + alias plus
t{ 1 2 plus ' plus -> 3 ' + }t
t{ s" made up" nextname 7 constant  s" made up" find-name name>interpret execute -> 7 }t
t{ noname create 5 , latestxt execute @ latest -> 5 0 }t
t{ ' dup >name name>string s" dup" str=  :noname ; >name  12 >name -> true 0 0 }t
t{ ' seed dup >body body> = -> true }t

testing values, deferred words and const-does>
1 value v  1. 2value dv  1e fvalue fv
t{ 2 +to v 2. +to dv 2e +to fv  :noname 3 +to v 3e +to fv ; execute  v dv fv -> 6 3. 6e }t
defer hook  ' 1+ is hook  :noname defers hook 2* ; is hook
t{ 3 hook -> 8 }t
: triple ( n1 n2 "name" -- ) ( F: r -- ) 2 1 const-does> - fnegate ;
5 3 1e triple both
t{ both -> 2 -1e }t

testing struct
struct  char% field >flag  cell% 2* field >pair  float% field >real  char% field >last  end-struct thing%
t{ 0 >flag 0 >pair 0 >real 0 >last thing% -> 0 cell wide? [if] 24 32 8 40 [else] 16 24 8 32 [then] }t
t{ 1 c, thing% %allot dup 7 and here rot - -> 0 thing% nip }t
t{ thing% %alloc free  thing% %size  thing% %alignment -> 0 thing% swap }t
t{ sfloat% double% -> 4 4 cell 2 cells }t

testing strings and ticks are recognized
t{ "a  b\t\"" s\" a  b\t\"" str=  "" nip -> true 0 }t
t{ :noname "x y" `dup ; execute -rot s" x y" str= -> ' dup true }t
t{ ``dup -> s" dup" find-name }t
t{ thrown "open~ thrown `absent~ thrown `~ -> -39 -13 -13 }t

testing converting numbers
t{ s" -12" s>number?  s" 1x" s>number? nip nip  s" $ff" s>unumber? -> -12. true false 255. true }t
t{ s" 5" snumber?  s" 1.5" snumber?  s" x" snumber? -> 5 -1 15. 2 0 }t
t{ '7' digit? 'a' digit? -> 7 true false }t

testing the text interpreter
t{ [ifdef] dup 1 [else] 2 [endif]  [ifundef] dup 3 [then] -> 1 }t
t{ s" a bc" [: parse-name 2drop parse-word nip ;] execute-parsing -> 2 }t
t{ 3 0 [do] [i] [loop]  0 0 [?do] 2 0 [do] [loop] 9 [loop]  1 [for] [i] [next] -> 0 1 2 1 0 }t
t{ :noname [ 6 0 ] [do] [i] [ 2 ] [+loop] ; execute -> 0 2 4 }t
0 [begin] dup 3 < [while]
  1+
[repeat] constant counted-up
t{ counted-up  0 [begin] 1+ dup 2 = [until] -> 3 2 }t

testing vocabularies
vocabulary tools  also tools definitions  : hammer ( -- n ) 1 ;  context @ previous definitions constant tools-wid
t{ [defined] hammer  also tools hammer previous -> false 1 }t
t{ prints also tools order previous~tools Forth Forth Root     Forth ~ -> true }t
t{ tools-wid +order tools-wid +order get-order  tools-wid -order -> ' root >wordlist forth-wordlist dup tools-wid 4 }t
t{ get-order -> ' root >wordlist forth-wordlist dup 3 }t

testing a program may give ENVIRONMENT? an answer of its own
get-current environment-wordlist set-current  : gforth ( -- c-addr u ) s" 0.7.3" ;  set-current
t{ s" gforth" environment? -rot s" 0.7.3" str= -> true true }t

testing a table tells cases apart
table constant exact  exact set-current  1 constant a  2 constant A  definitions
t{ exact >order a A previous  s" b" exact find-name-in -> 1 2 0 }t
