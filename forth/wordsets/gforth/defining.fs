\ Gforth's rarer ways to define words, and to change those that exist.

internal

unresolved-forward message: a word that FORWARD has declared is not defined yet

2variable when-ended ( -- a-addr )  \ An x, and an xt, ( nt x -- ), for the ; of the open definition.
variable has-forwards ( -- a-addr )

: not-yet-defined ( a-addr -- )
  \ The action of a word that FORWARD has declared.
  body> name>string unresolved-forward throw-with ;

: forward? ( nt -- flag )
  \ True for such a word, until it is defined.
  ['] not-yet-defined runs? ;

: redirect ( xt1 xt2 -- )
  \ Have xt2, whose body has at least a cell, execute xt1.
  dup (forget-native)  dodefer over !  dup >does off  dup >end off  dup >optimizer off  body ! ;

: same-name? ( nt1 nt2 -- flag )
  \ True if two words have the same name and the same wordlist.
  over >wordlist @ over >wordlist @ = >r  name>string rot name>string name= r> and ;

: resolve-forwards ( nt -- )
  \ Have each declaration of this word by FORWARD execute it. Older words of its name follow it in its hash
  \ bucket.
  dup begin >chain @ ?dup while
    dup forward? if 2dup same-name? if 2dup redirect then then
  repeat drop ;

: finish-definition ( nt -- )
  \ After a semicolon, resolve forward declarations and run what when-ended holds.
  has-forwards @ if dup resolve-forwards then
  when-ended @ if dup when-ended 2@ when-ended off execute then  defers definition-ended ;

' finish-definition is definition-ended

:noname ( -- ) when-ended off  defers definition-abandoned ; is definition-abandoned

: begin-method ( x xt -- )
  \ Start a nameless definition, and at its ; execute xt, ( xt x -- ).
  :noname drop  when-ended 2! ;

: amend-latest ( xt -- )
  \ Start a nameless definition, which its ; gives to xt to change the most recent one with.
  recent @ swap begin-method ;

: copy-behaviour ( nt -- )
  \ Give the most recent definition the code field and the methods of nt.
  dup colon? if dup wrong-kind then  recent @ {: model word :}
  model 2@ word 2!  model >optimizer @ word >optimizer !  model value-class word >end !
  model immediate-bit has-flag? if immediate then
  model compile-only-bit has-flag? if compile-only then ;

max-name 1+ scratch: inline-name ( -- c-addr )

public

: forward ( "name" -- )
  \ Declare a word that a later colon definition of its name, in the same wordlist, will define.
  create 0 ,  ['] not-yet-defined set-does>  has-forwards on ;

: .unresolved ( -- )
  \ Warn of each word that FORWARD has declared and that is not defined yet.
  newest @ begin dup fence @ u> while
    dup forward? if
      dup name>string s"  is unresolved" concatenate
      third >file @  fourth >note @ dup note-line swap note-column warn
    then >previous @
  repeat drop ;

: :is ( "name" -- )
  \ Start a nameless definition that its ; makes the action of the deferred word name.
  ' ['] defer! begin-method ;

: set-compsem ( xt -- )
  \ Have xt be executed when the most recent definition is compiled.
  recent @ >compilation ! ;

: set->comp ( xt -- )
  \ Have xt, ( nt -- x xt2 ), give the compilation action of the most recent definition.
  recent @ swap [{: nt xt: method :}h nt method execute ;] set-compsem ;

: set->int ( xt -- )
  \ Have xt, ( nt -- xt2 ), give the interpretation action of the most recent definition.
  recent @ swap execute  recent @ >interpretation ! ;

: opt: ( -- )
  \ Start the definition, ( xt -- ), of what COMPILE, does for the most recent definition.
  [: ( xt nt -- ) recent ! set-optimizer ;] amend-latest ;

: compsem: ( -- )
  \ Start the definition of what compiling the most recent definition does.
  [: ( xt nt -- ) recent ! set-compsem ;] amend-latest ;

: intsem: ( -- )
  \ Start a new interpretation action for the most recent definition. Compiling it executes its old one.
  [: ( xt nt -- ) dup recent !  dup nt>xt set-compsem  >interpretation ! ;] amend-latest ;

: inline: ( "name" -- xt )
  \ Start the definition of a word by code, up to ;INLINE , that compiles what it does.
  definition-name inline-name place  :noname postpone drop ;

: ;inline ( xt -- )
  \ End a definition that INLINE: has begun.
  postpone ;  >r  inline-name count nextname  : 0 r@ execute postpone ;  r> set-optimizer ; immediate compile-only

synonym reveal reveal ( -- )  \ Let the most recent definition be found.

: reveal! ( xt wid -- )
  \ Put a named word into wid, and take it out of the wordlist that it was in.
  over revealed-bit has-flag? if over unlink  revealed-bit negate third >flags +! then
  over >wordlist !  reveal-word ;

: make-latest ( nt -- )
  \ Make nt the most recent definition, which IMMEDIATE and the SET- words change.
  recent ! ;

: create-from ( nt "name" -- )
  \ Define a word that behaves as nt does, with an empty body. It cannot be found until REVEAL .
  dovar definition-name header  copy-behaviour ;

: noname-from ( xt -- )
  \ Like CREATE-FROM , for a word with no name, whose token LATESTXT gives.
  noname create-from ;

: replace-word ( xt1 xt2 -- )
  \ Have the colon definition xt2, and so all its callers, execute xt1.
  dup colon? 0=  over fence @ u< or if dup wrong-kind then  redirect ;

: in-colon-def? ( -- flag )
  \ True if a definition is open.
  defining @ 0<> ;

: name>link ( nt1 -- nt2 | 0 )
  \ The word before nt1 in its wordlist.
  dup >wordlist @ >r  begin >previous @ dup while  dup r@ in-wordlist? until then rdrop ;

synonym xt>name >name ( xt -- nt | 0 )  \ Another name of >NAME .

\ Code fields.

: >code-address ( xt -- x )
  \ What says which kind of word xt is; compare it with DOCOL: and its like.
  @ dup doframe = if drop docol then ;

docol constant docol: ( -- x )  \ The code address of a colon definition.
docon constant docon: ( -- x )  \ The code address of a constant.
dovar constant dovar: ( -- x )  \ The code address of a variable, and of what CREATE makes.
dovalue constant dovalue: ( -- x )  \ The code address of a value.
dodefer constant dodefer: ( -- x )  \ The code address of a deferred word.
dofield constant dofield: ( -- x )  \ The code address of a field.
dodoes constant dodoes: ( -- x )  \ The code address of a word that DOES> has changed.

: >does-code ( xt1 -- xt2 | 0 )
  \ The action that DOES> or SET-DOES> has given a word, or 0.
  dup >does @ swap @ dodoes = and ;

synonym does-code! does! ( xt1 xt2 -- )  \ Have xt2 push its body and execute xt1.

: >definer ( xt -- x )
  \ A number that is the same for all words that were defined in the same way.
  dup >does-code ?dup if nip else >code-address then ;

: definer! ( x xt -- )
  \ Have a word behave as those of which >DEFINER gives x.
  over docol doservice 1+ within 0= if does! exit then
  dup (forget-native)  over dofield = if dup body @ else 0 then over >does !  ! ;

synonym code-address! definer! ( x xt -- )  \ Give a word another code address.
