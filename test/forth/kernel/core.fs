\ The Core word set and its extensions.

require ../../support/helpers.fs

testing the stacks
t{ 1 2 3 rot  4 5 tuck nip -> 2 3 1 5 5 }t
t{ 1 2 3 4 2swap 2over -> 3 4 1 2 3 4 }t
t{ 0 ?dup 7 ?dup -> 0 7 7 }t
t{ 1 2 3 2 pick 3 roll -> 2 3 1 1 }t
t{ 5 5 depth -> 5 5 2 }t
t{ :noname 1 2 2>r 3 >r r@ r> 2r@ 2r> ; execute -> 3 3 1 2 1 2 }t

testing arithmetic wraps at the width of a cell
t{ max-n 1+  min-n 1-  min-n negate  min-n abs -> min-n max-n min-n min-n }t
t{ 1 bits 2/ lshift dup *  -3 2/  -3 2* -> 0 -2 -6 }t
t{ -1 -1 um*  min-n min-n m* -> 1 -2 0 min-n 1 rshift }t
t{ 1 bits 1- lshift  -1 bits 1- rshift  1 bits lshift  -1 bits rshift -> min-n 1 0 0 }t
wide? [if]
  t{ $7fffffff 1+  $ffffffff dup *  min-n -> 2147483648 $fffffffe00000001 -9223372036854775808 }t
[else]
  t{ $7fffffff 1+  $ffffffff dup *  min-n -> -2147483648 1 -2147483648 }t
[then]

testing division is floored
t{ -7 2 /mod  7 -2 /mod  -7 -2 /mod -> 1 -4 -1 -4 -1 3 }t
t{ -7. 2 sm/rem  -7. 2 fm/mod -> -1 -3 1 -4 }t
t{ max-n 4 8 */  max-n 3 4 */mod -> max-n 2/  1  max-n 2/ min-n 2 rshift + }t
t{ -1 -2 -1 um/mod -> -2 -1 }t
t{ thrown 1 0 /~ thrown min-n -1 /~ thrown 0 1 1 um/mod~ thrown 0 1 1 sm/rem~ -> -10 -11 -11 -11 }t

testing comparisons
t{ -1 1 <  -1 1 u<  -1 1 u>  0 0>  1 0<> -> true false true false true }t
t{ 1 1 3 within  3 1 3 within  0 5 3 within  4 5 3 within -> true false true false }t
t{ -1 1 min  -1 1 max -> -1 1 }t

testing memory and data space
create pair 1 , 2 ,
t{ pair 2@  3 4 pair 2!  5 pair +!  pair @ pair cell+ @ -> 2 1 9 3 }t
t{ $1ff pair c!  pair c@ -> 255 }t
t{ here 1 c, align here swap - -> cell }t
t{ unused 8 allot unused -  -8 allot -> 8 }t
t{ s" abcd" pad swap move  pad pad 1+ 3 move  pad 4 s" aabc" compare -> 0 }t
t{ pad 3 'x' fill  pad 1 erase  pad c@ pad 2 + c@ -> 0 'x' }t
t{ 1 c, create odd  odd 7 and -> 0 }t

testing conditionals and indefinite loops
: sign-of ( n1 -- n2 ) dup 0< if drop -1 else if 1 else 0 then then ;
t{ -5 sign-of 0 sign-of 5 sign-of -> -1 0 1 }t
: two-exits ( n1 -- n2 n3 ) begin dup 5 < while dup 3 <> while 1+ repeat 1 else 2 then ;
t{ 0 two-exits 4 two-exits -> 3 1 5 2 }t
t{ :noname 0 begin 1+ dup 3 = until begin 1+ dup 6 = if exit then again ; execute -> 6 }t
: named ( n1 -- n2 ) case 1 of 10 endof 2 of 20 endof dup negate swap endcase ;
t{ 1 named 2 named 3 named -> 10 20 -3 }t
t{ thrown : t if ;~ thrown : t then ;~ thrown : t begin then ;~ thrown : t do until ;~ -> -22 -22 -22 -22 }t

testing counted loops
t{ :noname 2 0 do 12 10 do i j + loop loop ; execute -> 10 11 11 12 }t
t{ :noname 3 3 ?do i loop  0 2 do i -1 +loop ; execute -> 2 1 0 }t
t{ :noname 9 0 do i 2 = if leave then i loop 7 ; execute -> 0 1 7 }t
t{ :noname 9 0 do i 1 = if i unloop exit then loop ; execute -> 1 }t
t{ :noname min-n 1+ max-n 1- do i loop ; execute -> max-n 1- max-n min-n }t

testing defining words
5 constant five  6 value six  variable cellar  2 cells buffer: room
t{ five six 7 to six six cellar @ room 2@ -> 5 6 7 0 0 0 }t
: counter ( "name" -- ) create 0 , does> ( -- n ) 1 over +! @ ;
counter ticks
t{ ticks ticks ' ticks >body @ -> 1 2 2 }t
defer later
t{ ' later catch -> -260 }t
t{ ' five is later  later action-of later  ' six ' later defer!  ' later defer@ -> 5 ' five ' six }t
: factorial ( n1 -- n2 ) dup 1 > if dup 1- recurse * then ;
t{ 5 factorial -> 120 }t
t{ thrown 1 to five~ thrown s" :" evaluate~ -> -32 -16 }t

testing a marker forgets words and data space
here marker undo  : five ( -- n ) 55 ;  100 allot
t{ five undo five -> 55 5 }t  here = constant same-here
t{ same-here -> true }t

testing the compiler
: squared ( -- ) postpone dup postpone * ; immediate
: if-zero ( -- ) postpone 0= postpone if ; immediate
t{ :noname 3 squared 0 if-zero [ 2 3 + ] literal then ; execute -> 9 5 }t
t{ :noname ['] + [char] a [ ' 1+ compile, ] ; execute -> ' + 'b' }t
: state@ ( -- flag ) state @ ; immediate
t{ state@ :noname state@ literal ; execute -> false true }t
t{ c" dup" find  c" if" find nip  c" absent" find nip -> ' dup -1 1 0 }t
t{ thrown recurse~ thrown absent~ -> -14 -13 }t

testing parsing
t{ char ) parse a b) s" a b" compare -> 0 }t
t{ parse-name    xyz s" xyz" compare -> 0 }t
t{ char , word ,,ab, count s" ab" compare -> 0 }t
t{ s" 1 2 +" evaluate  s" source-id refill" evaluate -> 3 -1 false }t
t{ s\" \a\e\m\x41\"\\" drop dup l@ swap 4 + l@ $ffffff and -> $0a0d1b07 $5c2241 }t
variable again?  again? on
: once-more ( -- ) again? @ if again? off  0 >in ! then ;
t{ s" 7 once-more" evaluate -> 7 7 }t
: reread ( -- n1 n2 flag ) save-input parse-name nip >r restore-input parse-name nip r> rot ;
t{ reread abc -> 3 3 false }t

testing reading numbers
t{ $ff #-10 %101 'z' -$10 -> 255 -10 5 122 -16 }t
t{ hex 1F decimal  36 base ! Z decimal -> 31 35 }t
t{ 1. s" 23x" >number nip -> 123. 1 }t
t{ 4294967296. -> $10000 dup um* }t
wide? [if]  t{ 18446744073709551616.  $-80000000000000000000000000000000. -> 0 1 0 min-n }t  [then]

testing printing
t{ prints -5 . $ffffffff u. 7 3 .r 1234 2 u.r~-5 4294967295   71234~ -> true }t
t{ 2 base ! -1 -1 <# #s #> nip decimal -> bits 2* }t
wide? [if]  t{ prints -1 u. min-n .~18446744073709551615 -9223372036854775808 ~ -> true }t  [then]
t{ prints 255 hex . decimal 2 spaces -1 spaces 'a' emit space~FF   a ~ -> true }t
t{ prints -123 dup abs 0 <# # # '.' hold #s s" $" holds rot sign #> type~-$1.23~ -> true }t
t{ prints 12. <# #s #> 3 . type~3 12~ -> true }t
t{ prints .( a) :noname ." b" ; execute~ab~ -> true }t
t{ thrown :noname <# 1025 0 do 'x' hold loop ; execute~ -> -17 }t

testing environment?
t{ s" MAX-N" environment?  s" floored" environment? -> max-n true true true }t
t{ s" max-d" environment?  s" gforth" environment? -> -1 max-n true false }t
t{ s" stack-cells" environment?  s" return-stack-cells" environment? -> 65536 true 131072 true }t
