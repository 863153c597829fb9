\ What the embedding API asks of the system: host words, which are JavaScript functions.

internal

112 service (call-host) ( i*x c-addr u -- j*x )  \ Call the function that is bound to this name.
113 service (host-outcome) ( -- 0 | c-addr u n )  \ Its throw code and message, if it has failed.

: throw-again ( c-addr u n -- )
  \ Throw n with the message of a host word that has failed. If the error came out of Forth, that starts
  \ with the text of its code already.
  >r r@ message without-prefix s" : " without-prefix
  dup if r> throw-with else 2drop  detail-code off  r> throw then ;

: run-host-word ( i*x a-addr -- j*x )
  \ The action of a host word, which is given its body.
  2 cells - name>string (call-host) (host-outcome) ?dup if throw-again then ;

: host-word? ( nt -- flag ) dup @ dodoes =  swap >does @ ['] run-host-word = and ;

: host-word-visible? ( c-addr u -- flag )
  \ True if this name finds a host word.
  find-name dup if host-word? then ;

: host-key ( c-addr1 u -- c-addr2 u )
  \ A transient copy of a name, in lower case.
  >transient 2dup bounds ?do i c@ 'A' 'Z' 1+ within if 32 i c@ + i c! then loop ;

: host-word-exists? ( c-addr u -- flag )
  \ True if there is a host word of this name, even one that is hidden or in a wordlist that is not
  \ searched.
  host-key host-word-note find-file-note 0<> ;

: note-effect ( c-addr u -- )
  \ Give the newest word a stack comment for each line of the text.
  begin dup while  10 $split 2swap comment-note,  repeat 2drop ;

\ The body of a host word holds its stack effect and its help text.
: host-effect ( nt -- c-addr u ) body sized@ ;
: host-help ( nt -- c-addr u ) host-effect + aligned sized@ ;

: make-host-word ( name u1 effect u2 help u3 -- )
  \ Define a host word with this name, stack effect and help text.
  {: d: name d: effect d: help :}
  open-word @ if s" a host word cannot be defined inside another definition" compiler-nesting throw-with then
  name dovar -rot header reveal  effect note-effect  effect sized, align  help sized, align
  ['] run-host-word set-does>  newest @ name>string host-key host-word-note note-file drop ;

: described-as? ( effect u1 help u2 nt -- flag ) >r  r@ host-help str= -rot  r> host-effect str= and ;

: define-host-word ( name u1 effect u2 help u3 flag -- )
  \ Make a host word, unless one will do. Flag is false for the first binding of a name, which is for the word that
  \ the image came with. A word keeps the comments that it was made with, so other ones take a new word.
  {: d: name d: effect d: help was-bound :}
  effect nip help nip or if
    name host-word-visible? dup if drop  effect help name find-name described-as? then
  else
    name was-bound if host-word-visible? else host-word-exists? then
  then  0= if name effect help make-host-word then ;

: call-by-name ( i*x c-addr u -- j*x )
  \ Interpret the word of this name.
  2dup find-name dup 0= if drop undefined-word throw-with then
  dup compile-only? if drop compile-only-word throw-with then  nip nip name>interpret execute end-program ;

' call-by-name 18 serves  ' define-host-word 19 serves

\ The landmarks of src/jobs/safe-points.ts.
fence               fence-pointer !
' interpret body    interpreter-start !
' interpret >end @  interpreter-end !
