\ Reading and parsing the kernel's source. The host's own text interpreter never sees that source, so this
\ file has a small parser of its own.

variable file ( -- a-addr )  \ The id of the file that is being read.
variable line-length ( -- a-addr )
variable offset ( -- a-addr )  \ How much of the line has been parsed, as >IN would say.

: clear-reader ( -- ) 0 file !  0 line# !  1 column ! ;

: line ( -- c-addr u )
  \ The current line, where the host keeps it.
  line-address line-length @ range>host ;

: parse-area ( -- c-addr u ) line offset @ /string ;

: host>line ( c-addr u -- addr u )
  \ The target's address for a part of the current line.
  swap line drop - line-address + swap ;

: skip-byte-order-mark ( -- )
  line 2 > swap le32@ $ffffff and $bfbbef = and if 3 offset ! then ;

: next-line ( -- flag )
  \ Read the next line of the file; false at its end. READ-LINE may need two bytes for the line's end.
  line-address /line range>host 2 - file @ read-line
  if path text@ s" cannot read" fail-with then
  dup if 1 line# +!  1 column !  then
  swap dup /line 2 - = if s" the line is too long" fail then  line-length !  0 offset !
  line# @ 1 = if skip-byte-order-mark then ;

: delimits? ( char1 char2 -- flag )
  \ True if char1 is the delimiter char2. A space as char2 stands for any white space.
  dup bl = if 1+ < else = then ;

: read-to ( char -- c-addr u )
  \ Like PARSE.
  >r parse-area over swap
  begin dup while over c@ r@ delimits? 0= while 1 /string repeat then
  r> drop  0<> >r over -  dup r> - offset +! ;

: read-name ( -- c-addr u )
  \ Like PARSE-NAME. It also records the column, for messages.
  begin parse-area if c@ bl delimits? else drop false then while 1 offset +! repeat
  parse-area nip if offset @ 1+ column ! then  bl read-to ;

: current-name ( -- c-addr u )
  \ The name that starts at the recorded column.
  column @ 1- offset !  read-name ;

: expect-name ( -- c-addr u )
  \ Like read-name, but fail if the line has no more names.
  read-name dup 0= if s" a name is missing" fail then ;

\ Numbers.

: digit ( char -- u )
  \ The value of a digit or a letter. For any other character it is too large for every radix.
  dup [char] 0 - 10 u< if [char] 0 - exit then
  32 or [char] a -  dup 26 u< if 10 + else drop 99 then ;

: digits ( c-addr u radix -- n flag )
  \ Convert a string that has only digits; flag is false for any other, and for an empty one.
  over 0= if drop 2drop 0 false exit then
  0 2swap over + swap ?do
    over * i c@ digit  dup 3 pick < 0= if drop nip false unloop exit then  +
  loop nip true ;

: prefix? ( c-addr1 u1 char -- c-addr2 u2 flag )
  \ Take char off the start of a string; flag is true if it was there.
  over if 2 pick c@ = dup if >r 1 /string r> then else drop false then ;

: character? ( c-addr u -- flag )
  \ True for one character between single quotes.
  3 = if dup c@ [char] ' =  swap 2 + c@ [char] ' = and else drop false then ;

: take-radix ( c-addr1 u1 -- c-addr2 u2 radix )
  \ Take a prefix $ % or # off the start of a string. Without one, the radix is ten.
  [char] $ prefix? if 16 exit then
  [char] % prefix? if 2 exit then
  [char] # prefix? drop 10 ;

: number ( c-addr u -- n flag )
  \ Convert a number or a 'c'haracter; flag is false if the string is neither.
  2dup character? if drop 1+ c@ true exit then
  take-radix >r  [char] - prefix? r> swap >r  digits
  swap r> if negate then narrow swap ;
