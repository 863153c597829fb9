\ ENVIRONMENT? and the answers of the kernel. Each answer is a word in a wordlist of its own.

internal

s" environment" named-wordlist constant environment-wid ( -- wid )

: environment-answers ( -- )
  \ Have the definitions that follow be answers to ENVIRONMENT? .
  environment-wid set-current ;

public

environment-wid constant environment-wordlist ( -- wid )  \ The words that answer ENVIRONMENT? .

: environment? ( c-addr u -- false | i*x true )
  \ Answer a question about the system, such as MAX-N; false if it is not known.
  environment-wid search-wordlist if execute true else false then ;

environment-answers

255 constant /counted-string ( -- u )
/hold constant /hold ( -- u )
$10000 constant /pad ( -- u )
8 constant address-unit-bits ( -- u )
true constant floored ( -- flag )
255 constant max-char ( -- u )
sign-bit 1- constant max-n ( -- n )
-1 constant max-u ( -- u )
: max-d ( -- d ) -1 max-n ;
: max-ud ( -- ud ) -1 -1 ;
data-base data-limit - cell-shift rshift constant stack-cells ( -- u )
return-base return-limit - cell-shift rshift constant return-stack-cells ( -- u )
max-recs constant wordlists ( -- u )

true constant core ( -- flag )
true constant core-ext ( -- flag )
true constant exception ( -- flag )
true constant exception-ext ( -- flag )
true constant file ( -- flag )
true constant file-ext ( -- flag )
true constant search-order ( -- flag )
true constant search-order-ext ( -- flag )

public
