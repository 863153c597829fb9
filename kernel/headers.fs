\ Headers: making a word, and finding it again by its name.
\
\ This is what  : sq dup * ;  lays down in the dictionary. Each line is a cell, and the addresses rise
\ downwards. layout.fs has a word for each field.
\
\          ┌────────────────┐
\          │ s q, and zeros │   The name, padded to whole cells.
\          ├────────────────┤
\          │ previous       │   The word that was defined before, in any wordlist.
\          │ chain          │   The next word in the same bucket of the hash table, or 0.
\          │ wordlist       │
\          │ file           │   These two notes say where it was defined.
\          │ note           │
\          │ end            │   The address after the EXIT below.
\          │ interpretation │   0 here. A word such as S" has its two actions in this field and the next.
\          │ compilation    │   0 here. An immediate word has its own xt.
\          │ optimizer      │   0 here, so COMPILE, compiles a plain call.
\          │ flags          │   $0102: it can be found, and its name has 2 characters.
\          ├────────────────┤
\ nt, xt → │ docol          │   The code field, which says how to run the word.
\          │ 0              │   The does-field.
\          ├────────────────┤
\   body → │ xt of dup      │
\          │ xt of *        │
\          │ xt of exit     │
\          └────────────────┘
\
\ Every field is at a fixed distance from the code field, so one address serves as both the name token and
\ the execution token.
\
\ All wordlists share one hash table. The name and the wordlist choose a bucket, which holds the first word
\ of a chain. A new word goes to the front of its chain, and that is how it hides an older one. When there are
\ two words for each bucket, a larger table takes over. That is a transient string: it takes nothing from the
\ dictionary, no marker removes it, and it is collected once the next has taken over.

internal

$4000 cells buffer: first-buckets ( -- a-addr )
first-buckets value buckets ( -- a-addr )
$3fff value bucket-mask ( -- u )  \ One less than the number of buckets.
variable #linked ( -- a-addr )  \ How many words are in the table.

public

: name>string ( nt -- c-addr u )
  \ The name of a word.
  dup >flags c@ tuck aligned - /header - swap ;

: name>interpret ( nt -- xt | 0 )
  \ The interpretation action of a word, or 0 if it has none.
  dup compile-only-bit has-flag? if drop 0 else nt>xt then ;

: name>compile ( nt -- x xt )
  \ The compilation action of a word: executing xt, with x beneath it, compiles the word.
  dup >compilation @ ?dup if nip ['] execute else nt>xt ['] compile, then ;

: get-current ( -- wid )
  \ The wordlist that new words go into.
  current @ ;

: set-current ( wid -- )
  \ Have new words go into wid.
  current ! ;

internal

\ The hash table.

: bucket ( c-addr u wid -- a-addr )
  \ The bucket for a name in a wordlist. Setting bit 5 of each character makes the case of letters not count.
  cell-shift rshift -rot bounds ?do 33 * i c@ 32 or + loop
  bucket-mask and cells buckets + ;

: own-bucket ( nt -- a-addr )
  \ The bucket that a word belongs in.
  dup name>string rot >wordlist @ bucket ;

: push-word ( nt a-addr -- )
  \ Put a word at the front of the chain in a bucket.
  2dup @ swap >chain !  ! ;

\ Growing. The new table has four buckets for each old one, which all start out with the whole of its chain. So
\ every word can be found at once, and the chains are split one at a time: no step is long enough to be cut short.

0 value old-buckets ( -- a-addr | 0 )  \ The table before, while it has chains that are not split.
variable unsplit ( -- a-addr )  \ From this offset up, that table has none.

: /buckets ( -- u ) bucket-mask 1+ cells ;
: /old-buckets ( -- u ) /buckets 2 rshift ;

: reverse-chain ( nt1 | 0 -- nt2 | 0 )
  \ Turn a chain round, so that it starts with its oldest word.
  0 swap begin ?dup while  dup >chain @ >r  tuck >chain !  r> repeat ;

: split-chain ( u -- )
  \ Share out the chain at offset u of the old table among its four buckets, unless that has been done.
  dup old-buckets +  dup @ swap off  dup 0= if 2drop exit then
  swap buckets + /buckets bounds do i off /old-buckets +loop
  reverse-chain begin ?dup while  dup >chain @ swap  dup own-bucket push-word  repeat ;

: split-next-chain ( -- )
  \ Split the last chain that may be whole. After the first, let go of the old table.
  cell negate unsplit +!  unsplit @ split-chain  unsplit @ 0= if 0 to old-buckets then ;

: grow-table ( -- )
  \ Move to a table of four times the size, if there is room for one.
  /buckets 4 * ['] transient catch if drop exit then
  dup /buckets 4 * bounds do buckets i /buckets move /buckets +loop
  buckets to old-buckets  /buckets unsplit !  to buckets  bucket-mask 4 * 3 + to bucket-mask ;

: own-chain ( nt -- a-addr )
  \ The bucket that a word belongs in, with a chain that no other bucket shares.
  own-bucket  old-buckets if dup buckets - /old-buckets 1- and split-chain then ;

: link ( nt -- )
  \ Put a word at the front of its chain.
  old-buckets if split-next-chain else #linked @ bucket-mask 2* = if grow-table then then
  dup own-chain push-word  1 #linked +! ;

: unlink ( nt -- )
  \ Take a word out of its chain, if it is there.
  dup own-chain begin 2dup @ <> while  @ dup 0= if 2drop exit then  >chain  repeat
  swap >chain @ swap !  -1 #linked +! ;

: link-last ( nt -- )
  \ Put a word at the end of its chain.
  dup own-bucket begin dup @ while @ >chain repeat ! ;

: link-all ( -- )
  \ Fill the hash table. The metacompiler runs this when all words are there, from the newest to the oldest.
  newest @ begin ?dup while
    dup revealed-bit has-flag? if dup link-last  1 #linked +! then  >previous @
  repeat ;

\ Finding a word.

defer name-found ( c-addr u nt -- )  \ Called when a search for this string has found a word or a local.
defer header-made ( nt -- )  \ Called for each new word and local, before it can be found.

: ignore-found ( c-addr u nt -- ) drop 2drop ;
' ignore-found is name-found  ' drop is header-made

: announce-found ( c-addr u nt -- nt )
  \ Tell the hook name-found that the string has found this word.
  dup >r name-found r> ;

: has-name? ( c-addr u nt -- c-addr u nt flag )
  \ True if the string is the name of the word, in either case of ASCII letters.
  dup 2over rot name>string name= ;

: case-matches? ( c-addr u nt -- c-addr u nt flag )
  \ False if the word is in a wordlist where case counts, and the string is not exactly its name.
  dup >wordlist @ exact-bit has-flag? if dup 2over rot name>string str= else true then ;

public

variable warnings ( -- a-addr )  \ While this is not zero, the prompt says when a word is redefined.
true warnings !

: find-name-in ( c-addr u wid -- nt | 0 )
  \ The newest word of that name in wid, in either case of ASCII letters; 0 if there is none.
  >r 2dup r@ bucket @ begin dup while
    dup >wordlist @ r@ = if
      has-name? if case-matches? if rdrop announce-found exit then then
    then >chain @
  repeat nip nip rdrop ;

internal

\ Making a word.

defer redefining ( nt -- )  \ Called before a word hides another in its wordlist, at the prompt.
' drop is redefining

max-name 1+ scratch: next-name ( -- c-addr )  \ What NEXTNAME was given, as a counted string.
cell scratch: has-next-name ( -- a-addr )

: definition-name ( "name" -- c-addr u )
  \ The name for a new word: the one that NEXTNAME has given, or else the next in the input.
  has-next-name @ if has-next-name off  next-name count else parse-new-name 2dup ?hidden-space then ;

max-name 1+ scratch: name-copy ( -- c-addr )  \ Aligning would overwrite a name that lies at HERE.

: align-body ( u -- )
  \ Have the body of the next word, whose name is u long, lie where a float is aligned.
  aligned here + negate 7 and allot ;

: ?header-fits ( u -- )
  \ Throw unless a word can be made whose name has u characters.
  dup max-name u> name-too-long ?throw
  /header + 4 cells + unused > dictionary-full ?throw ;

: name, ( x c-addr u -- )
  \ Append the padded name of a word whose code field will hold x.
  tuck name-copy swap move  align
  swap dovar = if dup align-body then
  name-copy swap mem, zero-align ;

: fields, ( x u -- nt )
  \ Append the fields of a word, all zero but for the code field x and the length u of its name.
  here /header body erase  /header allot  here tuck >flags !  swap , 0 , ;

: record-origin ( nt -- )
  \ Give a new word its wordlist, and the place of its definition.
  open-word @ if inner-bit over set-flag then
  current @ over >wordlist !  source-file @ over >file !
  dup definition-note note-here  last-note @ swap >note ! ;

: make-newest ( nt -- ) newest @ over >previous !  dup newest !  recent ! ;

: header ( x c-addr u -- )
  \ Lay down a word whose code field holds x. It cannot be found until it is revealed.
  here native-end @ u< if here (forget-native) then  \ A forgotten word may have lain here, and have run since.
  dup ?header-fits
  >r  over swap r@ name,  r> fields,
  dup record-origin  dup make-newest  header-made ;

: nameless-header ( x -- xt )
  \ Lay down a word with no name, and leave the most recent definition what it is.
  recent @ swap 0 0 header recent !  newest @ ;

: hides-word? ( nt -- flag )
  \ True if the wordlist of a new word has one of the same name already.
  dup name>string rot >wordlist @ find-name-in 0<> ;

: reveal-word ( nt -- )
  \ Let a word be found, unless it has no name or can be found already.
  dup >flags c@ 0=  over revealed-bit has-flag? or if drop exit then
  interactive @ warnings @ and if dup hides-word? if dup redefining then then
  revealed-bit over set-flag  link ;

: reveal ( -- )
  \ Let the most recent definition be found.
  recent @ reveal-word ;

\ From an address to a word.

$1000 constant max-opcodes ( -- u )  \ What a code field holds is less than this above docol.

: start-of ( nt -- addr )
  \ The lowest address of a word, where its name starts.
  name>string drop ;

: holds-code? ( addr nt -- flag )
  \ True if addr lies in the threaded code of the word.
  2dup body u>=  -rot >end @ u< and ;

: token? ( x -- flag )
  \ True if x is a name token, as every execution token is. A word and its note point at each other.
  dup aligned?  over dictionary /header + dictionary-end @ within and 0= if drop false exit then
  dup >note @ dup notes-used @ u< if note-address = else 2drop false then ;

: word-below ( addr -- nt | 0 )
  \ The last word whose code field lies at addr or below. The search goes back through that word alone.
  dup here u>= if drop 0 exit then
  dup newest @ u>= if drop newest @ exit then
  cell negate and begin dup dictionary u> while
    dup @ docol - max-opcodes u< if dup token? if exit then then  cell -
  repeat drop 0 ;

: owner ( addr -- nt | 0 )
  \ The colon definition whose code holds the cell at addr. That code may go on after a word inside it.
  dup word-below begin dup while  2dup holds-code? 0= while
    dup inner-bit has-flag? swap >previous @ and
  repeat then nip ;

: parent ( nt1 -- nt2 )
  \ The definition that a quotation or a DOES> part is written in; any other word is its own.
  begin dup does-part-bit quotation-bit or has-flag? while >previous @ repeat ;
