\ The exponential. With x = k ln(2)/128 + r, it is 2^(k/128) e^r.

internal

: exp-step ( F: -- head tail ) [ ln2 1 128 split-ratio split* ] split-literal ;

: roots-of-two, ( -- ) 128 0 do exp-step i s>f 0e split* resplit series-exp split, loop ;
create roots-of-two ( -- f-addr )  roots-of-two,

: root-of-two ( k -- ) ( F: -- head tail )
  \ 2^(k/128), but for a whole power of two.
  127 and /split * roots-of-two + split@ ;

: exp-steps ( -- k ) ( F: r1 r2 -- r3 r4 )
  \ Take k steps off a sum. As from nearest-whole, only the low 32 bits of k count.
  fover [ 1e exp-step f+ f/ ] fliteral f* nearest-whole {: f: x f: x-tail f: steps :}
  x steps [ exp-step fdrop ] fliteral f* f-  x-tail steps [ exp-step fswap fdrop ] fliteral f* f- ;

: common-exp? ( -- flag ) ( F: r -- r )
  \ True if exp-of-sum can take r.
  fdup fabs 176e f< ;

: exp-of-sum ( F: r1 r2 -- r3 )
  \ Raise e to the power of a sum.
  exp-steps f+  fdup fdup f*  dup root-of-two  7 rshift quick-2^ {: f: factor :}
  factor f* fswap factor f* {: f: r f: r2 f: tail f: head :}
  r [ 1e 120e f/ ] fliteral f* [ 1e 24e f/ ] fliteral f+ r2 f*
  r [ 1e 6e f/ ] fliteral f* 0.5e f+ f+  r2 f* r f+
  head tail f+ f* tail f+ head f+ ;

: exp-terms ( -- n ) ( F: r1 r2 -- head r3 r4 )
  \ The same with 70 bits, and for any size: the result is head plus the sum, times 2 to the n.
  exp-steps  fover fover f+ {: f: r :}  resplit dup root-of-two {: f: r-head f: r-tail f: head f: tail :}
  [ cell-bits 32 - ] literal lshift  [ cell-bits 32 - 7 + ] literal arshift
  r r f* {: f: r2 :}
  head  head r-head f*
  r2 [ 1e 720e f/ ] fliteral f*  r [ 1e 120e f/ ] fliteral f* [ 1e 24e f/ ] fliteral f+ f+ r2 f*
  r [ 1e 6e f/ ] fliteral f* 0.5e f+ f+  head tail f+ r2 f* f*
  head r-tail f* tail r f* f+ tail f+ f+ ;

: exp-as-sum ( -- n ) ( F: r1 r2 -- r3 r4 )
  \ The result is this sum times 2 to the n.
  exp-terms {: f: small :}  ordered-sum small f+ ;

: scaled-exp ( n -- ) ( F: r1 r2 -- r3 )
  \ Raise e to the power of any sum, and multiply by 2 to the n.
  fover fabs 760e f< if exp-as-sum + scale-sum exit then
  drop fdrop  fdup f0< if fdrop 0e else 0e f/ then ;

: expm1-as-sum ( F: r1 -- r2 r3 )
  \ Raise e to the power r1, from -20 to 36, and subtract one. In that range the head loses no bit by it.
  0e exp-terms quick-2^ {: f: head f: middle f: small f: factor :}
  head factor f* 1e f-  middle factor f* ordered-sum  small factor f* f+ ;

public

: fexp ( F: r1 -- r2 )
  \ Raise e to the power r1.
  common-exp? 0e if exp-of-sum else 0 scaled-exp then ;

: fexpm1 ( F: r1 -- r2 )
  \ Raise e to the power r1 and subtract one, accurately near zero.
  fdup f0= if exit then
  20e below? if expm1-as-sum f+ exit then
  common-exp? 0= if fexp 1e f- exit then
  0e exp-as-sum quick-2^ {: f: large f: small f: factor :}  large factor f* -1e exact-sum  small factor f* f+ f+ ;
