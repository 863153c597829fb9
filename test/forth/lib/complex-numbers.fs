\ complex.fs.

require complex.fs

: near ( -- flag ) ( F: x1 y1 x2 y2 -- ) z- zabs 1e-13 f< ;

testing the stack and memory
t{ 1e+2ei 3e+4ei 5e+6ei zrot zswap zover 3 zpick zdepth zdrop -> 5 3e 4e 1e 2e 5e 6e 1e 2e }t
zvariable z
t{ 1e+2ei z z!  z z@  z f@  1 complex' z complex+ z - -> 16 16 1e 2e 1e }t
t{ :noname [ 1e+2ei ] zliteral z>r 0e zr> ; execute -> 0e 1e 2e }t

testing arithmetic
t{ 1e+2ei 3e+4ei z*  1e+2ei 3e+5ei zr-  1e+2ei 3e x+ -> -5e 10e 2e 3e 4e 2e }t
t{ 1e+2ei z*i  1e+2ei z/i  1e+2ei re  1e+2ei im  3e+4ei zabs -> -2e 1e 2e -1e 1e 0e 2e 0e 5e }t
t{ -5e+10ei 3e+4ei z/ 1e+2ei near  2e 1e polar> >polar 2e 1e near  0e 0e z0= -> true true true }t

testing functions
t{ 1e+2ei zsqrt 1.27201964951407e 0.786151377757423e near  -4e+0ei zsqrt 0e+2ei near -> true true }t
t{ 1e+2ei zln zexp 1e+2ei near  1e+2ei 3e+4ei z** 0.129009594074467e 0.0339240929051701e near -> true true }t
t{ 1e+2ei zasin 0.427078586392477e 1.528570919481e near  1e+2ei zacosh 1.528570919481e 1.14371774040242e near -> true true }t
t{ 1e+2ei zasin zsin 1e+2ei near  1e+2ei zacos zcos 1e+2ei near  1e+2ei zatan ztan 1e+2ei near -> true true true }t
t{ 1e+2ei zatanh 0.173286795139986e 1.17809724509617e near  1e+2ei zasinh zsinh 1e+2ei near -> true true }t

testing very large and very small arguments
: alike ( -- flag ) ( F: x1 y1 x2 y2 -- ) zdup zabs 1e-13 f* {: f: tolerance :}  z- zabs tolerance f< ;
t{ 3e200 4e200 1e200 2e200 z/ 2.2e -0.4e alike  3e-200 4e-200 1/z 1.2e199 -1.6e199 alike -> true true }t
t{ 1.7e308 1.7e308 zdup z/  1000e 1e ztanh 1e 0e alike  1e -1000e ztan 0e -1e alike -> 1e 0e true true }t
t{ 1.7e308 1.7e308 zln 710.073410483508e pi 4e f/ alike  -1.6e308 0e zsqrt 0e 1.26491106406735e154 alike -> true true }t
t{ -1e10 0e zasinh -23.7189981105004e 0e alike  1e200 0e zacosh 461.210165779369e 0e alike -> true true }t
t{ 1e-20 0e zasin 1e-20 0e alike  1e-20 0e zatanh 1e-20 0e alike  0e 0e 0e 0e z** -> true true 1e 0e }t

testing printing
t{ [: 1e 2e z. 1e -2e z. 0e 1e z. 1e 0e z. ;] $tmp "1. +2. i 1. -2. i 1. i 1. " str= -> true }t
