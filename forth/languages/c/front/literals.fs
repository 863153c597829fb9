\ Numbers, characters and strings.

: take-prefix? ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 flag )
  \ Skip the prefix c-addr2 u2, in either case, if the string has it.
  {: d: prefix :}  2dup prefix nip min prefix capscompare 0=  dup if >r prefix nip /string r> then ;

: take-radix ( c-addr1 u1 -- c-addr2 u2 u3 )
  s" 0x" take-prefix? if 16 exit then  s" 0b" take-prefix? if 2 exit then  over c@ '0' = if 8 else 10 then ;

: digit-of ( char -- u ) toupper dup '9' > if 'A' - $ff and 10 + else '0' - $ff and then ;

: add-digit ( ud1 digit radix -- ud2 overflowed )
  \ The flag is true if ud2 would need more than 64 bits.
  {: d: sum digit radix :}
  sum radix 0 d* digit m+  sum 64 low-bits digit 0 d- radix 0 ud-quotient du> ;

: take-digits ( c-addr1 u1 radix -- c-addr2 u2 ud overflowed )
  {: radix | d: sum overflowed :}
  begin dup while  over c@ digit-of radix < while
    sum fourth c@ digit-of radix add-digit overflowed or to overflowed  to sum  1 /string
  repeat then  sum overflowed ;

: floating? ( c-addr u -- flag )
  \ Given what follows the digits of a number.
  2dup '.' scan nip 0<> -rot  if c@ toupper dup 'E' = swap 'P' = or or else drop then ;

: take-length ( c-addr1 u1 -- c-addr2 u2 type )
  s" ll" take-prefix? if long-long exit then  s" l" take-prefix? if long else int then ;

: take-suffix ( c-addr u -- unsigned type )
  s" u" take-prefix? >r take-length r> {: type unsigned :}  unsigned 0= if s" u" take-prefix? to unsigned then
  nip if matched-name fail-on" % is not a number" then  unsigned type promoted-type ;

: number-type ( ud unsigned type1 decimal -- type2 )
  \ The first type from type1 on that the suffix allows and that holds the value.
  {: d: value unsigned least decimal :}
  least int = if
    unsigned 0= value int largest du<= and if int exit then
    unsigned decimal 0= or value unsigned-int largest du<= and if unsigned-int exit then
  then
  unsigned value long-long largest du> or if unsigned-long-long else long-long then ;

: number-literal ( -- node )
  lexeme take-radix dup {: radix :} take-digits {: d: value overflowed :}
  2dup floating? if matched-name fail-on" floating point is not supported: %" then
  overflowed if matched-name fail-on" % does not fit in 64 bits" then
  take-suffix 2>r  value value 2r> radix 10 = number-type wide-number ;

\ The characters between quotes are collected as units of the literal's type.

: unit-type ( name -- type )
  spelling drop  dup 1+ c@ '8' = if drop signed-char exit then
  c@ case  'L' of int endof  'U' of unsigned-int endof  'u' of unsigned-short endof  signed-char swap  endcase ;

: between-quotes ( name -- c-addr u ) spelling 1- 2dup + c@ scan 1 /string ;

: take-code ( c-addr1 u1 radix u2 -- c-addr2 u3 x )
  \ Read a number of up to u2 digits.
  {: c-addr u radix most :}  c-addr u most umin radix take-digits 2drop nip {: end code :}
  end c-addr = ?fail" an escape lacks its digits"  c-addr u end c-addr - /string code ;

: simple-escape ( char1 -- char2 )
  case
    'a' of 7 endof  'b' of 8 endof  'e' of 27 endof  'f' of 12 endof
    'n' of 10 endof  'r' of 13 endof  't' of 9 endof  'v' of 11 endof  dup
  endcase ;

: add-code-point ( xchar vector type -- )
  {: units type :}
  type size-of 1 = if ['] xemit printed bounds ?do i c@ units push loop exit then
  type size-of 2 = over $ffff > and if dup 10 rshift $d7c0 + units push  $3ff and $dc00 + then  units push ;

: take-escape ( c-addr1 u1 vector type -- c-addr2 u2 )
  \ Given the text after a backslash.
  {: units type :}
  over c@ '0' '8' within if 8 3 take-code units push exit then
  over c@ >r 1 /string r> case
    'x' of 16 -1 take-code units push endof
    'u' of 16 4 take-code units type add-code-point endof
    'U' of 16 8 take-code units type add-code-point endof
    dup simple-escape units push
  endcase ;

: add-units ( name vector type -- )
  {: units type :}
  between-quotes begin dup 0> while
    over c@ '\' = if 1 /string units type take-escape
    else type size-of 1 = if over c@ units push  1 /string
    else over xc@ units type add-code-point  +x/string then then
  repeat 2drop ;

: character-literal ( -- node )
  new-vector matched-name unit-type {: units type :}  matched-name units type add-units
  units length 0= ?fail" a character constant cannot be empty"
  units length 1 = if units last integer type converted  type signed-char = if promoted then exit then
  0 units each low-byte swap 8 lshift or end-each integer ;

: string-literal ( vector -- node )
  \ Join the strings with these spellings. The datum of the node is true, which no other object's is.
  signed-char new-vector {: names type units :}
  names each unit-type dup signed-char = if drop else to type then end-each
  names each units type add-units end-each
  type units length 1+ array-of dup size-of new {: array memory :}
  memory units each  0 third type store-now  type size-of +  end-each drop
  memory array static-object  dup >datum on ;

: string? ( node -- flag ) dup kind-of load-kind = swap datum and ;
