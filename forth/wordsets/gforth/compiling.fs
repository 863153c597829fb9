\ Gforth's words for defining, for macros, and for looking at words.

public

: alias ( xt "name" -- )
  \ Define a word that has the execution token xt.
  dodefer define  dup ,  recent @ >interpretation ! ;

: nextname ( c-addr u -- )
  \ Have the next defining word take this name, and parse none.
  dup max-name u> name-too-long ?throw  next-name place  has-next-name on ;

: noname ( -- )
  \ Have the next defining word make a word with no name, whose token LATESTXT gives.
  0 0 nextname ;

: latestnt ( -- nt )
  \ The most recent definition.
  recent @ ;

: latest ( -- nt | 0 )
  \ The most recent definition, or 0 if it has no name.
  recent @ dup name>string nip 0<> and ;

: latestxt ( -- xt )
  \ The execution token of the most recent definition.
  recent @ nt>xt ;

synonym lastxt latestxt ( -- xt )  \ An older name of LATESTXT .
synonym restrict compile-only ( -- )  \ An older name of COMPILE-ONLY .

: dp ( -- a-addr )
  \ The variable that holds HERE .
  expose-open-code dp ;

: defers ( "name" -- )
  \ Compile the action that the deferred word name has now.
  ' defer@ compile, ; immediate compile-only

internal

: compile-const-does> ( -- )
  \ The body holds the two counts, the floats and the cells, the topmost first.
  [: ( i*x u1 u2 "name" -- ) create 2dup 2,  0 ?do f, loop  0 ?do , loop ;] compile,  postpone does>
  [: ( a-addr -- i*x ) dup 2@ {: body #cells #floats :}  body 2 cells + {: first :}
    0 #floats -do first i 1- floats + f@ 1 -loop
    0 #cells -do first #floats floats + i 1- cells + @ 1 -loop ;] compile, ;

public

: const-does> ( i*x u1 u2 "name" -- ) ( F: j*r -- )
  \ Define name to push these u1 cells and u2 floats, and then run the code that follows.
  compile-const-does> ; immediate compile-only

\ Macros.

: [[ ( -- )
  \ End a phrase that ]] has begun.
  true ?mismatch ; immediate compile-only

: ]] ( "phrase [[" -- )
  \ POSTPONE each word up to [[ , on however many lines. Comments stay comments.
  begin s" a phrase that ]] has begun" next-token 2dup s" [[" str= 0= while
    note-place recognize-name postponing
  repeat 2drop ; immediate compile-only

: ]l ( x -- )
  \ The same as ] LITERAL .
  ] postpone literal ;

synonym lit, compile-cell ( x -- )  \ Compile x as a number.
synonym 2lit, compile-dcell ( x1 x2 -- )  \ Compile a pair of numbers.
synonym flit, compile-float ( F: r -- )  \ Compile r as a number.

: slit, ( c-addr u -- )
  \ Compile a copy of a string.
  postpone sliteral ;

: comp' ( "name" -- x xt )
  \ The compilation action of name, as NAME>COMPILE gives it.
  parse-known-name name>compile ;

: [comp'] ( "name" -- ) ( -- x xt )
  \ Compile the compilation action of name as two numbers.
  comp' postpone 2literal ; immediate compile-only

: postpone, ( x xt -- )
  \ Compile a compilation action.
  dup ['] execute = if drop compile, else swap postpone literal compile, then ;

variable csp ( -- a-addr )  \ Holds the stack pointer that !CSP has noted.

: !csp ( -- )
  \ Note the stack pointer.
  sp@ csp ! ;

: ?csp ( -- )
  \ Throw -22 unless the stack pointer is where !CSP found it.
  sp@ csp @ <> ?mismatch ;

\ Names.

synonym name>int nt>xt ( nt -- xt )  \ The execution token of a word, even of a compile-only one.
synonym name>comp name>compile ( nt -- x xt )  \ An older name of NAME>COMPILE .

: >name ( xt -- nt | 0 )
  \ The word that has this execution token; 0 if it has no name, or xt is no token.
  dup token? if dup name>string nip 0<> and else drop 0 then ;

: body> ( a-addr -- xt )
  \ The word whose data lies at a-addr.
  2 cells - ;

: immediate? ( nt -- flag )
  \ True if compiling the word executes something, as it does for an immediate word and for S" .
  >compilation @ 0<> ;

: compile-only? ( nt -- flag )
  \ True if it is an error to interpret the word.
  compile-only-bit has-flag? ;

: id. ( nt -- )
  \ Print the name of a word, and a space.
  name>string type space ;

synonym .id id. ( nt -- )  \ Another name of ID. .
synonym .name id. ( nt -- )  \ An older name of ID. .
