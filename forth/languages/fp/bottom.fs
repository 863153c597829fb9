\ Bottom, written ?, is the result of a function that is given what it is not defined for.
\
\ Every function gives bottom for bottom, and a sequence that holds bottom is bottom. So once it
\ arises it is the result of the whole application: it needs no object, and is a THROW.
\ A warning says where it arose. Each check here gives back its object, or what that holds.

require printing.fs

"the result is undefined" exception constant bottom ( -- n )

: undefined{ ( -- ) "warning" report{ ." the result is undefined: " ;
: }undefined ( -- ) }report  bottom throw ;
: undefined ( c-addr u -- ) undefined{ type }undefined ;

: unsuitable ( object c-addr u -- )
  \ The object is not what the text describes.
  undefined{ ." expected " type ." , found " .briefly }undefined ;

: ?sequence ( object -- sequence ) dup sequence? 0= if "a sequence" unsuitable then ;
: ?elements ( object -- sequence ) dup has-elements? 0= if "a sequence with elements" unsuitable then ;
: ?number ( object -- object ) dup number? 0= if "a number" unsuitable then ;
: ?integer ( object -- n ) dup integer? 0= if "an integer" unsuitable then integer> ;

: ?truth ( object -- flag )
  dup truth <> over falsity <> and if "T or F" unsuitable then  truth = ;

: pair? ( object -- flag )
  dup has-elements? if tail dup if tail empty = then else drop false then ;

: ?pair ( object -- object1 object2 ) dup pair? 0= if "a pair" unsuitable then  uncons head ;
