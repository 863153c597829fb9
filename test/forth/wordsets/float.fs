\ The Floating-Point word set. test/forth/numbers.test.js has the properties of input and output.

require ../../support/helpers.fs

: near? ( -- flag ) ( F: r1 r2 -- ) -1e-15 f~ ;
: float? ( c-addr u -- flag ) >float dup if fdrop then ;

testing the stack and arithmetic
t{ 1e 2e 3e frot fover fswap fdepth -> 4 2e 3e 3e 1e }t
t{ 7e 2e f/  1e f-  2e f*  fnegate fabs  4e f+ fsqrt -> 3e }t
t{ 1e 2e fmin  1e 2e fmax  1e 2e f<  -0e f0<  -0e f0= -> 1e 2e true false true }t

testing rounding keeps the sign of zero, and a tie goes to even
t{ 0.5e fround 1.5e fround 2.5e fround -2.5e fround -0.4e fround -> 0e 2e 2e -2e -0e }t
t{ 0.49999999999999994e fround  4503599627370497e fround -> 0e 4503599627370497e }t
t{ -1.5e floor  -1.5e ftrunc  -0.5e ftrunc  1.5e ftrunc -> -2e -1e -0e 1e }t

testing converting to and from whole numbers
t{ -3 s>f  -3.9e f>s  1e20 f>s -> -3e -3 max-n }t
t{ -12345678901234. d>f  -12345678901234.9e f>d -> -12345678901234e -12345678901234. }t
t{ 4294967295. d>f  4294967295e f>d  9007199254740993. d>f -> 4294967295e 4294967295. 9007199254740992e }t
t{ 1e40 f>d  -1e40 f>d  nan f>d  infinity f>d  -infinity f>d -> -1 max-n 0 min-n 0. -1 max-n 0 min-n }t
t{ -1 max-n d>f f>d  0 min-n d>f f>d  0 1 d>f f>d  min-n 0 d>f f>d -> -1 max-n 0 min-n 0 1 min-n 0 }t
wide? [if]
  t{ 1e30 f>d  -1e30 f>d -> 1000000000000000019884624838656. 2dup dnegate }t
  \ A tie goes to even, and the lowest bit of all breaks the tie.
  t{ $100000000000008000000000000000. d>f f>d -> $100000000000000000000000000000. }t
  t{ $100000000000008000000000000001. d>f f>d -> $100000000000010000000000000000. }t
  t{ $-100000000000008000000000000001. d>f f>d -> $-100000000000010000000000000000. }t
  t{ $-100000000000007fffffffffffffff. d>f f>d -> $-100000000000000000000000000000. }t
[then]

testing functions
t{ 2e 10e f**  1e nan f**  23e falog  1000e flog -> 1024e 1e 1e23 3e }t
t{ 1e fexp 2.718281828459045e near?  1e-20 fexpm1 flnp1 1e-20 near?  2e fln 0.6931471805599453e near? -> true true true }t
t{ 0.5e fsincos facos 0.5e near? fasin 0.5e near?  0.5e ftan fatan 0.5e near? -> true true true }t
t{ 1e fsinh fasinh 1e near?  1e fcosh facosh 1e near?  0.5e ftanh fatanh 0.5e near? -> true true true }t
t{ -0e -1e fatan2  -7e 2e fmod -> pi fnegate -1e }t

testing f~
t{ 0e -0e 0e f~  1e 1e 0e f~  1e 1.5e 0.5e f~  1e 1.4e 0.5e f~ -> false true false true }t
t{ 100e 101e -0.01e f~  100e 103e -0.01e f~ -> true false }t

testing memory and defining words
1.5e fconstant half-again  2e fvalue changing  fvariable place-for
t{ half-again changing 3e to changing changing place-for f@ -> 1.5e 2e 3e 0e }t
t{ :noname 4e to changing changing [ 1e 4e f/ ] fliteral ; execute -> 4e 0.25e }t
t{ 0.1e pad sf! pad sf@  0.1e pad df! pad df@ -> 0.10000000149011612e 0.1e }t
t{ 1 faligned 1 sfaligned 1 dfaligned 3 floats 3 sfloats 0 float+ 0 sfloat+ -> 8 4 8 24 12 8 4 }t
t{ 1 c, falign here 7 and  1 c, sfalign here 7 and  align -> 0 4 }t
t{ s" max-float" environment? -> true 1.7976931348623157e308 }t

testing the syntax of >float is wider than that of the source
t{ s" -.5" >float  s" 1d2" >float  s" 1+2" >float  s"   " >float -> true true true true -0.5e 100e 100e 0e }t
t{ s" ." float?  s" e1" float?  s" 1x" float?  s"  1" float?  s" 1e1.5" float?  s" +" float? -> 0 0 0 0 0 0 }t
t{ 1e99999999999999999999 1e-99999999999999999999 +1.E+1 -> infinity 0e 10e }t
t{ s" .5" rec-float  s" 1D2" rec-float  s" e" rec-float -> translate-none dup dup }t
t{ hex s" 1.5e" rec-float decimal -> translate-none }t

testing represent
t{ -0.125e pad 2 represent  pad 2 s" 12" str= -> 0 true true true }t
t{ 9.99e pad 2 represent  pad 2 s" 10" str= -> 2 false true true }t
t{ 0e pad 3 represent  pad 3 s" 000" str= -> 1 false true true }t
t{ 0.1e pad 20 represent 2drop drop  pad 20 s" 10000000000000000555" str= -> true }t
t{ -infinity pad 5 represent  pad 5 s" -inf " str= -> 0 true false true }t

testing printing
t{ precision prints 1e f. -0.00125e f. 1e20 f. 0e f.~1. -0.00125 100000000000000000000. 0. ~ -> 15 true }t
t{ 4 set-precision prints 12345e fs. 12345.6e fe. -0.01e fe. 2e 3e f/ f.~1.234E4 12.35E3 -10.00E-3 0.6667 ~ -> true }t
t{ 1 set-precision prints 123e fe. infinity f. nan fs.~100.E0 inf nan ~ -> true }t
