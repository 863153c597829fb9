\ Rounding a float to a number of decimal digits: with split floats where they can tell, and else from all
\ of its digits.

internal

17 constant max-digits ( -- u )  \ So many tell any two floats apart.

: decimal-exponent ( -- n ) ( F: r -- )
  \ The exponent that REPRESENT gives for a positive r, or one less.
  binary-exponent s>f 0.30102999566e f* floor f>s 1+ ;

: times-ten^ ( n -- ) ( F: r -- head tail )
  \ Multiply by ten to the n, for a product of moderate size. Twos keep the steps in the range of floats.
  dup 2^ {: f: twos :}  twos f* split shift-point  fswap twos f/ fswap twos f/ ;

: round-in-two ( -- flag ) ( F: head tail -- high low )
  \ Round to the whole number high * 1e8 + low, whose parts fit any cell. False if it is too close to a tie.
  fover fover f+ 1e-8 f* floor {: f: head f: tail f: high :}
  head high 1e8 f* f- tail f+ 0.5e f+  fdup floor {: f: raised f: low :}
  low 1e8 f/ floor  fdup high f+  fswap 1e8 f* low fswap f-
  raised low f- 0.5e f- fabs 0.499e f< ;

: quick-digits ( c-addr u -- n true | false ) ( F: r -- )
  \ Store the first u digits of a positive r, up to max-digits, and give their exponent.
  fdup decimal-exponent {: digits u n f: r :}
  begin
    r u n - times-ten^ round-in-two 0= if fdrop fdrop false exit then
    u 8 < if fover 1e8 f* fover f+ u else fover u 8 - then 10^ f< 0=
  while fdrop fdrop  n 1+ to n repeat
  digits u  u 8 - 0 max /string f>s store-digits  digits u 8 - 0 max f>s store-digits  n true ;

: rounds-up? ( c-addr u1 u2 -- flag )
  \ True if digits are to be rounded up where they are cut after u2 of them. A tie goes to the even number.
  {: digits u kept :}
  digits u kept u min /string s" 5" compare-digits ?dup if 0> exit then
  kept if digits kept + 1- c@ 1 and 0<> else false then ;

: raise-digits ( c-addr u -- 0 | 1 )
  \ Add one to the last digit. If that needs a further one, drop the last zero and give 1.
  {: digits u :}
  digits u + begin dup digits <> while
    1- dup c@ '9' <> if dup c@ 1+ swap c! 0 exit then  '0' over c!
  repeat drop  u if '1' digits c! then  1 ;

: slow-digits ( c-addr u -- n ) ( F: r -- )
  \ Store the first u digits of a positive r, and give their exponent.
  expand-float {: digits u all #all n :}
  digits u '0' fill  all digits #all u min move
  n  all #all u rounds-up? if digits u raise-digits + then ;

: special-name ( -- c-addr u ) ( F: r -- )
  \ The text for an infinity or a NaN.
  fdup fdup f= if f0< if s" -inf" else s" inf" then else fdrop s" nan" then ;

public

: represent ( c-addr u -- n flag1 flag2 ) ( F: r -- )
  \ Store r's first u digits, rounded. It is 0.digits times ten to the n; flag1: negative; flag2: finite.
  {: digits u f: r :}
  r finite? 0= if digits u blank  r special-name u min digits swap move  0 r f0< false exit then
  r f0= if digits u '0' fill  1 r sign-set? true exit then
  u 1- max-digits u< if digits u r fabs quick-digits else false then
  0= if digits u r fabs slow-digits then  r f0< true ;
