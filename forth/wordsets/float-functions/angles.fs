\ Taking whole steps of pi/128 off an angle, which leaves a small rest.

internal

\ A step of pi/128, to 100 bits, in three parts. The first two have 24 bits, and k up to 29.
3.141592653589793e 128e f/ split split  1.2246467991473532e-16 128e f/ f+
fconstant step-low ( F: -- r )  fconstant step-middle ( F: -- r )  fconstant step-high ( F: -- r )

64 constant right-angle ( -- k )

: angle-step ( F: -- head tail ) [ step-high step-middle step-low f+ ] split-literal ;

: quick-steps ( -- k ) ( F: r1 -- r2 r3 )
  \ R1 is k steps and this sum, if trusted? says so. Only the low 32 bits of k count.
  fdup [ 1e step-high step-middle f+ f/ ] fliteral f* nearest-whole {: f: steps :}
  steps [ step-high ] fliteral f* f-  steps [ step-middle ] fliteral f* f-
  steps [ step-low fnegate ] fliteral f* ;

: trusted? ( -- flag ) ( F: r1 r2 -- r1 r2 )
  \ Whether the step has enough bits for r2, which is the rest or the sine of r1. Close to a zero it has not.
  fover fabs fdup 1e7 f<  fover fabs [ 36 2^ ] fliteral f* f< and ;

\ Any other angle is multiplied by 128/pi, in digits of 24 bits, as on paper. The columns that only count
\ whole turns are left out, so the cost is the same for every size.

24 constant digit-bits ( -- u )
7 constant #columns ( -- u )  \ After the point. They leave 80 bits for the float that is closest to a zero.

: digits, ( u1 ... u9 -- ) 0 8 do i roll s>f f, -1 +loop ;

create steps-per-radian ( -- f-addr )  \ The point follows the fourth digit.
  $000000 $000000 $000000 $000028 $be60db $939105 $4a7f09 $d5f47d $4d3770 digits,
  $36d8a5 $664f10 $e4107f $9458ea $f7aef1 $586dc9 $1b8e90 $9374b8 $01924b digits,
  $ba8274 $64873f $877ac7 $2c4a69 $cfba20 $8d7d4b $aed121 $3a671c $09ad17 digits,
  $df904e $64758e $60d4ce $7d2721 $17e2ef $7e4a0e $c7fe25 $fff781 $6603fb digits,
  $cbc462 $d6829b $47db4d $9fb3c9 $f2c26d $d3d18f $d9a797 $fa8b5d $49eeb1 digits,
  $faf97c $5ecf41 $ce7de2 $94a4ba $9afed7 $ec47e3 $574215 $80cc11 $bf1eda digits,

: lowest-digit ( F: r1 -- digit r2 )
  \ Take the lowest digit off a whole float. It is signed, so that r2 is rounded to the nearest.
  fdup [ digit-bits negate 2^ ] fliteral f* 0.5e f+ floor {: f: rest :}
  rest [ digit-bits 2^ ] fliteral f* f-  rest ;

: column-sum ( f-addr -- ) ( F: r1 r2 r3 r4 -- r5 )
  \ Multiply four digits by those from f-addr on, and add the products.
  dup 3 floats + f@ f*  fswap dup 2 floats + f@ f* f+  fswap dup float+ f@ f* f+  fswap f@ f* f+ ;

: push-digit ( F: r1 r2 digit -- r3 r4 )
  \ Put a digit in front of a fraction, which is a sum.
  frot ordered-sum frot f+
  fswap [ digit-bits negate 2^ ] fliteral f*  fswap [ digit-bits negate 2^ ] fliteral f* ;

: exact-steps ( -- k ) ( F: r1 -- r2 r3 )
  \ R1, which is no less than half a step, is k steps, some whole turns, and this sum.
  fdup finite? 0= if no-number fdup 0 exit then
  fdup binary-exponent 52 - digit-bits /  dup digit-bits * negate 2^ f*
  3 + floats steps-per-radian +  lowest-digit lowest-digit lowest-digit 0e
  {: digits f: d0 f: d1 f: d2 f: d3 f: carry :}
  0e 0e  1 #columns do
    d0 d1 d2 d3 digits i floats + column-sum carry f+  lowest-digit to carry  push-digit
  -1 +loop
  resplit angle-step split*
  d0 d1 d2 d3 digits column-sum carry f+ lowest-digit fdrop f>s ;
