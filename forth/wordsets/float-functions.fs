\ The commonest functions of floats. They are in Forth because the native tier makes them several times as
\ quick as the host's, which are left the rare arguments: zeros, infinities, the very large and very small.
\
\ Each finds the nearest point of a table, and covers the rest of the way with a few terms of a Taylor
\ series. The tables hold split floats, so the last addition makes nearly all of the error, which stays
\ below 0.55 of the last place.

internal

66 service (f**) ( F: r1 r2 -- r3 )
68 service (fmod) ( F: r1 r2 -- r3 )
69 service (fexp) ( F: r1 -- r2 )
71 service (fln) ( F: r1 -- r2 )
73 service (flog) ( F: r1 -- r2 )
74 service (falog) ( F: r1 -- r2 )
75 service (fsin) ( F: r1 -- r2 )
76 service (fcos) ( F: r1 -- r2 )

: nearest-whole ( -- x ) ( F: r1 -- r2 )
  \ Round by an addition that leaves no bits for a fraction. The low 32 bits of x are those of r2 as a number.
  [ 52 2^ 1.5e f* ] fliteral f+  fdup float-bits f!  float-bits @  [ 52 2^ 1.5e f* ] fliteral f- ;

\ The series that fill the tables.

30 constant #terms ( -- u )

: series ( xt -- ) ( F: head1 tail1 -- head2 tail2 )
  \ The sum 1 + a1 x + a1 a2 x^2 + ..., where xt, ( i -- n1 n2 ), gives each a as a fraction.
  {: xt: factor f: head f: tail :}
  1e 0e  1 #terms do
    head tail split* resplit  i factor split-ratio split* resplit  fswap 1e f+ fswap resplit
  -1 +loop ;

: series-exp ( F: head1 tail1 -- head2 tail2 ) [: ( i -- n1 n2 ) 1 swap ;] series ;

: odd-series ( xt -- ) ( F: head1 tail1 -- head2 tail2 )
  \ The argument times a series in its square.
  fover fover  fover fover split* resplit series  split* resplit ;

: series-sin ( F: head1 tail1 -- head2 tail2 ) [: ( i -- n1 n2 ) -1 swap 2* dup 1+ * ;] odd-series ;

: series-ln ( n1 n2 -- ) ( F: -- head tail )
  \ The logarithm of n1/n2 is twice the inverse hyperbolic tangent of (n1-n2)/(n1+n2).
  2dup - -rot + split-ratio  [: ( i -- n1 n2 ) 2* dup 1- swap 1+ ;] odd-series  2e 0e split* ;

: ln2 ( F: -- head tail ) [ 2 1 series-ln ] split-literal ;

256 constant max-scale ( -- n )

: twos, ( -- ) 1e max-scale 2^ f/  max-scale 2* 0 do fdup f,  fdup f+ loop fdrop ;
create twos ( -- f-addr )  twos,

: scale ( n -- ) ( F: r1 -- r2 )
  \ Multiply by 2 to the n, whose magnitude is less than max-scale.
  max-scale +  max-scale 2* 1- and  floats twos + f@ f* ;

\ The exponential. With x = k ln(2)/128 + r, it is 2^(k/128) e^r.

: exp-step ( F: -- head tail ) [ ln2 1 128 split-ratio split* ] split-literal ;

: roots-of-two, ( -- ) 128 0 do exp-step i s>f 0e split* resplit series-exp split, loop ;
create roots-of-two ( -- f-addr )  roots-of-two,

: exp-in-range? ( -- flag ) ( F: r -- r )
  \ True if exp-of-sum can take r.
  fdup fabs 176e f< ;

: exp-of-sum ( F: r1 r2 -- r3 )
  \ Raise e to the power r1+r2, where r2 is far smaller than r1.
  {: f: x f: x-tail :}
  x [ 1e exp-step f+ f/ ] fliteral f* nearest-whole {: f: steps k :}
  exp-step steps f* x-tail fswap f-  fswap steps f* x fswap f-  f+ {: f: r :}
  k 127 and /split * roots-of-two + split@  k 7 arshift scale fswap  k 7 arshift scale {: f: tail f: head :}
  r r f* {: f: r2 :}
  r [ 1e 120e f/ ] fliteral f* [ 1e 24e f/ ] fliteral f+ r2 f*
  r [ 1e 6e f/ ] fliteral f* 0.5e f+ f+  r2 f* r f+
  head tail f+ f* tail f+ head f+ ;

\ The logarithm. With x = 2^k z, and a factor of 9 bits that is close to 1/z, it is
\ k ln(2) - ln(factor) + ln(1+r), where r = z factor - 1 is small and exact.
\ A row of the table has a point near z, its factor, and -ln(factor).

: logarithm, ( n -- )
  \ Append the row of the table for the point n/512.
  dup s>f 512e f/ f,  [ 256 512 * ] literal over 2/ + swap /  dup s>f 256e f/ f,  256 swap series-ln split, ;

: logarithms, ( -- ) 512 384 do i logarithm, loop  768 512 do i logarithm, 2 +loop ;
create logarithms ( -- f-addr )  logarithms,

: nearest-point ( -- row k ) ( F: r -- r )
  \ By the exponent and first bits of r, with z from 0.75 up to 1.5. K is large if r has no logarithm.
  fdup float-bits f!  float-bits float + cell - @  cell-bits 21 - rshift  1+ 2/ 128 +
  dup $ff and 4 floats * logarithms +  swap 8 rshift 1023 - ;

: ln-in-range? ( k -- flag )
  \ True if ln-as-sum can take a float whose exponent is k.
  max-scale 1- + max-scale 2* 1- u< ;

: ln-as-sum ( row k -- ) ( F: r1 -- r2 r3 )
  \ The logarithm of r1, as the sum of r2 and the far smaller r3. Row and k are its nearest-point.
  dup negate scale  over dup f@ float+ f@ {: row k f: z f: point f: factor :}
  z point f- factor f*  point factor f* 1e f-  f+ {: f: r :}
  row /split + split@  ln2 k s>f f* frot f+ {: f: tail :}  k s>f f* f+ {: f: head :}
  r r f*  head r f+ {: f: r2 f: sum :}
  r [ 1e 7e f/ ] fliteral f* [ 1e 6e f/ ] fliteral f- r2 0.125e f* f- r2 f*
  r 0.2e f* 0.25e f- f+  r2 r2 f* f*
  r [ 1e 3e f/ ] fliteral f* 0.5e f- r2 f*  head sum f- r f+ tail f+ f+  f+  sum fswap ;

\ The sine. With x = k pi/128 + r, it is sin(k pi/128) cos(r) + cos(k pi/128) sin(r).

\ A step of pi/128, to 100 bits, in three parts. The first two have 24 bits, and k up to 29.
3.141592653589793e 128e f/ split split  1.2246467991473532e-16 128e f/ f+
fconstant step-low ( F: -- r )  fconstant step-middle ( F: -- r )  fconstant step-high ( F: -- r )

: sine, ( k -- )
  \ Append the sine of k steps. It is worked out by symmetry, so that the zeros are exact.
  dup 127 and dup 128 swap - min  swap 128 >= if negate then
  s>f 0e  step-high step-middle step-low f+  split* resplit series-sin split, ;

: sines, ( -- ) 256 0 do i sine, loop ;
create sines ( -- f-addr )  sines,

: sine@ ( k -- ) ( F: -- head tail )
  \ The sine of k steps, from the table.
  $ff and /split * sines + split@ ;

64 constant right-angle ( -- k )

: sine-past ( k -- ) ( F: r1 -- r2 )
  \ The sine of r1 plus k steps.
  {: f: x :}
  x [ 1e step-high step-middle f+ f/ ] fliteral f* nearest-whole + {: f: steps k :}
  x steps step-high f* f- steps step-middle f* f- split  steps step-low f* f- {: f: r-head f: r-tail :}
  r-head r-tail f+  fdup fdup f* {: f: r f: r2 :}
  k sine@  k right-angle + sine@ {: f: sin-head f: sin-tail f: cos-head f: cos-tail :}
  cos-head r-head f*  fdup sin-head f+ {: f: rise f: sum :}
  r2 [ -1e 720e f/ ] fliteral f* [ 1e 24e f/ ] fliteral f+ r2 f* 0.5e f-  sin-head sin-tail f+ f*
  r2 [ -1e 5040e f/ ] fliteral f* [ 1e 120e f/ ] fliteral f+ r2 f* [ 1e 6e f/ ] fliteral f-
  cos-head cos-tail f+ r f* f*  f+ r2 f*
  cos-head r-tail f* cos-tail r f* f+ sin-tail f+  sin-head sum f- rise f+ f+  f+ sum f+ ;

: trusted? ( -- flag ) ( F: r1 r2 -- r1 r2 )
  \ Whether the step has enough bits for r2 to be the sine of r1. Close to a zero it has not.
  fover fabs fdup 1e7 f<  fover fabs [ 36 2^ ] fliteral f* f< and ;

public

: fexp ( F: r1 -- r2 )
  \ Raise e to the power r1.
  exp-in-range? if 0e exp-of-sum else (fexp) then ;

: fln ( F: r1 -- r2 )
  \ The natural logarithm.
  nearest-point dup ln-in-range? if ln-as-sum f+ else 2drop (fln) then ;

: flog ( F: r1 -- r2 )
  \ The logarithm to base ten.
  nearest-point dup ln-in-range? 0= if 2drop (flog) exit then
  ln-as-sum resplit  [ 1e 0e  10e nearest-point ln-as-sum resplit  split/ ] split-literal split* f+ ;

: f** ( F: r1 r2 -- r3 )
  \ Raise r1 to the power r2.
  {: f: x f: y :}
  y 2e f= if x x f* exit then
  x nearest-point {: row k :}  k ln-in-range?  y fabs 4096e f< and if
    row k ln-as-sum resplit  y split split*  fswap exp-in-range? if fswap exp-of-sum exit then  fdrop
  then fdrop  x y (f**) ;

: falog ( F: r1 -- r2 )
  \ Raise ten to the power r1.
  fdup fdup floor f= 0= if 10e fswap f** exit then
  fdup f>s dup #exact-tens u< if fdrop 10^ else drop (falog) then ;

: fmod ( F: r1 r2 -- r3 )
  \ The exact remainder of r1/r2; it has the sign of r1.
  {: f: x f: y :}
  x y f/ floor {: f: quotient :}
  x  y split quotient f* frot frot quotient f* f- fswap f- {: f: rest :}
  quotient fabs [ 23 2^ ] fliteral f<  1e-200 y f< and  0e x f< and  rest f0< 0= and  rest y f< and
  if rest else x y (fmod) then ;

: fsin ( F: r1 -- r2 )
  \ The sine of r1 radians.
  fdup 0 sine-past trusted? if fswap fdrop else fdrop (fsin) then ;

: fcos ( F: r1 -- r2 )
  \ The cosine of r1 radians.
  fdup right-angle sine-past trusted? if fswap fdrop else fdrop (fcos) then ;

: fsincos ( F: r1 -- r2 r3 )
  \ The sine r2 and the cosine r3 of r1 radians.
  fdup fsin fswap fcos ;
