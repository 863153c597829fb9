\ The twins of the words that parse, define and compile. They are the least that it takes to get started:
\ with them the kernel's source can define IF, VARIABLE and the rest, which then run in the simulator.
\ Each does what the kernel's word of the same name does.

variable opening-depth ( -- a-addr )  \ The depth of the stack when the current code began.

: begin-code ( -- )
  \ Start compiling the body of the newest word.
  newest t@ defining !  build-depth opening-depth !  true set-compiling ;

: end-code ( -- )
  \ Finish that body. A control structure that is still open has left its item on the stack.
  build-depth opening-depth @ <> if
    s" each IF, BEGIN, DO and CASE must be closed before the definition ends" advise
    s" unbalanced stack or control structure in a definition" fail
  then
  s" exit" call,  there defining @ >end t! ;

: t-define ( x "name" -- )
  \ Define a target word whose code field holds x.
  expect-name t-header  newest t@ t-reveal ;

: keeps-comment? ( -- flag )
  \ True inside a definition, and on the line of a word that has just been defined.
  open-word @ 0<>  definition-note on-this-line? or ;

: comment ( "ccc<paren>" -- )
  \ Skip a comment, and note it if it belongs to a word.
  [char] ) read-to  2dup + line + = if s" the comment does not end on its line" fail then
  keeps-comment? if there line# @ 0 comment-note note, note-text, else 2drop then ;

: line-comment ( "ccc<eol>" -- ) line-length @ offset ! ;

: t-postpone ( c-addr u -- )
  \ POSTPONE the target word of this name. If it has a compiling twin, it is taken to be immediate, even
  \ though it may not be defined yet.
  2dup compilation-action ?dup if nip nip t, exit then
  2dup compiling-twins find-twin if symbol symbol, exit then
  s" (lit)" call, call,  s" compile," call, ;

: refuse ( -- )
  \ Fail, because the name that is being interpreted can run only in the finished kernel.
  name-column @ column !  current-name fail-to-run ;

\ The twins that run when they are interpreted, or are called by a word in the simulator.
get-current twins set-current

: ( ( "ccc<paren>" -- ) comment ;
: \ ( "ccc<eol>" -- ) line-comment ;
: include ( "name" -- ) expect-name read-included ;
: require ( "name" -- ) expect-name 2dup was-included? if 2drop else read-included then ;
: parse ( char "ccc<char>" -- addr u ) read-to host>line ;
: parse-name ( "name" -- addr u ) read-name host>line ;
: parse-new-name ( "name" -- addr u ) expect-name host>line ;
: definition-name ( "name" -- addr u ) expect-name host>line ;
: char ( "name" -- char ) expect-name drop c@ ;
: s" ( "ccc<quote>" -- addr u ) [char] " read-to host>line ;
: parse-quoted ( "ccc<quote>" -- addr u ) [char] " read-to host>line ;
: parse-known-name ( "name" -- nt ) expect-name expect-target ;
: ' ( "name" -- xt ) expect-name expect-target nt>xt ;
: target-bits ( -- u ) target-bits ;
: depth ( -- n ) build-depth ;

: .( ( "ccc<paren>" -- ) [char] ) read-to type ;
: type ( addr u -- ) range>host type ;
: emit ( char -- ) emit ;
: cr ( -- ) cr ;

\ These would find the target's input line and hash table empty, and so give wrong answers.
: source ( -- ) refuse ;
: refill ( -- ) refuse ;
: evaluate ( -- ) refuse ;
: find-name-in ( -- ) refuse ;
: rec-forth ( -- ) refuse ;
: marker ( -- ) refuse ;
: [if] ( -- ) refuse ;

: here ( -- addr ) there ;
: allot ( n -- ) tallot ;
: claim ( +n -- addr ) there swap tallot ;
: , ( x -- ) t, ;
: compile, ( xt -- ) t, ;
: (forget-native) ( addr -- ) drop ;
: set-current ( wid -- ) current t! ;

: header ( x addr u -- ) range>host t-header ;
: reveal ( -- ) recent t@ t-reveal ;
: create ( "name" -- ) dovar t-define ;
: constant ( x "name" -- ) docon t-define t,  newest t@ check-layout ;
: primitive ( u "name" -- ) dup docol + t-define  check-primitive ;
: service ( u "name" -- ) doservice t-define  dup newest t@ >does t!  check-service ;
: ] ( -- ) true set-compiling ;
: : ( "name" -- ) docol expect-name t-header  newest t@ open-word !  begin-code ;
: :noname ( -- xt ) docol 0 0 t-header  newest t@ dup open-word !  begin-code ;

\ The twins that run when they are met inside a definition.
compiling-twins set-current

: ( ( "ccc<paren>" -- ) comment ;
: \ ( "ccc<eol>" -- ) line-comment ;
: .( ( "ccc<paren>" -- ) [char] ) read-to type ;
: [if] ( -- ) refuse ;
: [ ( -- ) false set-compiling ;
: literal ( x -- ) literal, ;
: ['] ( "name" -- ) s" (lit)" call,  expect-name symbol symbol, ;
: [char] ( "name" -- ) expect-name drop c@ literal, ;
: postpone ( "name" -- ) expect-name t-postpone ;
: recurse ( -- ) defining @ t, ;

: does> ( -- )
  0 literal,  there /cell - >r  s" set-does>" call, end-code
  docol 0 0 t-header  newest t@ r> t!  does-part-bit newest t@ t-set-flag  begin-code ;

: ; ( -- )
  open-word @ 0= if control-mismatch throw then
  end-code  false set-compiling  open-word @ dup recent t!  0 open-word !
  dup >flags tc@ if dup t-reveal check-layout else drop then ;

set-current
