\ The names of the target's words, and references to those that are not defined yet.
\ All wordlists share one table, in which a later definition hides an earlier one.

: field ( u1 "name" -- u2 ) create dup , cell+ does> ( addr1 -- addr2 ) @ + ;

0
field >next ( symbol -- a-addr )
field >nt ( symbol -- a-addr )  \ 0 until it is defined.
field >uses ( symbol -- a-addr )  \ The target cells that wait for it, linked through themselves.
field >called ( symbol -- a-addr )  \ True if a call was compiled before it was defined.
field >use-file ( symbol -- a-addr )  \ Where it was first used; the file is a note.
field >use-line ( symbol -- a-addr )
field >use-column ( symbol -- a-addr )
field >length ( symbol -- a-addr )
constant /symbol ( -- u )

2048 constant #buckets ( -- u )
create buckets ( -- a-addr )  #buckets cells allot

$80000 constant /arena ( -- u )
create arena ( -- a-addr )  /arena allot
variable arena-used ( -- a-addr )

variable file-name-note ( -- a-addr )  \ The note of the file being read.

: clear-symbols ( -- ) buckets #buckets cells erase  0 arena-used ! ;

: symbol-name ( symbol -- c-addr u ) >length text@ ;
: symbol-size ( u1 -- u2 ) /symbol + aligned ;

: lower ( char1 -- char2 ) dup [char] A - 26 u< 32 and + ;

: bucket ( c-addr u -- a-addr )
  0 rot rot over + swap ?do 33 * i c@ lower + #buckets 1- and loop cells buckets + ;

: same-name? ( c-addr1 u1 c-addr2 u2 -- flag )
  rot over <> if drop 2drop false exit then
  0 ?do over i + c@ lower over i + c@ lower <> if 2drop false unloop exit then loop 2drop true ;

: find-symbol ( c-addr u -- symbol | 0 )
  2dup bucket begin @ dup while
    dup 2over rot symbol-name same-name? 0= while
  repeat then nip nip ;

: new-symbol ( c-addr u -- symbol )
  arena arena-used @ + >r  dup symbol-size arena-used +!
  arena-used @ /arena > if s" too many names" fail then
  r@ /symbol erase  dup r@ >length !  over r@ symbol-name move
  file-name-note @ r@ >use-file !  line# @ r@ >use-line !  column @ r@ >use-column !
  bucket dup @ r@ >next !  r@ swap !  r> ;

: symbol ( c-addr u -- symbol ) 2dup find-symbol ?dup if nip nip else new-symbol then ;

: defined ( c-addr u -- nt | 0 ) find-symbol dup if >nt @ then ;

: known ( c-addr u -- nt )
  2dup defined ?dup if nip nip else s" undefined word" fail-with then ;

: nt>xt ( nt -- xt ) dup >interpretation t@ ?dup if nip then ;

: await, ( symbol -- )
  dup symbol-name twin-number ?dup 0= if no-twin then there mark c!
  there swap >uses  dup @ t,  ! ;

: symbol, ( symbol -- )
  \ Append the execution token, now or when the word is defined.
  dup >nt @ ?dup if nip nt>xt t, else await, then ;

: call, ( c-addr u -- ) symbol dup >nt @ 0= if true over >called ! then symbol, ;

: define-symbol ( nt c-addr u -- )
  2dup defined if new-symbol else symbol then  2dup >nt !
  >uses dup @ 0 rot !  begin ?dup while  0 over mark c!  2dup t@ 2swap t!  repeat drop ;

: next-symbol ( symbol1 -- symbol2 ) dup >length @ symbol-size + ;

: awaits? ( addr symbol -- flag )
  >uses @ begin dup while 2dup <> while t@ repeat then = ;

: awaited ( addr -- symbol )
  \ The symbol that the cell at addr waits for.
  arena begin 2dup awaits? 0= while next-symbol repeat nip ;

\ Paths are recorded in the image as if the main file's folder were kernel/.
text main-folder ( -- a-addr )
: recorded-folder ( -- c-addr u ) s" kernel/" ;

: blame-use ( symbol -- c-addr u )
  dup >use-file @ notes-address + /note + dup t-cell+ swap t@ range>host recorded-folder nip /string
  main-folder text@ path text!  path text+
  dup >use-line @ line# !  dup >use-column @ column !  symbol-name ;

: check-symbol ( symbol -- )
  dup >nt @ 0= if blame-use s" undefined word" fail-with then
  dup >called @  over >nt @ >compilation t@ and
  if blame-use s" an immediate word is used before its definition" fail-with then  drop ;

: check-symbols ( -- )
  arena begin dup arena arena-used @ + < while dup check-symbol next-symbol repeat drop ;
