\ Drawing on the page's canvas. The point 0 0 is at the top left.

640 constant canvas-width ( -- u )  \ The width of the canvas, in points.
400 constant canvas-height ( -- u )  \ The height of the canvas, in points.

: rgb ( u1 u2 u3 -- u4 )
  \ The colour with red u1, green u2 and blue u3, each from 0 to 255.
  255 and  swap 255 and 8 lshift or  swap 255 and 16 lshift or ;

: ink ( u -- )
  \ Draw on the canvas in colour u, which is $rrggbb.
  $ffffff and (ink) ;

: wipe ( -- )
  \ Make the whole canvas black.
  (wipe) ;

: box ( x y width height -- )
  \ Fill a rectangle of the canvas, from its top left corner.
  (box) ;

: plot ( x y -- )
  \ Colour one point of the canvas.
  1 1 box ;

: line ( x1 y1 x2 y2 -- )
  \ Draw a line on the canvas.
  (line) ;

: disc ( x y radius -- )
  \ Fill a circle of the canvas.
  (disc) ;

: label ( c-addr u x y -- )
  \ Write a string on the canvas, from its top left corner.
  (label) ;

: frame ( -- )
  \ Wait until the browser is about to show the canvas again.
  (frame) ;

: pointer ( -- x y flag )
  \ Where the mouse or finger last was on the canvas, and whether it is pressed.
  (pointer) ;
