\ The String word set, but for /STRING COMPARE and SLITERAL, which the kernel has, and substitution.fs.

public

: blank ( c-addr u -- )
  \ Store a space in u bytes.
  bl fill ;

: -trailing ( c-addr u1 -- c-addr u2 )
  \ Take the spaces off the end of a string.
  begin dup while 2dup + 1- c@ bl = while 1- repeat then ;

: cmove ( c-addr1 c-addr2 u -- )
  \ Copy u bytes from c-addr1 to c-addr2, the lowest first.
  >r 2dup swap - r@ u< r@ 0> and if
    r> ?in-memory bounds do count i c! loop drop
  else r> move then ;

: cmove> ( c-addr1 c-addr2 u -- )
  \ Copy u bytes from c-addr1 to c-addr2, the highest first.
  >r 2dup - r@ u< r@ 0> and if
    0 r> 1- do over i + c@ over i + c! -1 +loop 2drop
  else r> move then ;

internal

: same-bytes? ( c-addr1 c-addr2 u -- flag )
  bounds ?do count i c@ <> if drop false unloop exit then loop drop true ;

public

: search ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 flag )
  \ Find the second string in the first: the rest from the first match and true, or all of it and false.
  {: text u1 pattern u2 :}
  u2 0= if text u1 true exit then
  u2 u1 u> if text u1 false exit then
  pattern c@  text u1 u2 - 1+ bounds do
    dup i c@ = if
      i pattern u2 same-bytes? if drop  i text u1 + i - true  unloop exit then
    then
  loop drop  text u1 false ;

environment-answers

true constant string ( -- flag )
true constant string-ext ( -- flag )
