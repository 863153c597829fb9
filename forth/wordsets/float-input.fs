\ Reading floats: their syntax.

internal

sign-bit 1 rshift 10 / constant max-exponent ( -- u )  \ Any with a further digit gives zero or infinity.

: decimal-digit? ( c-addr u -- flag )
  \ True if the string starts with a decimal digit.
  if c@ '0' - 10 u< else drop false then ;

: skip-digits ( c-addr1 u1 -- c-addr2 u2 ) begin 2dup decimal-digit? while 1 /string repeat ;

: take-char ( c-addr1 u1 char -- c-addr2 u2 flag )
  \ Take char, or its lower case, off the start of a string.
  over if 2 pick c@ toupper = else drop false then  dup >r negate /string r> ;

: take-either-sign ( c-addr1 u1 -- c-addr2 u2 flag )
  \ Take a plus or a minus off the start of a string; flag is true for a minus.
  '+' take-char if false else take-sign then ;

: take-significand ( c-addr1 u1 -- c-addr2 u2 c-addr1 u3 )
  \ Take digits with a point among them off the start of a string, and give them. U3 is 0 unless there is a
  \ digit.
  over {: start :}  skip-digits '.' take-char {: point :}  skip-digits
  start 2 pick over -  dup point + 0> and ;

: read-exponent ( c-addr u -- n flag )
  \ Convert a string with a sign and digits; flag is false if it has anything else.
  take-either-sign >r  0 -rot
  begin 2dup decimal-digit? while
    rot max-exponent min 10 * 2 pick c@ '0' - + -rot  1 /string
  repeat nip 0=  swap r> if negate then swap ;

: read-float ( c-addr u xt -- flag ) ( F: -- r | )
  \ Convert a string to a float. Xt, ( c-addr1 u1 -- c-addr2 u2 flag ), takes what stands between
  \ significand and exponent.
  -rot take-either-sign {: xt: take-mark text u negative :}
  text u take-significand {: digits #digits :}
  take-mark #digits and 0= if 2drop false exit then
  read-exponent 0= if drop false exit then
  digits #digits rot decimal>float  negative if fnegate then  true ;

: take-e ( c-addr1 u1 -- c-addr2 u2 flag ) 'E' take-char ;

: take-any-mark ( c-addr1 u1 -- c-addr2 u2 flag )
  \ Take the E or D that >FLOAT allows. It may be left out before a sign, and at the end.
  take-e if true exit then  'D' take-char drop true ;

: take-nothing ( c-addr u -- c-addr u flag )
  \ For a float that has no exponent: true only at the end of the string.
  dup 0= ;

\ Gforth writes a scale in place of the point: 6k5 is 6500e.
: scale-symbols ( -- c-addr u ) s" qryzafpnum kMGTPXZYRQ" ;  \ For the powers of 1,000 from -10 to 10.

: scale-exponent ( char -- n | 0 )
  \ The power of ten that a scale such as k stands for, or 0 if char is none.
  case
    'h' of 2 endof  'd' of -1 endof  '%' of -2 endof
    scale-symbols 2 pick scan nip dup if 11 swap - 3 * then swap
  endcase ;

: read-scaled ( c-addr u -- flag ) ( F: -- r | )
  \ Convert a float that has a scale in place of its point.
  take-either-sign {: text u negative :}
  text u skip-digits {: rest #rest :}
  #rest 0<> #rest u < and if rest c@ scale-exponent else 0 then  ?dup 0= if false exit then
  rest #rest 1 /string skip-digits nip if drop false exit then
  text u >transient  over rest text - + '.' swap c!  rot decimal>float
  negative if fnegate then  true ;

: read-literal ( c-addr u -- flag ) ( F: -- r | )
  \ Convert a float in any of the forms that source may have.
  2dup ['] take-e read-float if 2drop true exit then
  2dup take-either-sign drop decimal-digit? 0= if 2drop false exit then
  2dup '.' scan nip if ['] take-nothing read-float else read-scaled then ;

: postpone-float ( F: r -- ) postpone fliteral postpone compile-float ;

public

: >float ( c-addr u -- true | false ) ( F: -- r | )
  \ Convert a decimal string, such as 1.5, -.2E3 or 1D-4, to the nearest float. Spaces give zero.
  2dup -trailing nip 0= if 2drop 0 s>f true else ['] take-any-mark read-float then ;

' noop ' compile-float ' postpone-float translate: translate-float ( -- token )
  \ The translation token for a float, which lies on the float stack.

: rec-float ( c-addr u -- translation )
  \ Recognize a float, which has an E as in -2.5E-3, a point, or a scale as in 6k5, if the radix is ten.
  base @ 10 <> if rec-none exit then
  read-literal if translate-float else translate-none then ;

internal

\ A kernel of the user's own may have given REC-FORTH another sequence, or a recognizer that is none.
action-of rec-forth sequence? 0= [if]
  action-of rec-forth 1 rec-sequence: rec-system ( c-addr u -- translation )  ' rec-system is rec-forth
[then]
action-of rec-forth to main-sequence

: add-recognizer ( xt -- )
  \ Have the text interpreter try xt after the others.
  main-sequence get-recs 1+ main-sequence set-recs ;

' rec-float add-recognizer
