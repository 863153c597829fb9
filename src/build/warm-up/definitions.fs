\ The usual ways of defining things. These words are compiled, and never run.

3 constant three ( -- n )
variable counter ( -- a-addr )
2variable pair ( -- a-addr )
fvariable rate ( -- f-addr )
1.5e fconstant factor ( F: -- r )
0 value total ( -- n )  5 to total
create table ( -- a-addr )  1 , -2 , 'a' c, $10 cells allot
defer action ( x -- x x )  ' dup is action

: choose ( n -- )
  case 1 of ." one" endof  2 of s" two" type endof  endcase  [char] x ['] dup 2drop  1e fdrop  1. 2drop ;

: sum { first last -- }
  0 last first ?do i + 2 +loop to total  9 0 do i three = if leave else unloop exit then loop ;

: count-down ( n -- 4 )
  begin dup while 1- repeat  begin true until  abort" not zero"  [ 4 ] literal ;

: twice ( -- ) postpone dup postpone + ; immediate

: holder ( x "name" -- ) create , does> ( -- x ) @ twice ;

[defined] total [if] 7 holder seven [else] this is skipped [then]
false [if] so is this [then]
t{ 1 2 + -> 3 }t
