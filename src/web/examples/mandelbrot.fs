\ The Mandelbrot set, in fixed point. Its inner
\ loop gets hot, and runs as WebAssembly.

4096 constant one ( -- n )
200 constant most-rounds ( -- u )

: fixed* ( n1 n2 -- n3 ) * 12 arshift ;

: rounds {: cx cy | x y -- u :}
  \ How long the point takes to escape.
  0 to x  0 to y
  most-rounds 0 do
    x x fixed*  y y fixed*
    2dup + 4 one * > if 2drop i unloop exit then
    - cx +  x y fixed* 2* cy + to y  to x
  loop 0 ;

: colour ( u1 -- u2 )
  dup 9 * 255 min  over 7 * 230 min
  rot 16 * 160 min  rgb ;

: >plane ( x y -- cx cy )
  swap 430 - 26 *  swap 200 - 26 * ;

: mandelbrot ( -- )
  canvas-height 0 do
    canvas-width 0 do
      i j >plane rounds colour ink  i j 2 2 box
    2 +loop
  2 +loop ;

mandelbrot
