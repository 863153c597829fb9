\ Gforth's words for looking at words, which rest on the tools.

public

: wordlist-words ( wid -- )
  \ List the words of a wordlist, the newest first.
  list-words ;

: mwords ( "text" -- )
  \ List the words of the first wordlist whose names hold the text, if any follows; the oldest first.
  parse-name {: d: text :}  fresh-line  0 begin-layout
  forth-wid begin ?dup while
    dup first-wordlist @ member? if dup name>string text mentions? if dup name>string item then then  newer-word
  repeat end-line ;

synonym name-see xt-see ( nt -- )  \ Like SEE , for a name token.
synonym simple-see see-code ( "name" -- )  \ Another name of SEE-CODE .

: xt-see-code ( xt -- )
  \ Like SEE-CODE , for an execution token.
  ?token ['] (see-code) run-tool ;

synonym xt-simple-see xt-see-code ( xt -- )  \ Another name of XT-SEE-CODE .

: xt-locate ( xt -- )
  \ Like LOCATE , for an execution token.
  ?token ['] .definition run-tool ;

: .addr. ( addr -- )
  \ Print an address as `name if it is a token, as <name+offset> if it lies in a word, and else in hex.
  dup word-below dup if dup name>string nip 0<> and then {: addr nt :}
  nt 0= if addr hex. exit then
  addr nt = if '`' emit nt .word exit then
  addr nt body u< if addr hex. exit then
  '<' emit nt name>string type  addr nt body - ?dup if ." +$" [: 0 .r ;] 16 base-execute then  ." > " ;

internal

s" Root" named-wordlist constant root-wid ( -- wid )
root-wid minimum-wordlist !

public

create root ( -- )  \ Replace the first wordlist of the search order with one that has only the words to leave it.
root-wid ,  ' enter-vocabulary set-does>

root-wid set-current

synonym order order ( -- )
synonym set-order set-order ( widn ... wid1 n -- )
synonym forth-wordlist forth-wordlist ( -- wid )
synonym forth forth ( -- )
synonym words words ( -- )

public
