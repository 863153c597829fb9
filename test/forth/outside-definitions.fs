\ Control structures outside a definition.

testing each structure runs when it is closed
t{ 1 if 2 else 3 then  0 if 2 else 3 then -> 2 3 }t
t{ 0 5 1 do i + loop -> 10 }t
t{ 3 3 ?do i loop  0 3 +do i loop  2 for i next -> 2 1 0 }t
t{ 3 begin dup while dup 1- repeat -> 3 2 1 0 }t
t{ 1 begin 2* dup 100 > until -> 128 }t
t{ 2 case 1 of 10 endof 2 of 20 endof 30 swap endcase -> 20 }t
t{ 2 0 do 2 0 do j i = if j then loop loop -> 0 1 }t
t{ 9 0 do i dup 2 = if leave then loop -> 0 1 2 }t
t{ 1 if 2 exit then 3 -> 2 3 }t

testing over several lines, with comments
t{ 0 4 0 do  \ sum
  i +        ( the
  index )
loop -> 6 }t

testing locals, quotations and floats
t{ 3 4 1 if {: a b :} b a [: 1+ ;] execute then -> 4 4 }t
t{ 0e 4 0 do 0.5e f+ loop -> 2e }t

testing no trace in the dictionary
t{ here unused  3 0 do s" text" 2drop loop  unused = swap here = -> true true }t
: latest-one 7 ;  1 if then immediate
t{ : uses-it latest-one literal ; uses-it -> 7 }t

testing data space is the program's own
create squares  4 0 do i i * , loop
t{ here squares - squares 3 cells + @ -> 4 cells 9 }t
t{ here 1 if 100 allot then here swap - -> 100 }t
3 0 do i s" constant made" evaluate loop
t{ made -> 2 }t
: cells: create 0 ?do i , loop ;
t{ 1 if 2 cells: then pair  pair cell+ @ -> 1 }t

testing strings outlast their structure
t{ 1 if s" first" then  1 if s" other" then 2drop s" first" compare -> 0 }t

testing more of them than there is room for, one inside another too
: bulky ( -- ) postpone ahead 30000 allot postpone then ; immediate
t{ 0 100 0 do s" 2 0 do bulky 1+ loop" evaluate loop -> 200 }t
: many ( -- n ) 0 100 0 do s" 2 0 do bulky 1+ loop" evaluate loop ;
t{ many -> 200 }t

testing hot code is not mistaken for the code that had its place before
: go-round ( -- )
  \ Fill half the room, so that the next structure lies at its start.
  s" 0 if [ 600000 allot ] then" evaluate ;
: sums ( -- flag )
  true 4 0 do
    go-round  i s" 0 100000 0 do over + loop nip" evaluate i 100000 * = and
    go-round  i s" 0 100000 0 do over - loop nip" evaluate i -100000 * = and
  loop ;
t{ sums -> true }t

testing an error leaves no trace either
: attempt ( c-addr u -- n flag )
  here >r unused >r  ['] evaluate catch nip nip  unused r> = here r> = and state @ 0= and ;
t{ s" 1 if no-such-word then" attempt -> -13 true }t
t{ s" 1 if loop" attempt -> -22 true }t
t{ s" begin ;" attempt -> -22 true }t
t{ s" 3 0 do 1 0 / loop" attempt -> -10 true }t
t{ s" 1 if [ : inner ; ] then" attempt -> -29 true }t
t{ s" 1 if [ 2000000 allot ] then" attempt -> -8 true }t
t{ 1 if 5 then -> 5 }t

testing a full dictionary does not matter
: when-full ( -- n1 n2 flag )
  unused dup >r allot  s" 2 if 5 then" evaluate  s" 1 if oops" attempt  r> negate allot ;
t{ when-full -> 5 -13 true }t

testing other compile-only words are still refused
t{ s" then" attempt -> -14 true }t
t{ s" i" attempt -> -14 true }t
t{ s" : outer [ if" attempt -> -14 true }t

testing a marker works from inside
marker undo  variable gone
t{ 1 if undo then [defined] gone -> false }t
