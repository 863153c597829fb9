\ Gforth's control structures, locals and exceptions.

require ../../support/helpers.fs

testing conditionals
t{ :noname 5 ?dup-if 1 endif  0 ?dup-if 2 endif  0 ?dup-0=-if 3 endif ; execute -> 5 1 3 }t
t{ :noname 1 0 ?exit 2 -1 ?exit 3 ; execute -> 1 2 }t
: down ( n -- 0 ) recursive dup if 1- down then ;
t{ 3 down -> 0 }t

testing counted loops
t{ :noname 2 0 +do i loop  0 2 +do i loop  -1 -3 +do i loop ; execute -> 0 1 -3 -2 }t
t{ :noname 1 -1 u+do i loop  -1 -2 u+do i loop ; execute -> -2 }t
t{ :noname 0 5 -do i 2 -loop  5 0 -do i 1 -loop  0 2 u-do i 1 -loop ; execute -> 5 3 1 2 1 }t
t{ :noname 2 for i next  0 for r@ next ; execute -> 2 1 0 0 }t
t{ :noname 9 0 do i 2 = ?leave i loop ; execute -> 0 1 }t

testing case as a loop
: gcd ( n1 n2 -- n3 ) case 2dup > ?of tuck - contof  2dup < ?of over - contof endcase ;
t{ 48 18 gcd -> 6 }t
: steps ( n1 -- n2 ) 0 swap case 1 of endof  1 under+  dup 1 and ?of 3 * 1+ contof  2/ next-case ;
t{ 6 steps -> 8 }t

testing kinds of locals
t{ 1 2. $1ff 4e :noname { w: a d: b c: c f: r -- } r c b a ; execute -> 4e 255 2. 1 }t
t{ 1 2. 3 4e :noname { w^ a d^ b c^ c f^ r } r f@ c c@ b 2@ 5 a +! a @ ; execute -> 4e 3 2. 6 }t
t{ :noname { | f: r d: d } r d  1e to r 2. to d  1e +to r 1. +to d  r d ; execute -> 0e 0. 2e 3. }t
t{ 3 ' 1+ :noname { xt: next-one } next-one next-one ; execute -> 5 }t
t{ :noname { | buffer[ 2 cells ] after } 1 2 buffer[ 2! buffer[ 2@ after ; execute -> 1 2 0 }t
t{ thrown : t { w^ a } 1 to a ;~ -> -32 }t

testing a local is seen where every path has declared it
t{ 1 :noname { x } true if 2 { x } x then x ; execute -> 2 1 }t
t{ thrown : t if 1 { inner } then inner ;~ thrown : t if 1 { inner } else inner then ;~ -> -13 -13 }t
t{ :noname true if 5 { x } else exit then x ; execute -> 5 }t
t{ :noname false if exit else 6 { x } then x ; execute -> 6 }t
t{ 1 :noname { x } true if false if exit then else 2 { x } then x ; execute -> 1 }t
t{ :noname 0 begin { n } n 3 < while n 1+ repeat n ; execute -> 3 }t
t{ 1 :noname { x } 2 0 ?do i { x } x loop x ; execute -> 0 1 1 }t
t{ 1 :noname { x } scope 2 { x } x endscope x ; execute -> 2 1 }t

testing try
: guarded ( n1 -- n2 ) { n } try n throw 100 endtry-iferror n + then ;
t{ 0 guarded 4 guarded -> 100 8 }t
t{ :noname 1 try 2 3 7 throw iferror 10 * then endtry ; execute -> 1 70 }t
variable tries
t{ :noname try 1 throw iferror 1 tries +! dup 3 < if 1+ throw then then endtry ; execute tries @ -> 3 3 }t
t{ :noname try s" 1 absent" evaluate 0 restore endtry ; execute 5 -> -13 5 }t
t{ :noname try 0 restore endtry 6 throw ; catch -> 6 }t
: often ( -- n ) 0 100000 0 do i 1 and guarded + loop ;
t{ often -> 5100000 }t

testing exceptions and assertions
t{ s" one" exception s" two" exception - -> 1 }t
t{ thrown :noname assert( 1 2 > ) ; execute~ thrown :noname assert( 1 2 < ) ; execute~ -> -284 0 }t
t{ :noname assert2( false ) assert3( absent ) 1 ; execute -> 1 }t
t{ 0 assert-level !  thrown :noname assert( 0 ) ; execute~ thrown :noname assert0( 0 ) ; execute~ -> 0 -284 }t
