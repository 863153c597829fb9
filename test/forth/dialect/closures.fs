\ Closures, and Gforth's rarer loops and jumps.

require ../../support/helpers.fs

testing closures that push what they were given
: adder ( n -- xt ) [n:d + ;] ;
: pair ( d -- xt ) [d:h swap ;] ;
: scaler ( -- xt ) ( F: r -- ) [f:h f* ;] ;
t{ 3 adder 4 adder 10 swap execute swap execute -> 17 }t
t{ 1 2 pair dup execute rot free-closure -> 2 1 }t
t{ 3e 2e scaler dup execute free-closure -> 6e }t
t{ :noname 1 2 [d:d - ;] execute  3 4 [d:l - ;] execute  5 6 [d:h1 - ;] execute ; execute -> -1 -1 -1 }t
t{ :noname 1e [f:d ;] execute  2e [f:l ;] execute  3e [f:h1 ;] execute ; execute -> 1e 2e 3e }t
t{ :noname 5 [n:h1 1+ ;] execute  6 [n:l 1+ ;] catch ; execute -> 6 7 0 }t

testing closures with locals
: line ( a b -- xt ) [{: a b :}d a * b + ;] ;
: mixed ( -- xt ) 1 2e 3 4 5e ['] negate [{: a f: x d: b f: y xt: act -- n :}h a act b x y f- ;] ;
: counter ( -- xt ) 0 [{: n :}d 1 +to n n ;] ;
t{ 10 2 3 line execute -> 23 }t
t{ mixed dup >r execute r> free-closure -> -1 3 4 -3e }t
t{ counter dup execute swap execute -> 1 1 }t
t{ :noname 7 [: allocate throw ;] [{: n :}xt n ;] execute ; execute -> 7 }t
t{ :noname 1 [{: a :}l a [{: b :}l b [: 1+ ;] execute ;] execute ;] execute ; execute -> 2 }t

testing a closure is a token like any other
defer later
t{ 5 adder is later  1 later -> 6 }t
5 adder constant add-5
t{ : compiled [ add-5 compile, ] ; 1 compiled -> 6 }t

testing hot closures, whose memory is used again
: doubler ( n -- xt ) [n:h 2* + ;] ;
: halver ( n -- xt ) [n:h 2/ + ;] ;
: churn ( -- n ) 0 20000 0 do i i 1 and if doubler else halver then dup >r execute r> free-closure loop ;
: apply ( n1 xt -- n2 ) 3 0 do dup >r execute r> loop drop ;
: local-churn ( -- n ) 0 10000 0 do i [n:l + ;] apply loop ;
t{ churn local-churn -> 249995000 149985000 }t

testing loops that count down to their limit
: down ( n1 n2 -- i*x ) -[do i -1 +loop ;
t{ -1 0 down  0 0 down  0 -1 down -> 0 -1 0 }t
t{ :noname 1 5 u-[do i -2 +loop  -1 0 u-[do i -1 +loop ; execute -> 5 3 1 }t
t{ :noname 7 5 do delta-i loop ; execute -> 2 1 }t

testing loops over memory
create three 1 , 3 , 7 ,
: up ( u -- i*x ) three swap cell array>mem mem+do i @ loop ;
: back ( u -- i*x ) three swap cell array>mem mem-do i @ loop ;
t{ 3 up 0 up  3 back 0 back -> 1 3 7 7 3 1 }t
t{ :noname 0 4 2 mem+do 0 6 3 mem-do j i + i 0= ?leave loop loop ; execute -> 3 0 5 2 }t

testing DONE ends the LEAVEs
t{ :noname 0 begin dup 3 = ?leave 1+ [ 0 cs-pick ] again done ; execute -> 3 }t
: first-of ( n1 n2 -- n ) ?do 1+ dup 0> ?leave 100 + done unloop ;
t{ 0 5 0 first-of  -5 5 0 first-of  7 0 0 first-of -> 1 96 7 }t

testing ONCE, BUT, YET and RPICK
: greet ( -- i*x ) 3 0 do once 1 then 2 loop ;
t{ greet greet -> 1 2 2 2 2 2 2 }t
t{ :noname 1 if 2 ahead but then 3 then ; execute -> 2 }t
t{ :noname 0 begin 1+ dup 1 and yet until dup 4 > until ; execute -> 5 }t
t{ :noname 1 >r 2 >r 1 rpick 0 rpick 2rdrop ; execute -> 1 2 }t

testing tail calls need no return stack
defer again-with
: count-down ( n -- 0 ) {: n :} n if n 1- action-of again-with execute-exit then 0 ;
' count-down is again-with
t{ 140000 count-down -> 0 }t
t{ :noname 1 ['] 1+ execute-exit 5 ; execute -> 2 }t
: leaves-its-room ( x -- ) {: w^ x :} ['] noop execute-exit ;
: needs-room ( x -- x ) {: w^ x :} x @ ;
t{ :noname 7 {: n :} 1 leaves-its-room  2 needs-room n ; execute -> 2 7 }t

testing locals where the code does not go on
t{ :noname if 1 {: a :} else -1 throw unreachable then a ; true swap execute -> 1 }t
t{ :noname 3 {: n :} ahead assume-live begin n 1- to n but then n 0= until n ; execute -> 0 }t
