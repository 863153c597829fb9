\ C calls Forth, and Forth calls C: weft languages/c/examples/both-ways.fs

require languages/c.fs

: stars ( u -- ) 0 ?do '*' emit loop cr ;
' stars c-extern void stars(int)

s" int triangle(int n) { int above = n > 1 ? triangle(n - 1) : 0; stars(n); return above + n; }" c-evaluate

c-functions >order  4 triangle . cr  previous
