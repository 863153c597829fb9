\ Gforth's rarer ways to define words, its vocabularies, and its hooks.

require ../../support/helpers.fs

testing forward references
forward odd?
: even? ( u -- flag ) dup if 1- odd? else drop true then ;
t{ 1 ' even? catch nip 0<> -> true }t
: odd? ( u -- flag ) dup if 1- even? then ;
t{ 10 even?  10001 even?  7 odd? -> true false true }t
: odd? ( u -- n ) drop 5 ;
t{ 1 even? -> false }t

testing the actions of a word
: twice ( -- n ) 1 ;  opt: drop 2 lit, ;
t{ twice :noname twice ; execute -> 1 2 }t
: split ( -- n ) 1 ;  compsem: 2 lit, ;
t{ split :noname split ; execute -> 1 2 }t
: other ( -- ) 3 lit, ;  intsem: 4 ;
t{ other :noname other ; execute -> 4 3 }t
: chosen ( -- n ) 1 ;  [: drop ['] false ;] set->int  [: drop 5 ['] lit, ;] set->comp
t{ chosen :noname chosen ; execute -> false 5 }t
inline: pair-dup ( a b -- a b a b ) ]] over over [[ ;inline
t{ 1 2 pair-dup  :noname pair-dup ; execute -> 1 2 1 2 1 2 }t

testing words from a prototype
5 constant model  #3. 2value pair-model
t{ 6 ``model create-from copy , reveal  copy -> 6 }t
t{ #4. ``pair-model create-from pair-copy 2, reveal  #1. +to pair-copy pair-copy -> #5. }t
t{ noname 1 constant latestxt noname-from 7 , latestxt execute -> 7 }t
: early ( -- n ) 8 ;  : late ( -- ) ;
t{ ``early make-latest immediate  :noname early literal ; execute -> 8 }t
: revealed ( n -- 0 ) [ reveal ] dup if 1- revealed then ;
t{ 3 revealed -> 0 }t

testing replacing a word
: old ( -- n ) 1 ;  : caller ( -- n ) 0 10000 0 do old + loop ;
t{ caller  :noname 2 ; ' old replace-word  caller -> 10000 20000 }t

testing code fields
: maker ( "name" -- ) create 9 , does> @ ;  maker made  create plain 4 ,
t{ ' caller >code-address  ' model >code-address  ' plain >code-address -> docol: docon: dovar: }t
t{ ' made >code-address  ' plain >does-code  plain ' made >does-code execute -> dodoes: 0 4 }t
t{ ' made >definer ' plain definer!  plain -> 4 }t
t{ ' 1+ ' plain does-code!  plain -> ' plain >body 1+ }t

testing names
t{ ``made name>link  ' made xt>name  ' made look -> ``maker ``made ``made true }t
t{ in-colon-def? :noname [ in-colon-def? ] literal ; execute -> false true }t

testing vocabularies
cs-vocabulary exact  in exact : Up 1 ;
cs-wordlist constant apart  apart in-wordlist variable Inside
t{ exact:Up  thrown exact:up~  "Inside" apart find-name-in 0<>  "inside" apart find-name-in -> 1 -13 true 0 }t
t{ prints ' exact >wordlist .voc apart .voc~exact apart ~ -> true }t
t{ 0 [: apart = - ;] map-vocs -> 1 }t
t{ also root forth-wordlist forth previous -> forth-wordlist }t
: moved ( -- n ) 6 ;
t{ ' moved apart reveal!  "moved" apart find-name-in execute -> 6 }t

testing the hooks of the text interpreter
variable calls
: note-call ( -- ) 1 calls +! ;
: counting ( c-addr u xt -- n ) 0 calls !  ['] note-call swap ['] evaluate wrap-xt  calls @ ;
t{ "1 drop" ' before-word counting  "1 drop" ' before-line counting -> 3 1 }t
0 calls !  ' note-call is line-end-hook
' noop is line-end-hook
t{ calls @ -> 1 }t

testing parsing
t{ "--" string-parse a-b-- "a-b" str= -> true }t
t{ 2 0 [do] int-[i] [loop] -> 0 1 }t

testing words of earlier Gforths
t{ defined dup  defined nothing-here  nil  "dup" sfind -> true false 0 ' dup -1 }t
t{ :noname c" 12" number c" 1.5" number ; execute -> #12. #15. }t
t{ :noname c" 12" number? c" x" number? nip ; execute  :noname c" x" number ; catch 0<> -> 12 -1 0 true }t
defer action
t{ ' abs <is> action what's action  ' dup :noname [is] action ; execute what's action -> ' abs ' dup }t
: two-way ( n "name" -- )
  create-interpret/compile ,  interpretation> @ <interpretation  compilation> @ 1+ lit, <compilation ;
5 two-way way
t{ way :noname way ; execute -> 5 6 }t
t{ $f0 pad c!  3 pad cset  $10 pad creset  $81 pad ctoggle  pad c@  :noname ctrl c ; execute -> $62 3 }t
t{ :noname do leave [ leave-sp @ 0<> calls ! ] loop ; drop  calls @ leave-sp @ -> true 0 }t
t{ "X:deferred" environment? -> true }t

testing choices that the standard leaves open
t{ :noname { a -- b} a ; 1 swap execute  :noname { a -- {b} } a ; 2 swap execute -> 1 2 }t
t{ align 1 c, here align c@  1 c, here falign c@ -> bl bl }t
t{ 1 c, here create padded c@ -> bl }t
t{ 5 >r 1 2 2>r 2r@ 2r> r@ rdrop -> 1 2 1 2 5 }t
t{ thrown r>~  thrown 0 abort" no"~  thrown 1 abort" yes"~ -> -14 0 -2 }t
t{ "12," s>number  "x" s>number -> #12. #0. }t
t{ "-12x" s>number? dpl @ -> #12. false -1 }t
: flag-of ( "name" -- n ) bl word find nip ;
t{ flag-of does> flag-of s" flag-of to flag-of dup  ``to immediate? -> 1 1 1 -1 true }t
t{ s" ab" s" cd" append over -rot "abcd" str= swap free  s" ab" drop free -> true 0 0 }t
t{ "\u00e4\u20ac\ud83d\ude00\U0001F600\u0041" "ä€😀😀A" str= -> true }t
t{ "\ud83d\u0041" "\ud83dA" str= -> true }t

testing a program says where it is
: show-place ( "name" "name" -- ) parse-name 2drop parse-name 2drop  input-error-data 2drop drop .error-line ;
t{ "1 x 2" ' show-place ' execute-parsing $tmp "1 >>>x<<< 2" str= -> true }t
#line 700 "elsewhere.fs"
t{ sourceline# sourcefilename "elsewhere.fs" str= -> 701 true }t
