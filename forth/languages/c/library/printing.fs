\ printf and its kin.

s" a format that is not supported" exception constant bad-format ( -- n )

variable format ( -- a-addr )  \ What is left of it.
variable arguments ( -- a-addr )  \ The address of the next one.

: next-argument ( -- x ) arguments @ @  cell arguments +! ;
: format-char ( -- char ) format @ c@ ;
: take-char ( -- char ) format-char  dup if 1 format +! then ;
: take-char? ( char -- flag ) format-char =  dup if 1 format +! then ;
: take-count ( -- u ) 0 begin format-char isdigit while 10 * take-char '0' - + repeat ;

: take-size ( -- u )
  \ The bytes of an integer, by the length modifier.
  'h' take-char? if 'h' take-char? if 1 else 2 then exit then
  'l' take-char? if 'l' take-char? if 8 else cell then exit then
  'j' take-char? if 8 exit then  'z' take-char? 't' take-char? or if cell else 4 then ;

: refuse-conversion ( c-addr u -- ) s" %" 2swap joined bad-format throw-message ;
: one-of? ( char c-addr u -- flag ) rot scan nip 0<> ;

: take-conversion ( c-addr u -- size char )
  \ The length modifier and the letter, which must be in the string. Only an integer has a size.
  format @ take-size take-char {: d: letters start size letter :}
  format @ start - {: u :}
  letter letters one-of? 0=  u 1 > letter s" cs[" one-of? and or if start u refuse-conversion then  size letter ;

\ The parts of the conversion that is being printed.
$variable flags ( -- a-addr )
0 value width ( -- u )
0 value precision ( -- n )  \ Negative if none is given.

: flag? ( char -- flag ) flags $@ one-of? ;
: take-amount ( -- n ) '*' take-char? if next-argument l>s else take-count then ;

: take-layout ( -- )
  0 flags $!len  begin format-char s" -+ #0" one-of? while take-char flags c$+! repeat
  take-amount dup 0< if '-' flags c$+! then abs to width
  '.' take-char? if take-amount else -1 then to precision ;

$variable formatted ( -- a-addr )

: put ( c-addr u -- ) formatted $+! ;
: put-many ( char n -- ) 0 max dup formatted $+!len swap rot fill ;

: put-field ( c-addr1 u1 n c-addr2 u2 -- )
  \ Put a prefix, n zeros and a text, with spaces to fill the width.
  {: d: prefix zeros d: text :}  width prefix nip - zeros - text nip - {: spare :}
  '-' flag? 0= if bl spare put-many then
  prefix put  '0' zeros put-many  text put
  '-' flag? if bl spare put-many then ;

: put-text ( c-addr u -- ) 2>r s" " 0 2r> put-field ;

: digits ( ud char -- c-addr u )
  \ In the radix and the case of this conversion.
  {: conversion :}  conversion lower 'x' = if 16 else conversion 'o' = if 8 else 10 then then {: radix :}
  <# 2dup d0= precision 0= and 0= if
    begin radix ud/mod rot  s" 0123456789abcdef" drop + c@  conversion 'X' = if upper then  hold  2dup d0= until
  then #> ;

: put-number ( c-addr u ud char -- )
  \ The string is its sign, or the prefix of its radix.
  digits {: d: prefix d: text :}
  precision 0< '0' flag? and '-' flag? 0= and if width prefix nip - else precision then  text nip - 0 max
  prefix s" 0" str= if 1- 0 max then  prefix rot text put-field ;

: signed-argument ( u -- d )
  dup cell > if drop next-argument next-argument exit then
  8 * next-argument 0 rot signed-bits s>d ;

: unsigned-argument ( u -- ud ) {: size :}  size signed-argument  size 8 * low-bits dand ;

: sign-for ( d -- c-addr u )
  d0< if s" -" exit then  '+' flag? if s" +" exit then  bl flag? if s"  " else s" " then ;

: prefix-for ( ud char -- c-addr u )
  {: d: value conversion :}  '#' flag? 0= if s" " exit then
  conversion 'o' = value d0<> precision 0= or and if s" 0" exit then
  value d0= if s" " exit then
  conversion case  'x' of s" 0x" endof  'X' of s" 0X" endof  s" " rot  endcase ;

: put-string-argument ( -- ) next-argument ?dup if precision at-most else s" (null)" then put-text ;
: put-pointer ( -- ) next-argument ?dup if s" 0x" rot 0 'x' put-number else s" (nil)" put-text then ;

: put-signed ( u -- ) signed-argument {: d: value :}  value sign-for value dabs 'd' put-number ;

: put-unsigned ( u char -- )
  swap unsigned-argument {: conversion d: value :}  value conversion prefix-for value conversion put-number ;

: store-integer ( d addr u -- )
  \ Store the low u bytes of d.
  2swap pad xd!  pad -rot move ;

: put-conversion ( -- )
  take-layout  s" diuoxXcspn%" take-conversion {: size conversion :}
  conversion s" di" one-of? if size put-signed exit then
  conversion s" uoxX" one-of? if size conversion put-unsigned exit then
  conversion case
    'c' of next-argument one-char c!  one-char 1 put-text endof
    's' of put-string-argument endof
    'p' of put-pointer endof
    'n' of formatted $@len 0 next-argument size store-integer endof
    '%' of s" %" put endof
  endcase ;

: formatting ( s addr -- c-addr u )
  \ The text for a format and a block of arguments.
  arguments !  format !  0 formatted $!len
  begin
    format @ dup s\" %\z" drop strcspn  dup format +!  put  take-char
  while put-conversion repeat  formatted $@ ;

: fprintf ( stream s addr -- n ) formatting tuck 3 roll put-chars or ;  as int fprintf(void *, char *, ...)
: printf ( s addr -- n ) formatting tuck type ;  as int printf(char *, ...)

: snprintf ( s1 u s2 addr -- n )
  formatting {: s room d: text :}  room if text room 1- umin s put-string then  text nip ;
as int snprintf(char *, unsigned long, char *, ...)

: sprintf ( s1 s2 addr -- n ) -1 -rot snprintf ;  as int sprintf(char *, char *, ...)

\ A va_list is the address of a block of arguments too.
' fprintf c-extern int vfprintf(void *, char *, char *)
' printf c-extern int vprintf(char *, char *)
' snprintf c-extern int vsnprintf(char *, unsigned long, char *, char *)
' sprintf c-extern int vsprintf(char *, char *, char *)
