\ Reading and parsing the kernel's source.

variable file ( -- a-addr )
variable line-length ( -- a-addr )
variable offset ( -- a-addr )

: clear-reader ( -- ) 0 file !  0 line# ! ;

: line ( -- c-addr u ) line-address line-length @ range>host ;
: rest ( -- c-addr u ) line offset @ /string ;
: host>line ( c-addr u -- addr u ) swap line drop - line-address + swap ;

: next-line ( -- flag )
  line-address /line range>host 2 - file @ read-line
  if path text@ s" cannot read" fail-with then
  dup if 1 line# +!  1 column !  then
  swap dup /line 2 - = if s" the line is too long" fail then  line-length !  0 offset ! ;

: delimits? ( char1 char2 -- flag )
  \ A space as char2 stands for any white space.
  dup bl = if 1+ < else = then ;

: read-to ( char -- c-addr u )
  >r rest over swap
  begin dup while over c@ r@ delimits? 0= while 1 /string repeat then
  r> drop  0<> >r over -  dup r> - offset +! ;

: read-name ( -- c-addr u )
  begin rest if c@ bl delimits? else drop false then while 1 offset +! repeat
  rest nip if offset @ 1+ column ! then  bl read-to ;

: expect-name ( -- c-addr u ) read-name dup 0= if s" a name is missing" fail then ;

: digit ( char -- u )
  dup [char] 0 - 10 u< if [char] 0 - else 32 or [char] a - dup 26 u< if 10 + else drop 99 then then ;

: digits ( c-addr u radix -- n flag )
  over 0= if drop 2drop 0 false exit then
  0 2swap over + swap ?do
    over * i c@ digit  dup 3 pick < 0= if drop nip false unloop exit then  +
  loop nip true ;

: prefix? ( c-addr1 u1 char -- c-addr2 u2 flag )
  over if 2 pick c@ = dup if >r 1 /string r> then else drop false then ;

: character? ( c-addr u -- flag )
  3 = if dup c@ [char] ' =  swap 2 + c@ [char] ' = and else drop false then ;

: number ( c-addr u -- n flag )
  \ Decimal, or with a prefix # $ %, or a 'c'haracter.
  2dup character? if drop 1+ c@ true exit then
  [char] $ prefix? if 16 else [char] % prefix? if 2 else [char] # prefix? drop 10 then then >r
  [char] - prefix? r> swap >r digits swap r> if negate then narrow swap ;
