\ The objects of mini-oof.fs.

require ../../support/helpers.fs
require mini-oof.fs

object class  cell var width  method area  method grow  end-class shape
shape class  1 var tag  cell var height  method corners  end-class box

:noname ( shape -- n ) width @ dup * ; shape defines area
:noname ( box -- n ) dup width @ swap height @ * ; box defines area
:noname ( n shape -- ) width +! ; shape defines grow
box class end-class crate

shape new constant square
box new constant parcel
crate new constant case-of-wine

testing variables
t{ square width @  parcel height @ -> 0 0 }t
t{ 0 width  0 tag  0 height  box @ -> cell 2 cells 2 cells 1+ 3 cells 1+ }t
t{ square @  case-of-wine dup aligned = -> shape true }t

testing methods
t{ 3 square grow  square area -> 9 }t
t{ 2 parcel width !  5 parcel height !  parcel area -> 10 }t
t{ 4 case-of-wine width !  2 case-of-wine height !  case-of-wine area -> 8 }t
t{ parcel corners -> parcel }t

testing early binding
: as-square ( shape -- n ) [ shape :: area ] ;
t{ parcel as-square  parcel box bind area execute -> 4 10 }t
t{ thrown ' noop shape defines corners~ -> -2 }t
