\ Sums a damped wave and some powers.

: wave ( F: r1 -- r2 ) fdup fsin  fover 3e f* fcos f*  fswap -0.01e f* fexp f* ;
: growth ( F: r1 -- r2 ) fdup fln fswap 0.7e f** f* ;

: bench ( n -- ) 0e 0 ?do i 1+ s>f 1e-4 f* fdup wave fswap growth f+ f+ loop 1e-3 f* f>s . ;
