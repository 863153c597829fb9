\ Reading numbers: >NUMBER, and the recognizer for what the text interpreter takes as a number.
\
\ Digits are gathered in a double. A number that does not fit is accepted all the same, as in other Forths,
\ but the overflow is recorded, so that the text interpreter can warn of it.

public

variable dpl ( -- a-addr )  \ How many digits followed the point in the last number read; -1 if it had none.
true value .-is-dcell? ( -- flag )  \ While this value is false, 1.5 is a float, and a double needs a prefix.

internal

variable too-large ( -- a-addr )  \ Not zero if the last number read does not fit its cell or its double.
cell scratch: overflowed-text ( -- a-addr )  \ The address of the last such text that REC-NUMBER has accepted.

: record-overflow ( x -- )
  \ Set too-large unless x is zero.
  too-large @ or too-large ! ;

: digit-value ( char -- u )
  \ The value of a digit or a letter. For any other character it is too large for every radix.
  dup '0' - 10 u< if '0' - exit then
  toupper 'A' - dup 26 u< if 10 + else drop -1 then ;

: scale-digits ( ud1 radix -- ud2 )
  \ Multiply by the radix.
  tuck um* record-overflow  >r um* r@ +  dup r> u< record-overflow ;

: add-digit ( ud1 u -- ud2 ) over >r  0 d+  dup r> u< record-overflow ;

: append-digit ( ud1 u radix -- ud2 )
  \ Give a number one more digit, u, at its right.
  swap >r scale-digits r> add-digit ;

: convert-digits ( ud1 c-addr1 u1 radix -- ud2 c-addr2 u2 )
  \ Like >NUMBER, in the given radix.
  >r begin dup while  over c@ digit-value dup r@ u< while
    r@ 2swap 2>r append-digit 2r> 1 /string
  repeat drop then rdrop ;

: starts-with? ( c-addr u char -- flag ) swap if swap c@ = else 2drop false then ;

: take-sign ( c-addr1 u1 -- c-addr2 u2 flag )
  \ Take a minus sign off the start of a string; flag is true if there was one.
  2dup '-' starts-with? dup >r negate /string r> ;

: take-radix ( c-addr1 u1 -- c-addr2 u2 radix )
  \ Take a prefix such as $ or 0x off the start of a string. Without one, the radix is BASE.
  dup 2 < if base @ exit then
  over c@ case
    '$' of 1 /string 16 exit endof
    '#' of 1 /string 10 exit endof
    '&' of 1 /string 10 exit endof
    '%' of 1 /string 2 exit endof
    '0' of over 1+ c@ toupper 'X' =  base @ 34 < and if 2 /string 16 exit then endof
  endcase base @ ;

: take-mark ( c-addr1 u1 -- c-addr2 u2 flag )
  \ Take a point, or an underscore between groups of digits, off the start of a string.
  2dup '.' starts-with? if 1 /string dup dpl ! true exit then
  2dup '_' starts-with? dup >r negate /string r> ;

: convert-number ( c-addr u radix -- ud flag )
  \ Convert a string that starts with a digit, and may have points and underscores after that. If it is no
  \ number, flag is false, and ud has the digits before the character that is wrong.
  >r  dpl on  too-large off  0 0 2swap
  dup if over c@ digit-value r@ u< else false then  0= if 2drop rdrop false exit then
  begin r@ convert-digits dup while take-mark while repeat dpl on then
  rdrop nip 0= ;

: apply-sign ( ud flag -- d )
  \ Negate if flag is true, and record an overflow unless the result fits as a signed or an unsigned number.
  dup >r if dnegate  2dup or over 0< 0= and record-overflow then
  over 0< r> and over <>  dpl @ 0< and record-overflow ;

: read-number ( c-addr u -- d flag )
  \ Convert a string with its sign and its prefix, which may come in either order. If it is no number, flag
  \ is false, and d is left without its sign, as in Gforth.
  take-sign >r take-radix -rot  r> ?dup 0= if take-sign then >r
  rot convert-number  r> over and swap >r apply-sign r> ;

: rec-character ( c-addr u -- translation )
  \ Recognize what follows an opening quote: one character, and a closing quote that may be left out.
  2dup first-character swap >r /string
  dup 0= -rot s" '" str= or if r> translate-cell else rdrop translate-none then ;

: meant-as-float? ( c-addr -- flag )
  \ True if the number just read from c-addr has a point and no prefix, and the program takes those as floats.
  dpl @ 0< .-is-dcell? or if drop false exit then
  c@ dup '-' =  swap '0' - 10 u< or ;

public

: >number ( ud1 c-addr1 u1 -- ud2 c-addr2 u2 )
  \ Add the digits at the start of a string to ud1, and give the rest of the string.
  base @ convert-digits ;

: rec-number ( c-addr u -- translation )
  \ Recognize a number, with a prefix # $ % or none; a double, which has a point; or a 'c'haracter.
  2dup ''' starts-with?  over 1 > and if 1 /string rec-character exit then
  over >r read-number 0= if 2drop rdrop translate-none exit then
  r@ meant-as-float? if 2drop rdrop translate-none exit then
  r> too-large @ if overflowed-text ! else drop then
  dpl @ 0< if drop translate-cell else translate-dcell then ;
