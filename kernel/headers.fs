\ Headers, and the hash table in which all wordlists keep them. layout.fs describes a header.

internal

$4000 constant #buckets ( -- u )
#buckets cells buffer: buckets ( -- a-addr )

public

: name>string ( nt -- c-addr u )
  \ The name of a word.
  dup >flags c@ tuck aligned - /header - swap ;

: name>interpret ( nt -- xt | 0 )
  \ The interpretation action of a word, or 0 if it has none.
  dup compile-only-bit marked? if drop 0 else own-xt then ;

: name>compile ( nt -- x xt )
  \ The compilation action of a word: executing xt, with x beneath it, compiles the word.
  dup >compilation @ ?dup if nip ['] execute else own-xt ['] compile, then ;

: get-current ( -- wid )
  \ The wordlist that new words go into.
  current @ ;

: set-current ( wid -- )
  \ Have new words go into wid.
  current ! ;

internal

: bucket ( c-addr u wid -- a-addr )
  \ Setting bit 5 folds the case of letters.
  cell-shift rshift -rot bounds ?do 33 * i c@ 32 or + loop
  #buckets 1- and cells buckets + ;

: own-bucket ( nt -- a-addr ) dup name>string rot >wordlist @ bucket ;

: link ( nt -- ) dup own-bucket  2dup @ swap >chain !  ! ;

: unlink ( nt -- )
  dup own-bucket begin 2dup @ <> while  @ dup 0= if 2drop exit then  >chain  repeat
  swap >chain @ swap ! ;

defer name-found ( c-addr u nt -- )  \ Called when a search for this string has found a word or a local.
defer header-made ( nt -- )  \ Called for each new word and local, before it can be found.

: ignore-found ( c-addr u nt -- ) drop 2drop ;
' ignore-found is name-found  ' drop is header-made

: found-as ( c-addr u nt -- nt ) dup >r name-found r> ;

: spelled-exactly? ( c-addr u nt -- flag )
  \ Given that the names are equal but for case.
  dup >wordlist @ exact-bit marked? if name>string str= else drop 2drop true then ;

public

variable warnings ( -- a-addr )  \ While this is not zero, the prompt says when a word is redefined.
true warnings !

: find-name-in ( c-addr u wid -- nt | 0 )
  \ The newest word of that name in wid, in either case of ASCII letters; 0 if there is none.
  >r 2dup r@ bucket @ begin dup while
    dup >wordlist @ r@ = if
      dup 2over rot name>string name= if
        dup 2over rot spelled-exactly? if rdrop found-as exit then
      then
    then >chain @
  repeat nip nip rdrop ;

internal

defer redefining ( nt -- )  \ Called before a word hides another in its wordlist, at the prompt.
' drop is redefining

max-name 1+ buffer: next-name ( -- c-addr )  \ What NEXTNAME was given, as a counted string.
variable has-next-name ( -- a-addr )

: definition-name ( "name" -- c-addr u )
  has-next-name @ if has-next-name off  next-name count else parse-new-name 2dup ?hidden-space then ;

max-name 1+ buffer: name-copy ( -- c-addr )  \ Aligning would overwrite a name that lies at HERE.

: align-body ( u -- )
  \ Have the body of the next word, whose name is u long, lie where a float is aligned.
  aligned here + negate 7 and allot ;

: header ( x c-addr u -- )
  \ Lay down a word, not yet to be found, whose code field holds x. Its name may lie at HERE.
  \ A forgotten word may have lain here, and have run since.
  here native-end @ u< if here (forget-native) then
  dup max-name u> name-too-long ?throw
  dup /header + 4 cells + unused > dictionary-full ?throw
  tuck name-copy swap move  name-copy swap
  align  2 pick dovar = if dup align-body then  tuck mem, zero-align
  here /header body erase  /header allot  here swap over >flags !  swap , 0 ,
  newest @ over >previous !  current @ over >wordlist !  source-file @ over >file !
  dup definition-note note-here  last-note @ over >note !
  dup newest !  dup recent !  header-made ;

: nameless ( x -- xt )
  \ Lay down a word with no name, and leave the most recent definition what it is.
  recent @ swap 0 0 header recent !  newest @ ;

: reveal-word ( nt -- )
  dup >flags c@ 0=  over revealed-bit marked? or if drop exit then
  interactive @ warnings @ and if dup name>string 2 pick >wordlist @ find-name-in if dup redefining then then
  revealed-bit over mark  link ;

: reveal ( -- ) recent @ reveal-word ;

: link-all ( -- )
  \ Fill the hash table. The metacompiler runs this last; newer words must end up in front.
  newest @ begin ?dup while
    dup revealed-bit marked? if
      dup dup own-bucket begin dup @ while @ >chain repeat !
    then >previous @
  repeat ;

: start-of ( nt -- addr ) name>string drop ;

: owner ( addr -- nt | 0 )
  \ The colon definition whose code holds the cell at addr.
  newest @ begin dup while
    2dup body u< >r  2dup >end @ u>=  r> or while  >previous @
  repeat then nip ;

: parent ( nt1 -- nt2 )
  \ The definition that a quotation or a DOES> part is written in; any other word is its own.
  begin dup does-part-bit quotation-bit or marked? while >previous @ repeat ;
