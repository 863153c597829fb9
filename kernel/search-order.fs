\ Wordlists and the search order.
\
\ A wordlist holds no list: it is a word, and its members name it in their headers. Executing it looks a
\ name up among them, so a wordlist is a recognizer. The search order is then just a sequence of recognizers.

internal

: name-translation ( nt | 0 -- translation )
  \ The translation for the result of a search.
  ?dup if translate-name else translate-none then ;

: rec-wordlist ( c-addr u a-addr -- translation )
  \ The action of a wordlist. It is given the wordlist's body, which lies two cells after the wid.
  2 cells - find-name-in name-translation ;

' rec-wordlist forth-wid does!
' rec-wordlist internal-wid does!

forth-wid dup 2 rec-sequence: search-order ( c-addr u -- translation )

variable minimum-wordlist ( -- a-addr )  \ What ONLY leaves in the order. The bare kernel has no ROOT for it.
forth-wid minimum-wordlist !

: named-wordlist ( c-addr u -- wid )
  \ A wordlist with a name for ORDER to show. The name cannot be found.
  recent @ >r  dodoes -rot header  ['] rec-wordlist newest @ >does !  r> recent !  newest @ ;

: find-local ( c-addr u -- nt | 0 )
  \ The visible local of that name. Locals are not in the hash table, but linked by >previous.
  scope @ begin dup while
    has-name? if announce-found exit then  >previous @
  repeat nip nip ;

: order-depth ( -- u )
  \ The number of wordlists in the search order.
  ['] search-order body @ ;

: first-wordlist ( -- a-addr )
  \ The cell that holds the wordlist that is searched first. Throw if the order is empty.
  order-depth 0= search-order-underflow ?throw  ['] search-order body cell+ ;

defer .wordlist ( wid -- )  \ How ORDER prints a wordlist.
' .word is .wordlist

: find-result ( nt -- xt n )
  \ What FIND and SEARCH-WORDLIST say of a word. One with two actions, such as S" , counts as immediate.
  dup >compilation @ 0= if nt>xt -1 exit then
  state @ if >compilation @ else nt>xt then  1 ;

public

forth-wid constant forth-wordlist ( -- wid )  \ The wordlist of the standard words.

: wordlist ( -- wid )
  \ Make an empty wordlist. It is also a recognizer of its words.
  0 0 named-wordlist ;

: rec-local ( c-addr u -- translation )
  \ Recognize a local of the current definition.
  find-local ?dup if translate-local else translate-none then ;

: rec-name ( c-addr u -- translation )
  \ Recognize a local, or a word in the search order.
  scope @ if 2dup find-local ?dup if nip nip translate-local exit then then
  search-order ;

: find-name ( c-addr u -- nt | 0 )
  \ The local or the word in the search order that has this name; 0 if there is none.
  rec-name translate-none = if 0 then ;

: search-wordlist ( c-addr u wid -- 0 | xt 1 | xt -1 )
  \ Find a word in wid: 1 if it is immediate, otherwise -1; 0 alone if there is none.
  find-name-in dup if find-result then ;

: find ( c-addr -- c-addr 0 | xt 1 | xt -1 )
  \ Find the word that a counted string names: 1 if it is to be executed even while compiling.
  dup count find-name dup if nip find-result then ;

: get-order ( -- widn ... wid1 n )
  \ The search order; wid1 is searched first.
  ['] search-order get-recs ;

: set-order ( widn ... wid1 n -- )
  \ Set the search order; wid1 is searched first. For n of -1 it is what ONLY gives.
  dup -1 = if drop minimum-wordlist @ dup 2 then
  dup max-recs u> search-order-overflow ?throw  ['] search-order set-recs ;

: >order ( wid -- )
  \ Search wid before the rest of the search order.
  >r get-order r> swap 1+ set-order ;

: also ( -- )
  \ Duplicate the first wordlist of the search order.
  first-wordlist @ >order ;

: previous ( -- )
  \ Take the first wordlist off the search order.
  first-wordlist drop  get-order nip 1- set-order ;

: only ( -- )
  \ Set the search order to ROOT, twice, which has only the words to leave it, such as FORTH .
  -1 set-order ;

: forth ( -- )
  \ Replace the first wordlist of the search order with FORTH-WORDLIST.
  forth-wid first-wordlist ! ;

: definitions ( -- )
  \ Have new words go into the first wordlist of the search order.
  first-wordlist @ set-current ;

: order ( -- )
  \ Print the search order, the first to be searched first, and then the compilation wordlist.
  ['] search-order body recognizers ?do i @ .wordlist cell +loop  4 spaces current @ .wordlist ;

internal

: ?name ( translation -- nt )
  \ The word or local that has been recognized; throw if it is something else.
  dup translate-name <> swap translate-local <> and if undefined then ;

: parse-known-name ( "name" -- nt )
  \ The word or local that name stands for; throw if there is none. This goes through REC-FORTH, so that a
  \ program's own recognizer of names serves ' and TO as well.
  parse-new-name rec-forth ?name ;

: ticked ( nt -- xt )
  \ The execution token of a word; throw for a local, which has none.
  dup local-bit has-flag? if dup not-interpretable then nt>xt ;

defer stand-in, ( -- ) ( -- xt )  \ Compile a token in place of the unknown name that was parsed last, or throw.
' undefined is stand-in,

public

: ' ( "name" -- xt )
  \ The execution token of name.
  parse-known-name ticked ;

: ['] ( "name" -- ) ( -- xt )
  \ Compile the execution token of name as a number.
  parse-new-name rec-forth ?dup if ?name ticked postpone literal else stand-in, then ; immediate compile-only
