\ Gforth's ways to print a float: in a field of a given width, as a literal, and with a scale.

internal

\ The field is filled from the left.
variable field-next ( -- a-addr )

: +field-text ( c-addr u -- ) field-next @ swap dup field-next +! move ;
: +field-char ( char -- ) field-next @ c!  1 field-next +! ;

: +field-run ( n char -- )
  \ Append n copies of a character.
  swap 0 +do dup +field-char loop drop ;

: significant-digits ( u -- n ) ( F: r -- r )
  \ Put u digits of r in float-digits, as far as they fit, and give the exponent.
  float-digits swap max-precision min fdup represent 2drop ;

: exponent-of ( -- n ) ( F: r -- r )
  \ The decimal exponent of r, as REPRESENT gives it. A few digits are quicker, but may round up to a power
  \ of ten. No float is so close to one that 25 digits do.
  8 significant-digits  float-digits 8 s" 10000000" str= if drop 25 significant-digits then ;

: digit-at ( n -- char )
  \ Digit n of float-digits, with zeros beyond its end.
  dup max-precision u< if float-digits + c@ else drop '0' then ;

: +field-digits ( n1 n2 -- )
  \ Append the digits from n1 up to n2.
  swap +do i digit-at +field-char loop ;

: sign-width ( -- 0 | 1 ) ( F: r -- r )
  \ How many characters the sign of r takes.
  fdup sign-set? negate ;

: fixed-digits ( decimals -- n ) ( F: r -- r )
  \ Round r to so many decimals, into float-digits, and give the exponent.
  {: decimals :}
  exponent-of  float-digits max-precision '0' fill
  dup decimals + 0< if exit then
  dup decimals + significant-digits tuck < if '1' float-digits c! then ;

: fixed-field ( width decimals digits -- flag ) ( F: r -- r )
  \ Fill the field without an exponent; false if r does not fit, or would show too few digits.
  {: width decimals digits :}
  digits 0>  exponent-of decimals + digits < and if false exit then
  decimals fixed-digits {: n :}
  width decimals - 1- sign-width - n 0 max - {: room :}
  room 0< if false exit then
  n 0<= room 0> and {: zero :}
  room zero + bl +field-run  sign-width '-' +field-run  zero negate '0' +field-run
  0 n +field-digits  '.' +field-char  n n decimals + +field-digits  true ;

: exponent-text ( n -- c-addr u )
  \ The exponent that is printed for a float whose REPRESENT gives n.
  1- in-decimal ;

: mantissa-room ( width n -- n2 ) ( F: r -- r )
  \ How much of the field is left beside the sign and the exponent.
  exponent-text nip - 1- sign-width - ;

: exponential-field ( width -- ) ( F: r -- r )
  \ Fill the field with an exponent. Rounding may make that longer or shorter, so the room is measured
  \ again.
  {: width :}
  width exponent-of mantissa-room 1- 1 max significant-digits {: n :}
  width n mantissa-room {: room :}
  room 1 < if width '*' +field-run exit then
  room 1- 1 max significant-digits n <> if '1' float-digits c!  float-digits 1+ max-precision 1- '0' fill then
  sign-width '-' +field-run  0 1 +field-digits
  room 1 > if '.' +field-char  1 room 1- +field-digits then
  'E' +field-char  n exponent-text +field-text ;

public

: f>buf-rdp ( c-addr +n1 +n2 +n3 -- ) ( F: r -- )
  \ Store the n1 characters that F.RDP would print.
  {: field width decimals digits :}
  width 0< decimals 0< or invalid-numeric-argument ?throw  field field-next !
  fdup finite? 0= if field width blank  special-name width min +field-text exit then
  width decimals digits fixed-field 0= if width exponential-field then  fdrop ;

: f>str-rdp ( +n1 +n2 +n3 -- c-addr n1 ) ( F: r -- )
  \ What F.RDP would print, as a string such as $TMP gives.
  2>r  dup 0< invalid-numeric-argument ?throw  dup transient swap 2dup 2r> f>buf-rdp ;

: f.rdp ( +n1 +n2 +n3 -- ) ( F: r -- )
  \ Print r in a field n1 wide with n2 decimals, or with an exponent if that shows fewer than n3 digits.
  f>str-rdp type ;

internal

: .float-literal ( u1 u2 -- ) ( F: r -- )
  \ Print r with up to u1 digits, and with an exponent if more than u2 would stand before the point.
  {: most before :}
  fdup finite? 0= if special-name type exit then
  fdup f0= if sign-set? if '-' emit then  ." 0e" exit then
  float-digits most 1 max max-precision min 2dup represent drop if '-' emit then  {: n :}  -zeros
  n -5 1 within if '.' emit n negate .zeros type ." e" exit then
  n 1 before 1+ within if n 0 else 1 n 1- then {: point exponent :}
  dup point > if point .pointed else tuck type point swap - .zeros then
  'e' emit  exponent if exponent .decimal then ;

: reads-back? ( u -- flag ) ( F: r -- r )
  \ True if u digits tell r from every other float.
  {: u :}  fdup fabs  float-digits u  u significant-digits u - decimal>float f= ;

public

: e. ( F: r -- )
  \ Print r as a literal, with the fewest digits that give the same float, and no space.
  fdup finite? 0= if 1 1 .float-literal exit then
  1 begin dup reads-back? 0= while 1+ repeat  dup 15 max 1+ .float-literal ;

: e.p ( u -- ) ( F: r -- )
  \ Like E. , with up to u digits, or one more if that spares the exponent.
  fdup finite? if dup 1+ exponent-of = - then  dup .float-literal ;

: e.exact ( F: r -- )
  \ Like E. , with every digit of r.
  max-precision dup .float-literal ;

: fp. ( F: r -- )
  \ Like FE. , with a scale such as k or m in place of the exponent.
  fdup finite? if fdup f0= 0= if precision significant-digits else 1 then 1- 3 / else 11 then {: power :}
  power abs 10 > if fe. exit then
  .sign&digits 1- 3 mod 1+ .pointed  scale-symbols drop power 10 + + c@ emit space ;

: >float1 ( c-addr u char -- true | false ) ( F: -- r | )
  \ Like >FLOAT , with char in place of the point.
  {: point :}  >transient
  2dup bounds ?do
    i c@ point = if '.' i c! else i c@ '.' = if 2drop false unloop exit then then
  loop >float ;
