\ The primitive functions on numbers and truth values.
\ Two integers give an integer; with a real among them, the result is a real.

require bottom.fs

: real-result ( -- object ) ( F: r -- )
  fdup finite? 0= if "it is not a finite number" undefined then  >real ;

: ?numbers ( object -- a b ) ?pair swap ?number swap ?number ;
: integers? ( a b -- flag ) and integer? ;
: integers> ( a b -- n1 n2 ) swap integer> swap integer> ;
: numbers> ( a b -- ) ( F: -- r1 r2 ) swap number> number> ;
: ?divisor ( a -- a ) dup number> f0= if "division by zero" undefined then ;

: has-unit ( object "name" -- ) parse-name name unit ! ;

\ Arithmetic.

primitive: + ( pair -- c )
  ?numbers 2dup integers? if integers> + >integer else numbers> f+ real-result then ;

primitive: - ( pair -- c )
  ?numbers 2dup integers? if integers> - >integer else numbers> f- real-result then ;

primitive: * ( pair -- c )
  ?numbers 2dup integers? if integers> checked* >integer else numbers> f* real-result then ;

: divides? ( a b -- flag ) 2dup integers? if integers> mod 0= else 2drop false then ;

primitive: / ( pair -- c )
  \ The quotient of integers is a real, unless it is exact.
  ?numbers ?divisor 2dup divides? if integers> / >integer else numbers> f/ real-result then ;

primitive: mod ( pair -- c ) ?numbers ?divisor swap ?integer swap ?integer mod >integer ;

primitive: floor ( a -- n )
  ?number dup integer? ?exit
  number> floor  fdup fabs 2e cell 8 * 1- s>f f** f>= if overflow then  f>s >integer ;

0 >integer has-unit +   0 >integer has-unit -   1 >integer has-unit *   1 >integer has-unit /

: real-function ( xt "name" -- )
  \ Make an FP function of xt, whose effect is ( F: r1 -- r2 ).
  [: ( a xt -- b ) swap ?number number> execute real-result ;] closure  parse-name name define ;

' fsin real-function sin    ' fasin real-function asin
' fcos real-function cos    ' facos real-function acos
' fexp real-function exp    ' fln real-function log
' fsqrt real-function sqrt

\ Comparing.

: ordered ( pair -- n )
  \ Negative, zero or positive, as a is less than, equal to or greater than b.
  ?numbers 2dup integers? if integers> - else numbers> fover fover f< f> - then ;

primitive: < ( pair -- truth ) ordered 0< >truth ;
primitive: > ( pair -- truth ) ordered 0> >truth ;
primitive: <= ( pair -- truth ) ordered 0<= >truth ;
primitive: >= ( pair -- truth ) ordered 0>= >truth ;
primitive: = ( pair -- truth ) ?pair equal? >truth ;
"=" name definition @  "eq" name define
primitive: ~= ( pair -- truth ) ?pair equal? 0= >truth ;

\ Logic.

: ?truths ( object -- flag1 flag2 ) ?pair swap ?truth swap ?truth ;

primitive: and ( pair -- truth ) ?truths and >truth ;
primitive: or ( pair -- truth ) ?truths or >truth ;
primitive: xor ( pair -- truth ) ?truths xor >truth ;
primitive: not ( p -- truth ) ?truth 0= >truth ;

truth has-unit and   falsity has-unit or   falsity has-unit xor
