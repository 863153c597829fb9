\ The texts that are being read, and errors in them. A place is the address of a character in such a
\ text, or of its end; the line and the column are worked out only when they are needed.

begin-structure /text ( -- u )
  2field: >content ( text -- a-addr )
  field: >title ( text -- a-addr )  \ A string variable with the name of its file.
  field: >counted ( text -- a-addr )  \ The place whose line was asked for last.
  field: >line ( text -- a-addr )  \ The number of that line.
end-structure

new-vector constant texts ( -- vector )

: without-mark ( c-addr1 u1 -- c-addr2 u2 )
  \ Skip a byte-order mark.
  2dup s\" \xef\xbb\xbf" string-prefix? if 3 /string then ;

: open-text ( c-addr1 u1 c-addr2 u2 -- text )
  \ Make the string c-addr1 u1 known as the file c-addr2 u2.
  /text new {: text :}  text >title $!  without-mark over text >counted !  text >content 2!
  1 text >line !  text texts push  text ;

: close-text ( text -- ) dup texts index-of texts pop-at drop  dup >title $free  free throw ;

: with-text ( i*x c-addr1 u1 c-addr2 u2 xt -- j*x )
  \ Execute xt, ( i*x text -- j*x ), with the string c-addr1 u1 open as the file c-addr2 u2.
  >r open-text r> over >r catch  r> close-text  throw ;

: .utf-16 ( c-addr u xt -- )
  \ Print a string in UTF-16. Xt, ( u1 -- u2 ), puts the two bytes of a unit in order.
  {: xt: ordered | high :}
  -2 and bounds ?do
    i w@ ordered  dup $fc00 and $d800 = if $d7c0 - 10 lshift to high else
      high if $3ff and high or  0 to high then  xemit
    then
  2 +loop ;

: read-text ( c-addr1 u1 -- c-addr2 u2 )
  \ Read a file into allocated memory, as UTF-8.
  slurp-file  dup 2 < if exit then
  over w@ case  $feff of ['] wle endof  $fffe of ['] wbe endof  drop exit  endcase
  third >r  ['] .utf-16 >string-execute  r> free throw ;

\ Places.

: text-end ( text -- place ) >content 2@ + ;

: text-of ( place -- text )
  {: place :}
  texts each-back  place over >content 2@ 1+ bounds swap within if unloop exit then drop  end-back
  [ internal-wordlist >order ] invalid-address [ previous ] throw ;

: line-break? ( char -- flag ) dup #lf = swap #cr = or ;

: ends-line? ( place text -- flag )
  \ True for a line feed, and for a carriage return that has none after it.
  over c@ #cr = if text-end swap 1+ tuck = if drop true else c@ #lf <> then else drop c@ #lf = then ;

: line-of ( place -- u )
  dup text-of {: place text :}
  place text >counted @ 2dup umax -rot umin  0 -rot ?do i text ends-line? - loop
  place text >counted @ u< if negate then  text >line +!  place text >counted !  text >line @ ;

: line-start ( place1 -- place2 )
  dup text-of >content 2@ drop {: start :}
  begin dup start <> while  dup 1- c@ line-break? 0= while  1-  repeat then ;

: line-end ( place1 -- place2 )
  dup text-of text-end {: end :}
  begin dup end <> while  dup c@ line-break? 0= while  1+  repeat then ;

: continuation? ( place -- flag ) c@ $c0 and $80 = ;
: column-of ( place -- u ) 1 swap dup line-start ?do i continuation? 0= - loop ;
: file-of ( place -- c-addr u ) text-of >title $@ ;
: .number ( n -- ) 0 dec.r ;
: .place ( place -- ) dup file-of type  ':' emit dup line-of .number  ':' emit column-of .number ;

\ Messages are made as transient strings.

: printed ( x xt -!- c-addr u )
  \ What xt prints, ( x -- ).
  $tmp ;

: joined ( c-addr1 u1 c-addr2 u2 -!- c-addr3 u3 ) [: ( c-addr1 u1 c-addr2 u2 -- ) 2swap type type ;] $tmp ;

: fill-in ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  \ The string c-addr2 u2, with c-addr1 u1 in place of its first percent sign.
  '%' $split 2>r 2swap joined 2r> joined ;

\ Errors.

100 constant margin ( -- u )  \ How many bytes of a long line are shown on each side of an error.

: .excerpt ( place -- )
  \ Print the line of a place, and a caret under it.
  dup line-start over margin - umax {: place start :}
  place line-end place margin + umin start ?do i c@ dup bl < over #tab <> and if drop bl then emit loop cr
  place start ?do i c@ #tab = if #tab emit else i continuation? 0= if space then then loop  ." ^" cr ;

: throw-message ( c-addr u n -- )
  \ Throw n, with a string for Weft's report to show.
  [ internal-wordlist >order ] throw-with [ previous ] ;

s" bad input" exception constant bad-input ( -- n )

$variable last-report ( -- a-addr )

: fail-at ( c-addr u place -- )
  \ Throw BAD-INPUT, with this message about that place.
  dup ['] .place printed {: d: message place d: where :}
  where last-report $!  message s\" : error: %\n" fill-in last-report $+!
  place ['] .excerpt printed last-report $+!
  where message s" : %" fill-in joined bad-input throw-message ;

: .bad-input ( -- ) stdout flush-file throw  last-report $@ stderr write-file throw ;
