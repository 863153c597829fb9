\ Arithmetic with about 75 bits, for float functions that are to round well. A split float is the sum of
\ a head of 24 bits and a tail. The product of two heads, or of a head and a tail of 29 bits, is exact.
\ A "sum" is any float with a far smaller one on top of it, which have yet to be added.

internal

: exact-sum ( F: r1 r2 -- r3 r4 )
  \ Add. R4 is what the rounding of r3 has lost.
  {: f: r1 f: r2 :}  r1 r2 f+  fdup r1 f- {: f: sum f: part :}
  sum  r1 sum part f- f-  r2 part f- f+ ;

: ordered-sum ( F: r1 r2 -- r3 r4 )
  \ A quicker exact-sum, for an r1 that is zero or has the greater magnitude.
  fover fover f+  frot fover f-  frot f+ ;

: sum+ ( F: r1 r2 r3 r4 -- r5 r6 )
  \ Add two sums, of which the first is zero or has the greater magnitude.
  frot f+ {: f: small :}  ordered-sum small f+ ;

: least-normal ( n -- ) ( F: -- r )
  \ The least float that keeps all its bits if it is multiplied by 2 to the n.
  0 min negate 1022 - 2^ ;

: scale-sum ( n -- ) ( F: r1 r2 -- r3 )
  \ Multiply a positive sum by 2 to the n. It is rounded once, also where the product is subnormal.
  dup least-normal {: f: r1 f: r2 f: least :}
  r1 r2 f+  fdup least f< if fdrop  least r1 exact-sum r2 f+ f+  least f- then  scale ;

: head-of ( F: r1 -- r2 )
  \ Round to 24 bits, by Veltkamp's splitting.
  fdup [ 29 2^ 1 s>f f+ ] fliteral f*  fswap fover f- f+ ;

: split ( F: r -- head tail ) fdup head-of fswap fover f- ;

: resplit ( F: r1 r2 -- head tail )
  \ Split a sum of which r2 is much the smaller part.
  {: f: r1 f: r2 :}  r1 r2 f+ head-of  r1 fover f- r2 f+ ;

: split* ( F: head1 tail1 head2 tail2 -- r1 r2 )
  \ The product is the sum of r1 and the far smaller r2.
  {: f: head1 f: tail1 f: head2 f: tail2 :}
  head1 head2 f*  head1 tail2 f*  head2 tail2 f+ tail1 f* f+ ;

: split/ ( F: head1 tail1 head2 tail2 -- head3 tail3 )
  \ Divide. The dividend may be any sum.
  {: f: head1 f: tail1 f: head2 f: tail2 :}
  head1 tail1 f+  head2 tail2 f+  f/ head-of {: f: head :}
  head  head1 head head2 f* f- tail1 f+ head tail2 f* f-  head2 tail2 f+ f/ ;

: split-ratio ( n1 n2 -- ) ( F: -- head tail )
  \ The quotient n1/n2 as a split float.
  swap s>f split  s>f split  split/ ;

: split@ ( f-addr -- ) ( F: -- head tail ) dup f@ float + f@ ;
: split, ( F: head tail -- ) fswap f, f, ;
: split-literal ( F: head tail -- ) fswap postpone fliteral postpone fliteral ; immediate compile-only

2 floats constant /split ( -- u )

\ Powers of ten, as far as a float holds them exactly.

23 constant #exact-tens ( -- u )
15 constant exact-digits ( -- u )  \ A float holds every whole number of so many digits.

: tens, ( -- ) 1 s>f  #exact-tens 0 do fdup f,  10 s>f f* loop fdrop ;
create exact-tens ( -- f-addr )  tens,

: exact-ten? ( n -- flag )
  \ True if a float holds ten to the power of the magnitude of n exactly.
  1 #exact-tens - #exact-tens within ;

: 10^ ( u -- ) ( F: -- r )
  \ Ten to the power u, from the table.
  floats exact-tens + f@ ;

: shift-point ( n -- ) ( F: head1 tail1 -- head2 tail2 )
  \ Multiply by ten to the n. After the most steps that the range of floats allows, 70 bits are still right.
  begin ?dup while
    dup [ #exact-tens 1- ] literal min [ 1 #exact-tens - ] literal max
    dup abs 10^ split  dup 0< if split/ else split* resplit then  -
  repeat ;
