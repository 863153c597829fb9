\ The symbol table: the names of the target's words, and the forward references to those that are not
\ defined yet. All wordlists share one table, in which a later definition hides an earlier one.
\
\ A forward reference is a target cell that will hold a word's xt. Until the word is defined, the cell holds
\ the address of the reference before it, so they form a list, which starts in the symbol.
: field ( u1 "name" -- u2 )
  \ Define a field of one cell at offset u1; u2 is the next offset.
  create dup , cell+ does> ( addr1 -- addr2 ) @ + ;

0
field >next ( symbol -- a-addr )  \ The next symbol in its hash bucket.
field >nt ( symbol -- a-addr )  \ 0 until it is defined.
field >uses ( symbol -- a-addr )  \ Its newest forward reference, or 0.
field >called ( symbol -- a-addr )  \ True if a call was compiled before it was defined.
field >use-file ( symbol -- a-addr )  \ Where it was first used; the file is a note.
field >use-line ( symbol -- a-addr )
field >use-column ( symbol -- a-addr )
field >length ( symbol -- a-addr )  \ The length of its name, which follows.
constant /symbol ( -- u )

2048 constant #buckets ( -- u )
create buckets ( -- a-addr )  #buckets cells allot

$80000 constant /arena ( -- u )
create arena ( -- a-addr )  /arena allot  \ The symbols, one after another.
variable arena-used ( -- a-addr )

variable file-name-note ( -- a-addr )  \ The note of the file being read.

: clear-symbols ( -- ) buckets #buckets cells erase  0 arena-used ! ;

: symbol-name ( symbol -- c-addr u ) >length text@ ;

: symbol-size ( u1 -- u2 )
  \ The size of a symbol whose name has u1 characters.
  /symbol + aligned ;

: lower ( char1 -- char2 )
  \ The lower case of an ASCII letter; any other character stays.
  dup [char] A - 26 u< 32 and + ;

: bucket ( c-addr u -- a-addr )
  \ The cell that holds the first symbol with the same hash as this name.
  0 rot rot over + swap ?do 33 * i c@ lower + #buckets 1- and loop cells buckets + ;

: same-name? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the strings are equal but for the case of ASCII letters.
  rot over <> if drop 2drop false exit then
  0 ?do over i + c@ lower over i + c@ lower <> if 2drop false unloop exit then loop 2drop true ;

: find-symbol ( c-addr u -- symbol | 0 )
  \ The newest symbol of this name, or 0.
  2dup bucket begin @ dup while
    dup 2over rot symbol-name same-name? 0= while
  repeat then nip nip ;

: allot-symbol ( u -- symbol )
  \ Take room for an empty symbol whose name has u characters.
  arena arena-used @ +  swap symbol-size arena-used +!
  arena-used @ /arena > if s" too many names" fail then
  dup /symbol erase ;

: record-use ( symbol -- )
  \ Keep the current place, for a message if the word is never defined.
  file-name-note @ over >use-file !  line# @ over >use-line !  column @ swap >use-column ! ;

: new-symbol ( c-addr u -- symbol )
  \ Make a symbol that is not defined yet. It hides any other of the same name.
  dup allot-symbol >r  r@ record-use
  dup r@ >length !  over r@ symbol-name move
  bucket dup @ r@ >next !  r@ swap !  r> ;

: symbol ( c-addr u -- symbol )
  \ The symbol of this name, made if there is none.
  2dup find-symbol ?dup if nip nip else new-symbol then ;

: find-target ( c-addr u -- nt | 0 )
  \ The target word of this name, or 0 if it is not defined yet.
  find-symbol dup if >nt @ then ;

: expect-target ( c-addr u -- nt )
  \ The target word of this name. Fail if it is not defined yet.
  2dup find-target ?dup if nip nip else fail-undefined then ;

: target-variable ( c-addr u -- addr | 0 )
  \ The address of the target's variable of this name, or 0 if there is none.
  find-target dup if dup t@ dovar = swap body and then ;

: nt>xt ( nt -- xt )
  \ The interpretation action of a target word, or the word itself if it has no other.
  dup >interpretation t@ ?dup if nip then ;

: forward-reference, ( symbol -- )
  \ Append a cell that waits for the symbol's definition, and mark it for the simulator.
  dup symbol-name twin-number ?dup 0= if no-twin then there twin-mark c!
  there swap >uses  dup @ t,  ! ;

: symbol, ( symbol -- )
  \ Append the execution token, now or when the word is defined.
  dup >nt @ ?dup if nip nt>xt t, else forward-reference, then ;

: call, ( c-addr u -- )
  \ Compile a call of the target word of this name, which need not be defined yet.
  symbol dup >nt @ 0= if true over >called ! then symbol, ;

: resolve-references ( nt addr -- )
  \ Store the word in the forward reference at addr, and in all those before it.
  begin ?dup while  0 over twin-mark c!  2dup t@ 2swap t!  repeat drop ;

: define-symbol ( nt c-addr u -- )
  \ Give a name its word. A name that has one already gets a new symbol.
  2dup find-target if new-symbol else symbol then  2dup >nt !
  >uses dup @ 0 rot !  resolve-references ;

: next-symbol ( symbol1 -- symbol2 )
  \ The symbol that follows in the arena.
  dup >length @ symbol-size + ;

: awaits? ( addr symbol -- flag )
  \ True if the cell at addr is a forward reference to the symbol.
  >uses @ begin dup while 2dup <> while t@ repeat then = ;

: awaited-symbol ( addr -- symbol )
  \ The symbol that the cell at addr waits for.
  arena begin 2dup awaits? 0= while next-symbol repeat nip ;

\ Paths are recorded as if the main file lay in kernel/, so that the image is the same wherever it is built.
text main-folder ( -- a-addr )
text recorded-folder ( -- a-addr )
:noname ( -- ) s" kernel/" recorded-folder text! ; execute

: noted-path ( note -- c-addr u )
  \ The path that a file's note holds, from the folder of the main file on.
  notes-address + /note + dup t-cell+ swap t@ range>host recorded-folder @ /string ;

: go-to-first-use ( symbol -- c-addr u )
  \ Make the place of the symbol's first use the one that a failure reports, and give its name.
  main-folder text@ path text!  dup >use-file @ noted-path path text+
  dup >use-line @ line# !  dup >use-column @ column !  symbol-name ;

: check-symbol ( symbol -- )
  \ Fail if a name was never defined, or if a call of it was compiled where it should have run.
  dup >nt @ 0= if go-to-first-use fail-undefined then
  dup >called @  over >nt @ >compilation t@ and
  if go-to-first-use s" an immediate word is used before its definition" fail-with then  drop ;

: check-symbols ( -- )
  arena begin dup arena arena-used @ + < while dup check-symbol next-symbol repeat drop ;
