\ Splitting a program into tokens.
\
\ A token is scanned only when the parser asks about it. So nothing is read past the end of a
\ statement, and one that is typed at a terminal is answered at once.

require reports.fs

\ What differs between languages.
0 0 2value comment-mark ( -- c-addr u )  \ Starts a comment, which ends with the line.
0 0 2value name-marks ( -- c-addr u )  \ What a name may go on with, besides letters, digits and _ .
0 0 2value long-symbols ( -- c-addr u )  \ The symbols of two characters, with spaces between them.

\ The kinds of token.
0 constant unscanned ( -- kind )
1 constant end-token ( -- kind )  \ The end of the input.
2 constant name-token ( -- kind )
3 constant integer-token ( -- kind )
4 constant real-token ( -- kind )
5 constant quoted-token ( -- kind )  \ "Like this."
6 constant symbol-token ( -- kind )  \ Any other character, or one of the long symbols.

unscanned value scanned-kind ( -- kind )
0 value scanned-start ( -- place )  \ The token reaches from here to the cursor.
0 value taken-end ( -- place )  \ The end of the token before it.

\ Characters.

: among? ( char c-addr u -- flag ) rot scan nip 0<> ;
: numeral? ( char -- flag ) '0' '9' 1+ within ;
: letter? ( char -- flag ) dup '_' =  swap toupper 'A' 'Z' 1+ within or ;
: in-name? ( char -- flag ) dup letter?  over numeral? or  swap name-marks among? or ;
: white? ( char -- flag ) bl <= ;
: in-quotes? ( char -- flag ) '"' <> ;

: ahead-by ( u -- char )
  \ The character so far past the cursor; 0 beyond the end of the line.
  unread rot safe/string if c@ else drop 0 then ;

: pass ( u -- ) cursor + to cursor ;

: pass-while ( xt -- )
  \ Pass the characters of this line for which xt, ( char -- flag ), is true.
  { xt: wanted? }  begin unread nip while cursor c@ wanted? while 1 pass repeat then ;

: pass-blanks ( -- )
  \ Pass white space and a comment, within the line.
  ['] white? pass-while  unread comment-mark string-prefix? if skip-line then ;

\ Tokens.

: pass-digits ( u -- flag )
  \ If there are digits after u more characters, pass them all.
  dup ahead-by numeral? if pass ['] numeral? pass-while true else drop false then ;

: pass-fraction ( -- flag ) 0 ahead-by '.' = if 1 pass-digits else false then ;

: pass-exponent ( -- flag )
  0 ahead-by "eE" among? if 1 ahead-by "+-" among? if 2 else 1 then pass-digits else false then ;

: scan-number ( -- kind )
  ['] numeral? pass-while  pass-fraction pass-exponent or
  0 ahead-by in-name? if "malformed number" fail then
  if real-token else integer-token then ;

: scan-quoted ( -- kind )
  1 pass  ['] in-quotes? pass-while
  unread nip 0= if "this quote is not closed on its line" fail then
  1 pass  quoted-token ;

: listed? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the first string is one of the words in the second.
  begin dup while
    bl $split 2>r 2over str= 2r> rot if 2drop 2drop true exit then
  repeat 2drop 2drop false ;

: scan-symbol ( -- kind )
  unread 2 min long-symbols listed? if 2 else unread x-size then pass  symbol-token ;

: find-token ( -- flag )
  \ Move the cursor to the next token; false if there is none.
  begin pass-blanks unread nip 0= while next-line 0= if false exit then repeat true ;

: scan-token ( -- kind )
  find-token  cursor to scanned-start  cursor blame
  0= if end-token exit then
  0 ahead-by letter? if ['] in-name? pass-while name-token exit then
  0 ahead-by numeral? if scan-number exit then
  0 ahead-by '"' = if scan-quoted else scan-symbol then ;

\ What a parser uses.

: token-kind ( -- kind )
  \ The kind of the first token that has not been taken.
  scanned-kind unscanned = if scan-token to scanned-kind then  scanned-kind ;

: token-place ( -- place ) token-kind drop scanned-start ;
: token ( -- c-addr u ) token-place cursor over - ;
: forget-token ( -- ) unscanned to scanned-kind ;

: take-token ( -- c-addr u )
  \ Give the text of the token, and go on to the next.
  token  cursor to taken-end  forget-token ;

: take-quoted ( -- c-addr u ) take-token 1 /string 1- ;

: at? ( c-addr u -- flag ) token str= ;

: take? ( c-addr u -- flag )
  \ Take the token if it has this text.
  at? dup if take-token 2drop then ;

: line-ended? ( -- flag )
  \ True if no token follows on the line of the last one taken. It reads no other line.
  scanned-kind unscanned = if pass-blanks unread nip 0= exit then
  scanned-kind end-token =  taken-end this-line in-line? 0= or ;

: .token ( -- ) token-kind end-token = if ." the end of the input" else token type then ;

: expected ( c-addr u -- )
  \ Report that the token is not what this text describes.
  token-place blame  error{ ." expected " type ." , found " .token }error ;

: take ( c-addr u -- )
  \ Take the token, which must have this text.
  2dup take? if 2drop else expected then ;

: end-line ( -- ) line-ended? 0= if "the end of the line" expected then ;

: more-on-line ( c-addr u -- )
  \ The line must go on, with what this text describes.
  line-ended? if
    taken-end blame  error{ ." expected " type ." , found the end of the line" }error
  then 2drop ;
