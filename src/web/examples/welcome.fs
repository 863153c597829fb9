\ Welcome to Weft. Press Run, or Ctrl-Enter.
\ Then try these at the prompt:
\
\    7 spokes        see spoke       help line
\    1 2 3 rot       apropos canvas

: point ( n radius -- x y )
  \ The place n degrees round a circle.
  swap s>f pi f* 180e f/ fsincos
  dup s>f f* f>s canvas-width 2/ +
  swap s>f f* f>s canvas-height 2/ + ;

: shade ( n -- )
  \ From amber to blue, and back.
  180 - abs >r
  108 r@ 2* 3 / +  180  255 r> -  rgb ink ;

: spoke ( factor n -- )
  \ Join n to its multiple.
  dup shade  tuck * 190 point  rot 190 point  line ;

: spokes ( factor -- )
  wipe  360 0 do dup i spoke loop drop ;

4 spokes
.( Hello from Forth!) cr
