\ Gforth's string variables. Such a variable holds 0, or the address of an allocated length and text.

public

synonym $variable variable ( "name" -- )  \ Define a string variable, which starts empty.

: $@ ( a-addr -- c-addr u )
  \ The text of a string variable. It lasts until the variable is changed.
  @ dup if sized@ else 0 then ;

: $@len ( a-addr -- u )
  \ The length of a string variable.
  $@ nip ;

: $!len ( u a-addr -- )
  \ Change the length of a string variable.
  over 0< resize-failed ?throw  2dup @ swap cell+ resize throw  tuck swap ! ! ;

: $+!len ( u a-addr -- c-addr )
  \ Make a string variable u bytes longer; c-addr is where they lie.
  tuck $@len tuck + third $!len  swap $@ drop + ;

: $free ( a-addr -- )
  \ Empty a string variable, and free its memory.
  0 swap !@ free throw ;

synonym $off $free ( a-addr -- )  \ An older name of $FREE .

: $! ( c-addr u a-addr -- )
  \ Store a copy of a string in a string variable.
  over 0< allocate-failed ?throw
  >r dup cell+ allocate throw  2dup !  dup >r cell+ swap move  r> r> !@ free throw ;

: $init ( a-addr -- )
  \ Make any cell an empty string variable.
  dup off  0 0 rot $! ;

: $ins ( c-addr u a-addr offset -- )
  \ Insert a string, which may be a part of it, into a string variable.
  {: c-addr u a-addr offset :}
  c-addr a-addr $@ bounds swap within {: inside :}
  c-addr u inside if save-mem then  a-addr $@len offset umin to offset
  u a-addr $+!len drop  2dup a-addr $@ offset /string insert
  drop inside and free throw ;

: $+! ( c-addr u a-addr -- )
  \ Add a string to the end of a string variable.
  {: c-addr u a-addr :}
  c-addr a-addr $@ bounds swap within if c-addr u a-addr -1 $ins else c-addr u a-addr $+!len u move then ;

: c$+! ( char a-addr -- )
  \ Add a byte to the end of a string variable.
  1 swap $+!len c! ;

: $del ( a-addr offset u -- )
  \ Delete u bytes from a string variable.
  {: a-addr offset u :}
  a-addr $@ offset safe/string  dup u umin to u  u delete  a-addr $@len u - a-addr $!len ;

: $. ( a-addr -- )
  \ Print a string variable.
  $@ type ;

: $iter ( i*x a-addr char xt -- j*x )
  \ Execute xt, ( c-addr u -- ), for each part of a string variable between chars.
  {: char xt: visit :}  $@ begin dup while char $split 2>r visit 2r> repeat 2drop ;

\ An array is a string variable whose text is a row of string variables.

synonym $[]variable variable ( "name" -- )  \ Define an array of string variables, which starts empty.

: $[]# ( a-addr -- u )
  \ How many elements an array has.
  $@len cell/ ;

: $[] ( u a-addr -- a-addr2 )
  \ The string variable that is element u of an array, which grows to have it.
  {: u a-addr :}
  u $10000000 u>= resize-failed ?throw
  u 1+ cells a-addr $@len - dup 0> if dup a-addr $+!len swap erase else drop then
  a-addr $@ drop u th ;

: $[]@ ( u a-addr -- c-addr u2 )
  \ The text of element u of an array; it is empty past the end.
  2dup $[]# u< if $[] $@ else 2drop 0 0 then ;

: $[]! ( c-addr u1 u2 a-addr -- )
  \ Store a string in element u2 of an array.
  $[] $! ;

: $[]+! ( c-addr u1 u2 a-addr -- )
  \ Add a string to the end of element u2 of an array.
  $[] $+! ;

: $+[]! ( c-addr u a-addr -- )
  \ Add a string to an array, as its new last element.
  dup $[]# swap $[]! ;

: $[]map ( i*x a-addr xt -- j*x )
  \ Execute xt, ( c-addr u -- ), for each element of an array.
  {: array xt: visit :}  array $[]# 0 ?do i array $[]@ visit loop ;

: $[]free ( a-addr -- )
  \ Empty an array, and free its memory.
  dup $@ bounds ?do i $free cell +loop $free ;

synonym $[]off $[]free ( a-addr -- )  \ An older name of $[]FREE .

: $[]. ( a-addr -- )
  \ Print each element of an array on a line.
  [: type cr ;] $[]map ;

: $over ( c-addr u a-addr offset -- )
  \ Overwrite a string variable from this offset on. It grows as it needs, and a gap is filled with spaces.
  {: a-addr offset :}  save-mem
  dup offset + a-addr $@len - dup 0> if dup a-addr $+!len swap blank else drop then
  over swap a-addr $@ drop offset + swap move  free throw ;
