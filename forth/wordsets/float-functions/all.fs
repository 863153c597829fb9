\ The functions of floats. They use only the four operations and the square root, so every host gives the
\ same bits.
\
\ Each finds the nearest point of a table, and covers the rest of the way with a few terms of a Taylor
\ series. The tables hold split floats, so the last addition makes nearly all of the error, which stays
\ below 0.55 of the last place. Rare arguments have words of their own, which keeps the common way short.

include series.fs
include exponential.fs
include logarithm.fs
include power.fs
include hyperbolic.fs
include angles.fs
include trigonometric.fs
include inverse-trigonometric.fs
include remainder.fs
