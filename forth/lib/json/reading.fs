\ Reading JSON, by recursive descent. A value is put in its place before it is filled, so after an error
\ freeing the outermost one frees them all.

internal

0 value text-start ( -- c-addr )
0 value text-end ( -- c-addr )
0 value cursor ( -- c-addr )
2variable text-name ( -- a-addr )  \ That of its file, or an empty string.
variable decoded ( -- a-addr )  \ A string variable for the string that was read last.

: rest ( -- c-addr u ) cursor text-end over - ;
: next-byte ( -- char | -1 ) cursor text-end < if cursor c@ else -1 then ;
: advance ( u -- ) +to cursor ;

: .place-in-text ( -- )
  \ Print the name of the file, if any, and the line and the column of the cursor.
  text-name 2@ dup if type ':' emit else 2drop then
  1 text-start  cursor text-start ?do i c@ #lf = if drop 1+ i 1+ then loop
  swap .decimal ':' emit  cursor over - #characters 1+ .decimal ;

: refuse ( c-addr u -- )
  \ Throw, with this reason and the place of the cursor.
  [: ( c-addr u -- ) .place-in-text ." : " type  next-byte 0< if ." , but the text ends" then ;] $tmp
  bad-json throw-with ;

: take? ( char -- flag ) next-byte =  dup negate advance ;

: take-text? ( c-addr u -- flag ) rest 2over string-prefix?  tuck and advance nip ;

: white? ( char -- flag ) dup bl =  over #lf = or  over #cr = or  swap #tab = or ;

: skip-white ( -- ) begin next-byte white? while 1 advance repeat ;

: take-mark? ( char -- flag ) skip-white take? ;

\ Numbers.

: at-digit? ( -- flag ) next-byte '0' - 10 u< ;

: take-digits ( -- )
  at-digit? 0= if s" expected a digit" refuse then  begin 1 advance at-digit? 0= until ;

: take-number ( -- )
  '-' take? drop
  '0' take? if at-digit? if s" a number has no leading zero" refuse then else take-digits then
  '.' take? if take-digits then
  next-byte toupper 'E' = if 1 advance  '+' take? 0= if '-' take? drop then  take-digits then ;

\ Strings.

: take-code-unit ( -- u )
  0 4 0 do
    next-byte digit-value dup 16 u>= if s" expected four hex digits after \u" refuse then  swap 16 * +  1 advance
  loop ;

: take-code-point ( -- xchar )
  \ Take what follows \u , and the second half of a surrogate pair. Half a pair has no UTF-8, and gives U+FFFD.
  take-code-unit {: first :}  first $d800 $e000 within 0= if first exit then
  cursor {: between :}
  first $dc00 < if s" \u" take-text? if
    take-code-unit dup $dc00 $e000 within if $3ff and  first $3ff and 10 lshift or  $10000 + exit then  drop
  then then  between to cursor  invalid-char ;

: take-escape ( -- xchar )
  \ Take what follows a backslash.
  'u' take? if take-code-point exit then
  next-byte case
    '"' of '"' endof  '\' of '\' endof  '/' of '/' endof
    'b' of #bs endof  'f' of #ff endof  'n' of #lf endof  'r' of #cr endof  't' of #tab endof
    s\" expected one of \" \\ / b f n r t u after a backslash" refuse
  endcase  1 advance ;

: take-plain ( -- c-addr u )
  \ Take the characters that stand for themselves.
  cursor begin next-byte  dup bl >=  over '"' <> and  over '\' <> and while
    $80 < if 1 else rest character-size dup 0= if s" these bytes are not UTF-8" refuse then then  advance
  repeat drop  cursor over - ;

: take-string ( -- c-addr u )
  \ Take a string after its opening quote. The result lasts until the next one is taken.
  take-plain '"' take? if exit then  decoded $!
  begin '\' take? while  take-escape xchar>string decoded $+!  take-plain decoded $+!  repeat
  '"' take? 0= if s" expected a closing quote, or an escape for a control character" refuse then  decoded $@ ;

\ Values.

: take-leaf ( -- json )
  '"' take? if take-string json-string new-leaf exit then
  next-byte '-' = at-digit? or if cursor take-number cursor over - json-number new-leaf exit then
  s" true" take-text? if true flag>json exit then
  s" false" take-text? if false flag>json exit then
  s" null" take-text? 0= if s" expected a value" refuse then  new-json-null ;

: take-key ( json -- a-addr )
  \ Take a key and its colon, and give the empty cell for that member. Of two with one key, the later stays.
  '"' take-mark? 0= if s" expected a key in double quotes" refuse then
  take-string rot members map-cell  0 over !@ free-json
  ':' take-mark? 0= if s" expected a colon" refuse then ;

: take-value ( a-addr u -- )
  \ Take a value that lies inside u arrays and objects, and store it at a-addr.
  {: place nesting :}  skip-white
  next-byte '[' = next-byte '{' = or 0= if take-leaf place ! exit then
  nesting max-nesting = if too-deep refuse then
  '[' take? if
    new-json-array place !  ']' take-mark? if exit then
    begin place @ new-item nesting 1+ recurse  ',' take-mark? 0= until
    ']' take? 0= if s" expected a comma or ]" refuse then
  else
    1 advance  new-json-object place !  '}' take-mark? if exit then
    begin place @ take-key nesting 1+ recurse  ',' take-mark? 0= until
    '}' take? 0= if s" expected a comma or }" refuse then
  then ;

: take-all ( a-addr -- ) 0 take-value  skip-white  next-byte 0>= if s" expected the end of the text" refuse then ;

: parse-named ( c-addr1 u1 c-addr2 u2 -- json )
  \ Read the text c-addr1 u1, and give c-addr2 u2 as its name in an error.
  {: | w^ root :}  text-name 2!
  s\" \ufeff" without-prefix bounds  dup to text-start  to cursor  to text-end
  root ['] take-all catch  decoded $free  dup if root @ free-json then throw  root @ ;

public

: parse-json ( c-addr u -- json )
  \ The value that a text stands for. If that is not JSON, it throws with the line and the column.
  0 0 parse-named ;

: read-json ( c-addr u -- json )
  \ The value that the file of this name holds.
  2dup slurp-text over >r  2swap ['] parse-named catch  r> free throw  throw ;
