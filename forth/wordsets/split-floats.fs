\ Arithmetic with about 75 bits, for float functions that are to round well. A split float is the sum of
\ a head of 24 bits and a tail. The product of two heads, or of a head and a tail of 29 bits, is exact.

internal

: head-of ( F: r1 -- r2 )
  \ Round to 24 bits, by Veltkamp's splitting.
  fdup [ 29 2^ 1 s>f f+ ] fliteral f*  fswap fover fswap f-  f- ;

: split ( F: r -- head tail ) fdup head-of fswap fover f- ;

: resplit ( F: r1 r2 -- head tail )
  \ Split a sum of which r2 is much the smaller part.
  {: f: r1 f: r2 :}  r1 r2 f+ head-of  r1 fover f- r2 f+ ;

: split* ( F: head1 tail1 head2 tail2 -- r1 r2 )
  \ The product is the sum of r1 and the far smaller r2.
  {: f: head1 f: tail1 f: head2 f: tail2 :}
  head1 head2 f*  head1 tail2 f*  head2 tail2 f+ tail1 f* f+ ;

: split/ ( F: head1 tail1 head2 tail2 -- head3 tail3 )
  {: f: head1 f: tail1 f: head2 f: tail2 :}
  head1 tail1 f+  head2 tail2 f+  f/ head-of {: f: head :}
  head  head1 head head2 f* f- tail1 f+ head tail2 f* f-  head2 tail2 f+ f/ ;

: split-ratio ( n1 n2 -- ) ( F: -- head tail )
  \ The quotient n1/n2 as a split float.
  swap s>f split  s>f split  split/ ;

: split@ ( f-addr -- ) ( F: -- head tail ) dup f@ float+ f@ ;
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
