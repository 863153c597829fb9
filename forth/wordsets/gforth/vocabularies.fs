\ Vocabularies, and more ways to change the search order.

public

: table ( -- wid )
  \ Make an empty wordlist in which the case of letters counts.
  wordlist exact-bit over set-flag ;

synonym cs-wordlist table ( -- wid )  \ Another name of TABLE .

internal

: enter-vocabulary ( a-addr -- )
  \ The action of a vocabulary, whose body holds its wordlist.
  @ first-wordlist ! ;

public

: vocabulary ( "name" -- )
  \ Define a word that replaces the first wordlist of the search order with one of its own.
  create here 0 ,  recent @ name>string named-wordlist swap !
  ['] enter-vocabulary set-does> ;

: cs-vocabulary ( "name" -- )
  \ Like VOCABULARY , but the case of letters counts in its names.
  vocabulary  exact-bit recent @ body @ set-flag ;

: environment ( -- )
  \ Replace the first wordlist of the search order with ENVIRONMENT-WORDLIST .
  environment-wid first-wordlist ! ;

: -order ( wid -- )
  \ Take wid out of the search order, wherever it stands.
  ['] search-order body dup cell+ over recognizers ?do
    i @ 3 pick <> if i @ over ! cell+ then
  cell +loop  over - cell/ 1- swap !  drop ;

: +order ( wid -- )
  \ Search wid first, and only there.
  dup -order >order ;

: seal ( -- )
  \ Keep only the first wordlist of the search order.
  first-wordlist @ 1 set-order ;

synonym context first-wordlist ( -- a-addr )  \ Holds the first wordlist of the search order.
synonym current current ( -- a-addr )  \ Holds the compilation wordlist.

internal

: vocabulary-wordlist ( nt -- wid | 0 )
  \ The wordlist of a vocabulary, or 0 if the word is none.
  dup local-bit has-flag? if drop 0 exit then  nt>xt
  dup ['] enter-vocabulary runs? if body @ exit then
  dup ['] forth = forth-wid and  swap ['] environment = environment-wid and or ;

: wordlist-of ( xt -- wid )
  \ The same, but throw if the word is no vocabulary.
  dup vocabulary-wordlist ?dup if nip else wrong-kind then ;

: wordlist? ( nt -- flag ) ['] rec-wordlist runs? ;

: wordlist-constant ( wid -- nt | 0 )
  \ The constant that was defined for a wordlist.
  >r newest @ begin dup while
    dup @ docon =  over body @ r@ = and 0= while  >previous @
  repeat then rdrop ;

public

: >wordlist ( xt -- wid )
  \ The wordlist of a vocabulary.
  wordlist-of ;

: in-wordlist ( i*x wid "defining-word" -- j*x )
  \ Execute the defining word with wid as the compilation wordlist.
  ' swap current !@ >r  catch  r> set-current throw ;

: in ( i*x "vocabulary" "defining-word" -- j*x )
  \ Execute the defining word with the vocabulary as the compilation wordlist.
  ' wordlist-of in-wordlist ;

: .voc ( wid -- )
  \ Print the name of a wordlist, or of the constant that holds it.
  dup forth-wid = if drop ." Forth " exit then
  dup name>string nip 0= if dup wordlist-constant ?dup if nip then then  .word ;

' .voc is .wordlist

: map-vocs ( i*x xt -- j*x )
  \ Execute xt, ( wid -- ), for each wordlist, the newest first.
  newest @ {: xt: visit nt :}
  begin nt while  nt wordlist? if nt visit then  nt >previous @ to nt  repeat ;

: vocs ( -- )
  \ Print the names of all wordlists.
  ['] .voc map-vocs ;

: map-wordlist ( i*x wid xt -- j*x )
  \ Execute xt, ( k*x nt -- l*x ), for each word of wid, the newest first.
  [{: xt: visit :}l visit true ;] swap traverse-wordlist ;

: latest-name-in ( wid -- nt | 0 )
  \ The newest word of wid that can be found, or 0 if there is none.
  0 [: nip false ;] rot traverse-wordlist ;

: latest-name ( -- nt )
  \ The newest word of the compilation wordlist that can be found. Throws -13 if there is none.
  get-current latest-name-in  dup 0= if s" the compilation wordlist is empty" undefined-word throw-with then ;
