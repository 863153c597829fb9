\ The float kernel: bodies under gravity, in memory, and the Mandelbrot set, on the float stack.
\ It uses only operations that IEEE 754 rounds exactly, so every system gets the same bits.

require ./lib/checksum.fs
require ./lib/xorshift.fs

: >real ( n -- ) ( F: -- r )  s>d d>f ;
: fsquare ( F: r1 -- r2 )  fdup f* ;
: fadd! ( f-addr -- ) ( F: r -- )  dup f@ f+ f! ;
: fmix ( F: r -- )  1e6 f* f>d drop mix ;

\ Vectors

3 floats constant vector

: >y ( v -- f-addr )  float+ ;
: >z ( v -- f-addr )  2 floats + ;

: difference! ( v1 v2 v3 -- )
  \ v3 = v1 - v2
  >r  over f@ dup f@ f- r@ f!
  over >y f@ dup >y f@ f- r@ >y f!
  swap >z f@ >z f@ f- r> >z f! ;

: norm-squared ( v -- ) ( F: -- r )
  dup f@ fsquare  dup >y f@ fsquare f+  >z f@ fsquare f+ ;

: add-scaled ( v1 v2 -- ) ( F: r -- )
  \ v2 = v2 + r v1
  over f@ fover f* dup fadd!
  over >y f@ fover f* dup >y fadd!
  swap >z f@ f* >z fadd! ;

: scatter ( v -- ) ( F: r -- )
  \ Give each component a random value between -r and r.
  vector over + swap do  fdup 2001 below 1000 - >real f* 1000e f/ i f!  1 floats +loop  fdrop ;

\ Bodies

8 constant #bodies
vector 2* float+ constant /body
falign here #bodies /body * allot constant bodies
falign here vector allot constant gap

0.005e fconstant time-step
0.05e fconstant softening

: body ( u -- body )  /body * bodies + ;
: velocity ( body -- v )  vector + ;
: mass ( body -- f-addr )  vector 2* + ;

: new-body ( body -- )
  dup 4e scatter  dup velocity 0.3e scatter  9 below 1+ >real 8e f/ mass f! ;

: pull ( -- ) ( F: -- r )
  gap norm-squared softening f+  fdup fsqrt f*  time-step fswap f/ ;

: attract ( body1 body2 -- )
  2dup gap difference!  pull
  over mass f@ fover f*  gap over velocity add-scaled
  mass f@ f* fnegate  gap swap velocity add-scaled ;

: accelerate ( -- )
  #bodies 1 do  i 0 do  j body i body attract  loop  loop ;

: drift ( -- )
  #bodies 0 do  i body velocity i body time-step add-scaled  loop ;

: orbit ( -- )
  #bodies 0 do  i body new-body  loop
  2000 0 do  accelerate drift  loop
  #bodies 0 do  i body f@ fmix  loop ;

\ The Mandelbrot set

200 constant max-iterations
fvariable c-real
fvariable c-imaginary

: iterate ( F: x1 y1 -- x2 y2 )
  fover fsquare fover fsquare f- c-real f@ f+
  frot frot f* 2e f* c-imaginary f@ f+ ;

: escaped? ( -- flag ) ( F: x y -- x y )
  fover fsquare fover fsquare f+  4e fswap f< ;

: escape-time ( -- u )
  0e 0e 0 begin  dup max-iterations < escaped? 0= and  while  iterate 1+  repeat  fdrop fdrop ;

: mandelbrot ( -- )
  64 0 do
    i >real 26e f/ 1.2e f- c-imaginary f!
    96 0 do  i >real 36e f/ 2.05e f- c-real f!  escape-time mix  loop
  loop ;

: bench ( n -- )
  0 ?do  orbit mandelbrot  loop  .checksum ;
