\ A sieve, and a search that never ends. The page
\ stays alive, and shows the stack as it changes.
\ Press Stop or Ctrl-C.

5000000 constant limit ( -- u )
limit buffer: struck ( -- c-addr )

: strike ( u -- )
  \ Strike out the multiples of u.
  limit over 2* ?do true struck i + c! dup +loop drop ;

: sieve ( -- u )
  \ How many primes lie below LIMIT.
  0  limit 2 do
    struck i + c@ 0= if
      1+  i 2* limit < if i strike then
    then
  loop ;

: prime? ( u -- flag ) struck + c@ 0= ;

: next-prime ( u1 -- u2 )
  begin 1+ limit mod 2 max dup prime? until ;

: forever ( -- )
  2 begin next-prime again ;

: main ( -- ) sieve . ." primes below " limit . cr ;

\ A downloaded .wasm starts in MAIN by itself.
building? 0= [if] main forever [then]
