\ Complex numbers, with the words of Gforth. One is two floats, the imaginary part on top.
\ The system has the literals (1e+2ei), ZVALUE and the locals z: and z^ .

base @ decimal  internal-wordlist >order

\ The stack and memory.

: zdup ( F: x y -- x y x y ) fover fover ;
: zdrop ( F: x y -- ) fdrop fdrop ;
: zover ( F: x1 y1 x2 y2 -- x1 y1 x2 y2 x1 y1 ) ffourth ffourth ;
: zswap ( F: x1 y1 x2 y2 -- x2 y2 x1 y1 ) {: z: a z: b :} b a ;
: zrot ( F: x1 y1 x2 y2 x3 y3 -- x2 y2 x3 y3 x1 y1 ) {: z: a z: b z: c :} b c a ;
: z-rot ( F: x1 y1 x2 y2 x3 y3 -- x3 y3 x1 y1 x2 y2 ) zrot zrot ;
: zpick ( u -- ) ( F: i*r -- i*r x y ) 2* 1+ dup fpick fpick ;
: zdepth ( -- u ) fdepth 2/ ;
: z>r ( F: x y -- ) ]] f>r f>r [[ ; immediate compile-only
: zr> ( F: -- x y ) ]] fr> fr> [[ ; immediate compile-only

: z@ ( f-addr -- ) ( F: -- x y ) fetch-complex ;
: z! ( f-addr -- ) ( F: x y -- ) store-complex ;
: z+! ( f-addr -- ) ( F: x y -- ) add-to-complex ;
: zvariable ( "name" -- ) 2 floats buffer: ;
: zliteral ( F: x y -- ) compile-complex ; immediate compile-only

: complex' ( n1 -- n2 )
  \ The size of n1 complex numbers in bytes.
  2* floats ;

: complex+ ( f-addr1 -- f-addr2 ) float+ float+ ;

\ Parts.

: real ( F: x y -- x ) fdrop ;
: imag ( F: x y -- y ) fnip ;

: re ( F: x y -- x 0 )
  \ The real part, as a complex number.
  real 0e ;

: im ( F: x y -- y 0 )
  \ The imaginary part, as a complex number.
  imag 0e ;

: zsqabs ( F: x y -- r )
  \ The square of the magnitude.
  f**2 fswap f**2 f+ ;

: zabs ( F: x y -- r )
  \ The magnitude. It does not overflow where its square would.
  fabs fswap fabs  zdup fmin f-rot fmax {: f: small f: large :}
  large f0= small large f= or if large 2e fsqrt f* else small large f/ f**2 1e f+ fsqrt large f* then ;

synonym |z| zabs ( F: x y -- r )

: >polar ( F: x y -- r angle ) zdup zabs f-rot fswap fatan2 ;
: polar> ( F: r angle -- x y ) {: f: r f: angle :} r angle fcos f*  r angle fsin f* ;

\ Arithmetic.

: z0= ( -- flag ) ( F: x y -- ) f0= f0= and ;
: zconj ( F: x y -- x y2 ) fnegate ;
: znegate ( F: x1 y1 -- x2 y2 ) fnegate fswap fnegate fswap ;
: z+ ( F: x1 y1 x2 y2 -- x3 y3 ) add-complex ;
: z- ( F: x1 y1 x2 y2 -- x3 y3 ) znegate z+ ;
: z* ( F: x1 y1 x2 y2 -- x3 y3 ) {: f: a f: b f: c f: d :} a c f* b d f* f-  a d f* b c f* f+ ;

: zr- ( F: x1 y1 x2 y2 -- x3 y3 )
  \ Subtract the first number from the second.
  zswap z- ;

: x+ ( F: x1 y r -- x2 y )
  \ Add a real number.
  0e z+ ;

: x- ( F: x1 y r -- x2 y )
  \ Subtract a real number.
  fnegate x+ ;

: zscale ( F: x1 y1 r -- x2 y2 )
  \ Multiply by a real number.
  ftuck f* f-rot f* fswap ;

: z2* ( F: x1 y1 -- x2 y2 ) 2e zscale ;
: z2/ ( F: x1 y1 -- x2 y2 ) 0.5e zscale ;
: z*i ( F: x1 y1 -- x2 y2 ) fnegate fswap ;
: z/i ( F: x1 y1 -- x2 y2 ) fswap fnegate ;

get-current  wordlist dup >order set-current

: largest-part ( F: x y -- r ) fabs fswap fabs fmax ;

: huge? ( -- flag ) ( F: x y -- )
  \ True if the sum of two such parts may overflow.
  largest-part 1e307 f> ;

: tamed ( F: x1 y1 -- x2 y2 r )
  \ Halve a huge number. R is what that has taken from its logarithm.
  zdup huge? if z2/ 2e fln else 0e then ;

: outwards ( F: r1 r2 -- r3 )
  \ Move r1 away from zero by r2.
  fover fcopysign f+ ;

: quotient ( F: x1 y1 x2 y2 -- x3 y3 )
  \ Divide by Smith's method, which squares nothing. X2 is the larger part of the divisor.
  {: f: a f: b f: c f: d :}  d c f/ {: f: ratio :}  c d ratio f* f+ {: f: scale :}
  a b ratio f* f+ scale f/  b a ratio f* f- scale f/ ;

set-current

: z/ ( F: x1 y1 x2 y2 -- x3 y3 )
  zover huge? zdup huge? or if z2/ zswap z2/ zswap then
  zdup fabs fswap fabs f> if z/i zswap z/i zswap then  quotient ;

: 1/z ( F: x1 y1 -- x2 y2 ) 1e 0e zswap z/ ;

\ Functions, with their principal values.

: zexp ( F: x1 y1 -- x2 y2 ) fswap fexp fswap polar> ;
: zln ( F: x1 y1 -- x2 y2 ) tamed {: f: extra :}  >polar fswap fln extra f+ fswap ;

: z** ( F: x1 y1 x2 y2 -- x3 y3 )
  zdup z0= if zdrop zdrop 1e 0e exit then
  zover z0= fover f0> and if zdrop else zswap zln z* zexp then ;

: zsqrt ( F: x1 y1 -- x2 y2 )
  zdup z0= if exit then
  zdup huge? if 0.25e zscale recurse z2* exit then
  {: f: x f: y :}  x y zabs x fabs f+ f2/ fsqrt {: f: larger :}
  x f0< if y fabs larger f2* f/  larger y fcopysign else larger  y larger f2* f/ then ;

: zsinh ( F: x1 y1 -- x2 y2 ) {: f: x f: y :} x fsinh y fcos f*  x fcosh y fsin f* ;
: zcosh ( F: x1 y1 -- x2 y2 ) {: f: x f: y :} x fcosh y fcos f*  x fsinh y fsin f* ;

: ztanh ( F: x1 y1 -- x2 y2 )
  {: f: x f: y :}  x fsinh f**2 y fcos f**2 f+ {: f: divisor :}
  x fabs 20e f> if x ftanh else x fsinh x fcosh f* divisor f/ then  y fsin y fcos f* divisor f/ ;

: zsin ( F: x1 y1 -- x2 y2 ) z*i zsinh z/i ;
: zcos ( F: x1 y1 -- x2 y2 ) z*i zcosh ;
: ztan ( F: x1 y1 -- x2 y2 ) z*i ztanh z/i ;

\ The inverse functions follow Kahan, "Branch Cuts for Complex Elementary Functions". They square nothing
\ that may be large, and subtract nothing that may be close.

: zasin ( F: x1 y1 -- x2 y2 )
  tamed {: z: z f: extra :}  z znegate 1e x+ zsqrt  z 1e x+ zsqrt {: z: below z: above :}
  z real below above z* real fatan2  below zconj above z* imag fasinh extra outwards ;

: zacos ( F: x1 y1 -- x2 y2 )
  tamed {: z: z f: extra :}  z znegate 1e x+ zsqrt  z 1e x+ zsqrt {: z: below z: above :}
  below real above real fatan2 f2*  above zconj below z* imag fasinh extra outwards ;

: zacosh ( F: x1 y1 -- x2 y2 )
  tamed {: z: z f: extra :}  z 1e x- zsqrt  z 1e x+ zsqrt {: z: below z: above :}
  below zconj above z* real fasinh extra f+  below imag above real fatan2 f2* ;

: zatanh ( F: x1 y1 -- x2 y2 )
  {: f: x f: y :}  x y 1e x+ zln  x y znegate 1e x+ zln z- z2/
  1e x fabs f- y zabs {: f: distance :}
  distance 0.5e f> if fnip  x fabs distance f/ 4e f* distance f/ flnp1 4e f/ x fcopysign fswap then ;

: zasinh ( F: x1 y1 -- x2 y2 ) z/i zasin z*i ;
: zacoth ( F: x1 y1 -- x2 y2 ) 1/z zatanh ;
: zatan ( F: x1 y1 -- x2 y2 ) z*i zatanh z/i ;
: zacot ( F: x1 y1 -- x2 y2 ) 1/z zatan ;

\ Printing.

: z. ( F: x y -- )
  \ Print a complex number as 1. +2. i , without a part that is zero.
  {: f: x f: y :}
  x y z0= if ." 0 " exit then
  x f0<> if x f.  y f0> if ." +" then then
  y f0<> if y f. ." i " then ;

: z.s ( -- )
  \ Print the complex numbers on the float stack, the top one first.
  zdepth 0 ?do i zpick z. loop ;

previous previous  base !
