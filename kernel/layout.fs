\ The layout of memory, of a word and of a note. The metacompiler loads this file too, so it is plain
\ standard Forth with 4-byte cells written out. A test holds it equal to src/vm/layout.ts.

1 constant image-version ( -- n )
2 constant vm-level ( -- n )

\ Fixed addresses. Each stack grows down from its base to its limit.
$022000 constant data-limit ( -- addr )
$062000 constant data-base ( -- addr )
$063000 constant return-limit ( -- addr )
$0e3000 constant return-base ( -- addr )
$0e4000 constant float-limit ( -- addr )
$124000 constant float-base ( -- addr )
$125000 constant shared ( -- addr )
$130000 constant strings ( -- addr )
$330000 constant dictionary ( -- addr )

\ The cells that are shared with the VM. Notes start at the dictionary's end, lines at the notes' end.
shared  0 + constant unframe-thread ( -- a-addr )
shared  8 + constant entry-xt ( -- a-addr )
shared 12 + constant uncaught-xt ( -- a-addr )
shared 16 + constant dp ( -- a-addr )
shared 20 + constant dictionary-end ( -- a-addr )
shared 24 + constant notes-used ( -- a-addr )
shared 28 + constant notes-end ( -- a-addr )
shared 32 + constant lines-used ( -- a-addr )
shared 36 + constant heap-start ( -- a-addr )
shared 40 + constant heap-used ( -- a-addr )
shared 44 + constant strings-next ( -- a-addr )
shared 48 + constant strings-used ( -- a-addr )
shared 52 + constant trace-depth ( -- a-addr )
shared 256 + constant trace-cells ( -- a-addr )
4096 constant #trace-cells ( -- u )

\ The cells that are shared with the metacompiler.
shared 128 + constant newest ( -- a-addr )       \ The last header, named or not.
shared 132 + constant recent ( -- a-addr )       \ The word that IMMEDIATE and DOES> change.
shared 136 + constant current ( -- a-addr )      \ The compilation wordlist.
shared 140 + constant newest-file ( -- a-addr )  \ The last note of a file name or path.

\ What a code field can hold, besides the opcodes of primitives.fs, which go on from here.
$0c0de000 constant docol ( -- x )
docol 1 + constant doframe ( -- x )    \ A colon definition with locals; the does-field counts their cells.
docol 2 + constant dovar ( -- x )
docol 3 + constant docon ( -- x )
docol 4 + constant dovalue ( -- x )
docol 5 + constant dofield ( -- x )    \ Adds the does-field.
docol 6 + constant dodoes ( -- x )     \ Pushes the body and executes the does-field.
docol 7 + constant dodefer ( -- x )
docol 8 + constant doservice ( -- x )  \ The does-field is the number of a host service.

\ In the does-field of a colon definition: its body may be written to, so it must stay threaded.
$10000 constant exposed-bit ( -- x )

\ A word: its name, padded to a cell; ten cells of header; then the code field, where the name token
\ points. That is also the execution token, unless the word has an interpretation action of its own.
40 constant /header ( -- u )
: >previous ( nt -- a-addr ) 40 - ;        \ The header before this one.
: >chain ( nt -- a-addr ) 36 - ;           \ The next word in its hash bucket.
: >wordlist ( nt -- a-addr ) 32 - ;
: >file ( nt -- a-addr ) 28 - ;            \ The note of its file's name.
: >note ( nt -- a-addr ) 24 - ;            \ The note of its place; those of its code follow.
: >end ( nt -- a-addr ) 20 - ;             \ Where the code of a finished colon definition ends.
: >interpretation ( nt -- a-addr ) 16 - ;  \ The xt to interpret it with; 0 for its own.
: >compilation ( nt -- a-addr ) 12 - ;     \ The xt to compile it with; 0 for COMPILE, .
: >optimizer ( nt -- a-addr ) 8 - ;        \ What COMPILE, does for it, ( xt -- ); 0 for a call.
: >flags ( nt -- a-addr ) 4 - ;            \ The low byte is the length of its name.
: >does ( xt -- a-addr ) 4 + ;
: body ( xt -- a-addr ) 8 + ;

$0100 constant revealed-bit ( -- x )
$0200 constant immediate-bit ( -- x )
$0400 constant compile-only-bit ( -- x )
$0800 constant local-bit ( -- x )
$1000 constant does-part-bit ( -- x )
$2000 constant quotation-bit ( -- x )
$4000 constant exact-bit ( -- x )  \ Of a wordlist: the case of its names counts.

\ A note: a cell with its kind in the low byte and a column above that; a line; an address. From
\ comment-note on, a length and a padded text follow. Notes are referred to by offset; 0 is none.
12 constant /note ( -- u )
0 constant place-note ( -- n )       \ The code from this address on was compiled from here.
1 constant definition-note ( -- n )  \ The word at this address was defined here.
2 constant comment-note ( -- n )     \ A ( comment ) that stood before this address.
3 constant local-note ( -- n )       \ The name of a local; its slot is in place of the line.
4 constant file-note ( -- n )        \ A file's name; the address is the file or path note before.
5 constant path-note ( -- n )        \ The full path of a file that has been included; linked likewise.
