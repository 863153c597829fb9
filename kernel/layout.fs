\ The layout of memory, of a word and of a note. docs/architecture.md has a map of memory, and headers.fs
\ and notes.fs have pictures of the other two. A test holds this file equal to src/vm/layout.ts.
\
\ The metacompiler loads this file for its own use too. So it is plain standard Forth, and it says /cell
\ where CELL would give the size of the wrong machine's cell.

target-bits constant cell-bits ( -- u )  \ 32 or 64, as the metacompiler was told.
cell-bits 3 rshift constant /cell ( -- u )  \ The size of a cell in bytes.
cell-bits 5 rshift 1+ constant cell-shift ( -- u )  \ Shifting right by this turns bytes into cells.
1 cell-bits 1- lshift constant sign-bit ( -- x )

3 constant vm-level ( -- n )  \ The oldest virtual machine that can run this kernel; see docs/images.md.

\ Fixed addresses. Each stack grows down from its base to its limit.
$22000                        constant data-limit ( -- addr )
data-limit   $10000 /cell * + constant data-base ( -- addr )
data-base     $1000         + constant return-limit ( -- addr )
return-limit $20000 /cell * + constant return-base ( -- addr )
return-base   $1000         + constant float-limit ( -- addr )
float-limit  $40000         + constant float-base ( -- addr )
float-base    $1000         + constant shared ( -- addr )
shared        $2c00 /cell * + constant strings ( -- addr )
strings     $200000         + constant dictionary ( -- addr )

\ The end of the dictionary, where control structures are compiled that are used outside a definition.
1152 1024 * constant /workshop ( -- u )

: shared-cell ( u -- a-addr )
  \ The address of cell u of the area that both Forth and TypeScript use.
  /cell * shared + ;

\ The cells that are shared with the VM. After the dictionary come the notes, then the lines of input that
\ are being interpreted, and then the heap. A cell whose name ends in -used counts the bytes of its area.
 0 shared-cell constant unframe-thread ( -- a-addr )  \ Two cells of code, through which a word with locals returns.
 2 shared-cell constant entry-xt ( -- a-addr )  \ The word that every call from the host starts in.
 3 shared-cell constant uncaught-xt ( -- a-addr )  \ The word that is given a throw that nothing catches.
 4 shared-cell constant dp ( -- a-addr )  \ The dictionary pointer, which HERE fetches.
 5 shared-cell constant dictionary-end ( -- a-addr )
 6 shared-cell constant notes-used ( -- a-addr )
 7 shared-cell constant notes-end ( -- a-addr )
 8 shared-cell constant lines-used ( -- a-addr )
 9 shared-cell constant heap-start ( -- a-addr )
10 shared-cell constant heap-used ( -- a-addr )
13 shared-cell constant trace-depth ( -- a-addr )  \ How many entries trace-cells has, or would have with more room.
14 shared-cell constant uses-windows ( -- a-addr )  \ Not zero if this image knows about windows.fs.
15 shared-cell constant locals-top ( -- a-addr )  \ The locals stack lies from here up to the heap.
25 shared-cell constant last-fileid ( -- a-addr )  \ The host counts file ids here, so that an image holds the count.
20 shared-cell constant scratch-list ( -- a-addr )  \ The last buffer that scratch: has made.
21 shared-cell constant free-lists ( -- a-addr )  \ Holds the address of the heap's lists of free chunks, or 0.
22 shared-cell constant far-strings ( -- a-addr )  \ How many bytes at the end of the notes hold transient strings.
24 shared-cell constant outer-here ( -- a-addr )  \ The program's HERE while HERE is in the workshop; else 0.
40 shared-cell constant caught-code ( -- a-addr )  \ To throw this code adds to the trace, and does not start it anew.
41 shared-cell constant bad-access ( -- a-addr )  \ If the trace starts at an invalid address: 1, 2 or 3 for a fetch, store or execute.
42 shared-cell constant bad-address ( -- a-addr )
43 shared-cell constant bad-length ( -- a-addr )
64 shared-cell constant trace-cells ( -- a-addr )  \ What the last throw took off the return stack; see backtrace.fs.
4096 constant #trace-cells ( -- u )

\ The buffers of windows.fs. A window starts with three cells, of which one holds the id of its file.
4160 shared-cell constant windows ( -- a-addr )
16 constant #windows ( -- u )
400 /cell * constant /window ( -- u )
0 /cell * constant window-writer ( -- offset )
1 /cell * constant window-reader ( -- offset )
2 /cell * constant window-source ( -- offset )
: window-next ( window -- a-addr ) [ 3 /cell * ] literal + ;
: window-end ( window -- a-addr ) [ 4 /cell * ] literal + ;

\ The native tier says here how far its code depends on the dictionary.
windows #windows /window * + constant native-end ( -- a-addr )

\ The cells that tell the host where a call can be stopped. A bare kernel has zeros there.
26 shared-cell constant guarded-start ( -- a-addr )      \ These two bound a library that must not be cut short.
27 shared-cell constant guarded-end ( -- a-addr )
28 shared-cell constant fence-pointer ( -- a-addr )      \ Holds the address of the variable fence.
29 shared-cell constant interpreter-start ( -- a-addr )  \ These two bound the text interpreter's loop.
30 shared-cell constant interpreter-end ( -- a-addr )

\ The cells through which the host lets one task wait while the others run. See forth/lib/tasker/outside.fs.
44 shared-cell constant wait-xt ( -- a-addr )
45 shared-cell constant running-task ( -- a-addr )

\ The cells that are shared with the metacompiler.
32 shared-cell constant newest ( -- a-addr )       \ The last header, named or not.
33 shared-cell constant recent ( -- a-addr )       \ The word that IMMEDIATE and DOES> change.
34 shared-cell constant current ( -- a-addr )      \ The compilation wordlist.
35 shared-cell constant newest-file ( -- a-addr )  \ No note of file-names.fs comes after this.

\ What a code field can hold, besides the opcodes of primitives.fs, which go on from here.
$0c0de000 constant docol ( -- x )  \ Runs the body, which is threaded code.
docol 1 + constant doframe ( -- x )  \ The same for a word with locals; the does-field counts their cells.
docol 2 + constant dovar ( -- x )  \ Pushes the address of the body.
docol 3 + constant docon ( -- x )  \ Pushes what the body holds.
docol 4 + constant dovalue ( -- x )  \ The same, but native code must expect the body to change.
docol 5 + constant dofield ( -- x )  \ Adds the does-field to the top item.
docol 6 + constant dodoes ( -- x )  \ Pushes the address of the body, and executes the does-field.
docol 7 + constant dodefer ( -- x )  \ Executes what the body holds.
docol 8 + constant doservice ( -- x )  \ Calls the service of the host whose number is in the does-field.

\ In the does-field of a colon definition.
$00fff constant max-slots ( -- u )    \ The mask for its cells of locals.
$10000 constant exposed-bit ( -- x )  \ Its body may be written to, so it must stay threaded.

\ A word: its name, padded to a cell; ten cells of header; then the code field, where the name token
\ points. That is also the execution token, unless the word has an interpretation action of its own.
10 /cell * constant /header ( -- u )
: >previous ( nt -- a-addr ) [ 10 /cell * ] literal - ;       \ The word that was defined before this one.
: >chain ( nt -- a-addr ) [ 9 /cell * ] literal - ;           \ The next word in its hash bucket.
: >wordlist ( nt -- a-addr ) [ 8 /cell * ] literal - ;
: >file ( nt -- a-addr ) [ 7 /cell * ] literal - ;            \ The note of its file's name.
: >note ( nt -- a-addr ) [ 6 /cell * ] literal - ;            \ The note of its place; those of its code follow.
: >end ( nt -- a-addr ) [ 5 /cell * ] literal - ;             \ Where a finished colon definition ends; see also value-class.
: >interpretation ( nt -- a-addr ) [ 4 /cell * ] literal - ;  \ The xt to interpret it with; 0 for its own.
: >compilation ( nt -- a-addr ) [ 3 /cell * ] literal - ;     \ The xt to compile it with; 0 for COMPILE, .
: >optimizer ( nt -- a-addr ) [ 2 /cell * ] literal - ;       \ What COMPILE, does for it, ( xt -- ); 0 for a call.
: >flags ( nt -- a-addr ) [ 1 /cell * ] literal - ;           \ The low byte is the length of its name.
: >does ( xt -- a-addr ) [ /cell ] literal + ;                \ The does-field, an operand for the code field.
: body ( xt -- a-addr ) [ 2 /cell * ] literal + ;             \ Its data, or its threaded code.

\ What the flags of a word say.
$00ff constant max-name ( -- u )  \ The mask for the length of the name.
$0100 constant revealed-bit ( -- x )  \ It is in the hash table, so it can be found.
$0200 constant immediate-bit ( -- x )
$0400 constant compile-only-bit ( -- x )
$0800 constant local-bit ( -- x )  \ It is a local of the definition that is being compiled.
$1000 constant does-part-bit ( -- x )  \ It is the nameless word that holds the code after a DOES> .
$2000 constant quotation-bit ( -- x )  \ It is the nameless word between [: and ;] .
$4000 constant exact-bit ( -- x )  \ Of a wordlist: the case of its names counts.
$8000 constant system-bit ( -- x )  \ No header has it: the checker sets it in its copy for Weft's own words.
$10000 constant inner-bit ( -- x )  \ It was made while a definition was open, so it may lie in that one's code.

\ The size of a note without its text, and the kinds of notes. Those from comment-note on have a text.
3 /cell * constant /note ( -- u )
0 constant place-note ( -- n )       \ The code from this address on was compiled from here.
1 constant definition-note ( -- n )  \ The word at this address was defined here.
2 constant comment-note ( -- n )     \ A ( comment ) that stood before this address.
3 constant local-note ( -- n )       \ The name of a local; its slot is in place of the line.
4 constant file-note ( -- n )        \ A file's name; see file-names.fs for the links in this and the next two.
5 constant path-note ( -- n )        \ The full path of a file that has been included.
6 constant host-word-note ( -- n )   \ The name of a host word, in lower case.
7 constant typed-note ( -- n )       \ A line that was typed at the prompt.
8 constant origin-note ( -- n )      \ The full path of the file whose name is in the note before.
9 constant item-note ( -- n )        \ Plus the low byte of a tag: the name that made the control-flow item for this address.
