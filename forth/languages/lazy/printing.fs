\ Printing a value. This is what drives a program: each element of a list is forced when its turn
\ comes and is then let go, so an endless list is printed in a bounded heap.

require collector.fs

: .simple ( kind contents -- )
  \ Print a value that is not a pair.
  swap case
    number-kind of .number endof
    truth-kind of if ." true" else ." false" then endof
    text-kind of '"' emit 2@ type '"' emit endof
    empty-kind of drop ." []" endof
    nip ." <function>"
  endcase ;

: .briefly ( value -- ) dup kind pair-kind = if drop ." a list" else sides .simple then ;

: unsuitable ( value c-addr u -- )
  \ The value is not what the text describes.
  error{ ." expected " type ." , found " .briefly }error ;

: begin-result ( -- ) true to line-open? ;

: .graph ( node -- )
  force { rest }  begin-result
  rest kind pair-kind <> if rest sides .simple exit then
  ." ["  begin
    rest head recurse
    rest tail force to rest  begin-result
  rest kind pair-kind = while ." , " repeat
  rest list? 0= if blame-statement rest "a list after :" unsuitable then
  ." ]" ;

: .line ( node -- ) .graph close-line ;
