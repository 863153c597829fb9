\ A small language for drawing with characters. Its directions, pens and figures are three kinds of
\ word, each made by a defining word with CREATE and DOES> .
\
\   weft forth/examples/turtle.fs

40 constant columns ( -- u )
10 constant rows ( -- u )
create canvas ( -- c-addr )  columns rows * allot

2variable turtle ( -- a-addr )  \ Its column and row.
variable ink ( -- a-addr )  \ The character that it leaves behind, or 0.

: clear ( -- ) canvas columns rows * blank ;
: show ( -- ) rows 0 do canvas i columns * + columns -trailing type cr loop ;
: at ( column row -- ) turtle 2! ;

: stamp ( -- )
  turtle 2@ {: column row :}
  ink @ 0<>  column columns u< and  row rows u< and if ink @ canvas row columns * + column + c! then ;

: stride ( dx dy -- ) turtle 2@ rot + -rot + swap at ;

\ The defining words.

: direction: ( dx dy "name" -- )
  \ Name will draw so many steps that way.
  create , ,
  does> ( u -- ) 2@ rot 0 ?do 2dup stride stamp loop 2drop ;

: pen: ( char "name" -- )
  \ Name will take up that pen.
  create ,
  does> ( -- ) @ ink ! ;

: figure: ( xt "name" -- )
  \ Name will run xt with the turtle at a given place, and leave the turtle and its pen as they were.
  create ,
  does> ( column row -- ) turtle 2@ 2>r  ink @ >r  -rot at perform  r> ink !  2r> at ;

\ The language.

 0 -1 direction: north    1 -1 direction: north-east    1 0 direction: east
 0  1 direction: south    1  1 direction: south-east   -1 0 direction: west

0 pen: up    '-' pen: beam    '|' pen: post    '/' pen: rising    '\' pen: falling    '*' pen: leaf

\ A program in it.

[: post 3 north  rising 4 north-east  up 1 north  falling 4 south-east
  up 1 east  post 3 south  up 1 south-east  beam 10 west ;] figure: house

[: post 2 north  up 1 north 3 west  leaf 5 east
  up 1 north  leaf 3 west  up 1 north  leaf 1 east ;] figure: tree

clear  1 9 house  16 9 tree  23 9 tree  show
