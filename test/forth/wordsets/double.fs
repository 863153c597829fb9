\ The Double-Number word set. test/forth/numbers.test.js compares its arithmetic with BigInt.

require ../../support/helpers.fs

testing adding and shifting carry between the cells
t{ -1 0 1. d+  0 1 1. d-  0 1 -1 m+ -> 0 1 -1 0 -1 0 }t
t{ min-n 0 d2*  0 1 d2/  -1. d2/ -> 0 1 min-n 0 -1. }t
t{ 5. dnegate  -5. dabs  -5. d>s -> -5. 5. -5 }t

testing comparisons
t{ -1. 1. d<  -1. 1. du<  -1 0 0 1 d<  1. 1. d= -> true false true true }t
t{ 0. d0=  0 1 d0=  -1 0 d0<  0 -1 d0< -> true false false true }t
t{ -1. 1. dmin  -1. 1. dmax -> -1. 1. }t

testing m*/ is floored and has three cells in between
t{ -1 max-n max-n max-n m*/ -> -1 max-n }t
t{ 5. -7 11 m*/  5. 7 -11 m*/  -5. -7 11 m*/ -> -4. -4. 3. }t
t{ thrown 1. 1 0 m*/~ thrown -1 max-n 4 1 m*/~ -> -10 -11 }t

testing defining, compiling and printing
1. 2constant one  2. 2value two  2variable both
t{ one two  3. to two  :noname two 4. to two two ; execute -> 1. 2. 3. 4. }t
t{ both 2@  :noname [ 1 2 ] 2literal ; execute -> 0 0 1 2 }t
t{ 1. 2. 3. 2rot -> 2. 3. 1. }t
t{ thrown 5. to one~ -> -32 }t
t{ prints -12345678901. d. 5. 3 d.r~-12345678901   5~ -> true }t
