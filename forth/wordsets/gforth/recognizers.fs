\ Gforth's recognizers of ->value, vocabulary:word, <body>, ${NAME}, 1e+2ei and recognizer?text.

internal

: enclosed ( c-addr1 u1 c-addr2 u2 char -- c-addr3 u3 )
  \ What stands in the first string between the second and a final char; u3 is 0 if it has no such form.
  {: d: text d: opening closing :}
  text opening string-prefix?  text nip opening nip > and if text + 1- c@ closing = else false then
  if text opening nip /string 1- else 0 0 then ;

: perform-operation ( i*x n nt -- j*x )
  \ The interpreting action of TRANSLATE-TO.
  dup local-bit has-flag? if dup not-interpretable then  nt>xt swap operate ;

: operation, ( n nt -- ) swap compile-operation ;
: postpone-operation ( n nt -- ) dup local-bit has-flag? if dup wrong-kind then  ]] 2literal operation, [[ ;

: compile-getenv ( c-addr u -- ) slit, postpone getenv ;
: postpone-getenv ( c-addr u -- ) slit, postpone compile-getenv ;
: postpone-complex ( F: r1 r2 -- ) compile-complex postpone compile-complex ;

: has-operation? ( nt n -- flag )
  \ True if operation n, such as TO, can be performed on the word.
  over local-bit has-flag? if 2drop true exit then
  swap nt>xt swap [: operation-steps nip nip ;] catch if 2drop false else ['] n/a <> then ;

: literal-float? ( c-addr u -- flag ) ( F: -- r | )
  \ Convert a string as REC-FLOAT would; false if it is no float.
  rec-float translate-none <> ;

: split-complex ( c-addr u1 u2 -- flag ) ( F: -- r1 r2 | )
  \ Read two floats, of which the second starts with a sign at offset u2.
  {: text size offset :}
  text offset + c@ dup '+' <> swap '-' <> and if false exit then
  text offset literal-float? 0= if false exit then
  text size offset /string literal-float?  dup 0= if fdrop then ;

public

' perform-operation ' operation, ' postpone-operation translate: translate-to ( -- token )
  \ The translation token for operation n of a TO-TABLE: on a value: ( n nt token ).

' getenv ' compile-getenv ' postpone-getenv translate: translate-env ( -- token )
  \ The translation token for the environment variable of this name: ( c-addr u token ).

' noop ' compile-complex ' postpone-complex translate: translate-complex ( -- token )
  \ The translation token for a complex number, which is two floats.

: rec-filter ( c-addr u xt1 xt2 -- translation )
  \ Recognize with xt2, and keep the result if xt1, ( translation -- translation flag ), accepts it.
  {: xt: accept? xt: recognize :}  depth 2 - fdepth {: #cells #floats :}
  recognize accept? if exit then
  begin depth #cells > while drop repeat  begin fdepth #floats > while fdrop repeat  translate-none ;

: rec-forth-nt? ( c-addr u -- nt | 0 )
  \ The word that REC-FORTH recognizes in the string, or 0.
  [: dup translate-name = ;] ['] rec-forth rec-filter  dup if drop then ;

: ?rec-found ( translation -- translation )
  \ Throw -13 if nothing was recognized.
  ?recognized ;

: rec-to ( c-addr u -- translation )
  \ Recognize ->v +>v @>d =>d and '>v as TO +TO ACTION-OF IS and ADDR of that name.
  {: text u :}
  u 2 > if text 1+ c@ '>' = else false then  0= if translate-none exit then
  s" -+@='" tuck text c@ scan nip - {: operation :}
  operation addr-operation > if translate-none exit then
  text u 2 /string 2dup find-name ?dup if nip nip else rec-forth-nt? then {: nt :}
  nt if nt operation has-operation? else false then
  if operation nt translate-to else translate-none then ;

: rec-scope ( c-addr u -- translation )
  \ Recognize vocabulary:word , with any number of vocabularies.
  ':' $split dup 0= if 2drop rec-none exit then  2swap find-name
  begin dup if vocabulary-wordlist then  dup while
    {: wid :}  2dup wid find-name-in ?dup if nip nip translate-name exit then
    ':' $split 2swap wid find-name-in
  repeat drop rec-none ;

: rec-body ( c-addr u -- translation )
  \ Recognize <name> as the address of the body of name, and <name+4> as 4 more.
  s" <" '>' enclosed  2dup find-name 0= if
    2dup '+' scan-back nip dup 0= if drop rec-none exit then
    >r 2dup r@ /string s>number? nip 0= if drop rdrop rec-none exit then  nip r> 1- swap
  else 0 then {: offset :}
  find-name dup if dup local-bit has-flag? 0= and then
  dup if nt>xt >body offset + translate-cell then ;

: rec-env ( c-addr u -- translation )
  \ Recognize ${NAME} as the value that the environment variable has at run time.
  s" ${" '}' enclosed dup if translate-env else rec-none then ;

: rec-complex ( c-addr u -- translation )
  \ Recognize a complex number such as 1e+2ei .
  s" " 'i' enclosed  dup 1 +do
    2dup i split-complex if 2drop translate-complex unloop exit then
  loop rec-none ;

: rec-meta ( c-addr u -- translation )
  \ Recognize float?1. and the like as what REC-FLOAT makes of 1. .
  '?' $split dup 0= if 2drop rec-none exit then
  2swap 2dup s" num" name= if 2drop s" number" then
  s" rec-" 2swap concatenate find-name ?dup if nt>xt execute else rec-none then ;

' rec-scope add-recognizer  ' rec-complex add-recognizer  ' rec-to add-recognizer
' rec-body add-recognizer  ' rec-env add-recognizer  ' rec-meta add-recognizer
