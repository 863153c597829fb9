\ Translation tokens and recognizer sequences, as in the standard committee's proposal of 2025-09-11.
\
\ A recognizer takes a name, and says what it means. Its answer, a translation, is some data with a
\ translation token on top: for 42 it is the number and TRANSLATE-CELL, and for DUP it is a name token and
\ TRANSLATE-NAME. The token is the address of three actions, which know what to do with that data:
\
\   token → ┌──────────────┐      for TRANSLATE-CELL
\           │ interpreting │      leave the number on the stack
\           │ compiling    │      compile it as a literal
\           │ postponing   │      compile code that will compile it
\           └──────────────┘
\
\ So the text interpreter knows neither words nor numbers. docs/recognizers.md shows how to add a recognizer.

public

: translate: ( xt1 xt2 xt3 "name" -- )
  \ Define a translation token whose interpreting, compiling and postponing actions are xt1, xt2, xt3.
  create rot , swap , , ;

internal

: undefined ( -- )
  \ Throw, because the name that was parsed last means nothing.
  token undefined-word throw-with ;

: ?recognized ( token -- token )
  \ Throw if the token is TRANSLATE-NONE.
  dup 0= if undefined then ;

defer compile-unknown ( -- )  \ Compile something in place of the name that was parsed last, or throw.
' undefined is compile-unknown

\ Performing one of the three actions of a translation.
: interpreting ( i*x token -- j*x ) ?recognized perform ;
: compiling ( i*x token -- j*x ) ?dup if cell+ perform else compile-unknown then ;
: postponing ( i*x token -- j*x ) ?recognized 2 cells + perform ;

\ The actions for numbers and for words.
: compile-cell ( x -- ) postpone literal ;
: postpone-cell ( x -- ) postpone literal postpone compile-cell ;
: compile-dcell ( xd -- ) postpone 2literal ;
: postpone-dcell ( xd -- ) postpone 2literal postpone compile-dcell ;

: not-interpretable ( nt -- )
  \ Throw, because the word can only be compiled.
  name>string compile-only-word throw-with ;

defer interpret-compile-only ( i*x nt -- j*x )  \ A hook, by which the tools let IF and DO work at the prompt.
' not-interpretable is interpret-compile-only

: interpret-name ( i*x nt -- j*x )
  dup name>interpret ?dup if nip execute else interpret-compile-only then ;

: compile-name ( i*x nt -- j*x )
  \ Run the compilation action of a word if it has one, as an immediate word does; else compile a call.
  dup >compilation @ ?dup if nip execute else nt>xt compile, then ;

: postpone-name ( nt -- )
  \ Compile code that does what compile-name would do now.
  dup >compilation @ ?dup if nip compile, else nt>xt postpone literal postpone compile, then ;

defer postpone-local ( nt -- )

public

0 constant translate-none ( -- token )
  \ The translation of what was not recognized. It is zero, as in Gforth; its actions throw -13.

' noop ' compile-cell ' postpone-cell translate: translate-cell ( -- token )
  \ The translation token for a cell: ( x token ).

' noop ' compile-dcell ' postpone-dcell translate: translate-dcell ( -- token )
  \ The translation token for a double cell: ( xd token ).

' interpret-name ' compile-name ' postpone-name translate: translate-name ( -- token )
  \ The translation token for a word: ( nt token ).

' not-interpretable ' compile-name ' postpone-local translate: translate-local ( -- token )
  \ The translation token for a local: ( nt token ).

: rec-none ( c-addr u -- translation )
  \ Recognize nothing.
  2drop translate-none ;

internal

\ A sequence is a recognizer that tries others in turn. Its body holds their number, and then their xts.
32 constant max-recs ( -- u )
max-recs 1+ cells constant /sequence ( -- u )

: recognizers ( a-addr -- end start )
  \ The bounds for a loop over the xts in the body of a sequence.
  sized@ cells bounds ;

: try-each ( c-addr u a-addr -- translation )
  \ The action of a sequence: give the first translation that one of its recognizers makes. One that stands
  \ twice in a row, as FORTH does after ALSO, is tried only once.
  recognizers ?do
    i 2@ <>  i cell+ i' = or if
      i @ -rot 2dup 2>r rot execute
      dup translate-none <> if rdrop rdrop unloop exit then  drop 2r>
    then
  cell +loop rec-none ;

: sequence? ( xt -- flag ) dup @ dodoes =  swap >does @ ['] try-each = and ;

: sequence-body ( xt -- a-addr )
  \ The body of a sequence; throw if xt is none. A deferred word stands for the sequence that it executes.
  begin dup @ dodefer = while body @ repeat
  dup sequence? 0= if dup wrong-kind then  body ;

: store-recs ( xtu ... xt1 u a-addr -- )
  \ Store u recognizers in the body of a sequence.
  over max-recs u> too-many-recognizers ?throw  depth 2 - 2 pick < stack-underflow ?throw
  2dup ! nip recognizers ?do i ! cell +loop ;

public

: get-recs ( xt -- xtu ... xt1 u )
  \ The recognizers of a sequence; xt1 is tried first.
  sequence-body dup @ >r  r@ cells +  r@ 0 ?do dup @ swap cell - loop drop r> ;

: set-recs ( xtu ... xt1 u xt -- )
  \ Replace the recognizers of a sequence, with up to 32; xt1 is tried first.
  sequence-body store-recs ;

: rec-sequence: ( xtu ... xt1 u "name" -- )
  \ Define a recognizer that tries xt1 to xtu in turn.
  /sequence buffer:  ['] try-each set-does>  recent @ body store-recs ;

defer rec-forth ( c-addr u -- translation )  \ The recognizer that the text interpreter uses.

internal

: .word ( nt -- )
  \ Print a word's name, or its token if it has none.
  dup name>string dup if type space drop else 2drop u. then ;

public

: recs ( -- )
  \ Print the recognizers of REC-FORTH, the first to be tried first.
  ['] rec-forth sequence-body recognizers ?do i @ .word cell +loop ;
