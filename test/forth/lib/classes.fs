\ objects.fs.

require objects.fs
require ../../support/helpers.fs

testing selectors, fields and inheritance
object class  selector area  cell% field sides  end-class shape
shape class
  inst-value side
  m: ( n square -- ) [to-inst] side  4 this sides ! ;m overrides construct
  m: ( square -- n ) side 0= if -1 exitm then side side * ;m overrides area
end-class square
square class
  cell% inst-var height
  m: ( h n box -- ) this [parent] construct height ! ;m overrides construct
  m: ( box -- n ) this [parent] area height @ * ;m overrides area
  :m lower ( box -- ) -1 height +! ;m
end-class box
3 square heap-new constant small  5 2 box dict-new constant tall
t{ small area  small sides @  tall area  0 square heap-new area -> 9 4 20 -1 }t
t{ tall lower tall area  tall bind square area  :noname [bind] square area ; tall swap execute -> 16 4 4 }t
t{ box class-inst-size 2@  tall @ box class->map = -> cell 4 cells true }t
t{ thrown side~  thrown shape heap-new area~ 0<> -> -13 true }t

testing interfaces
interface  selector name-length  :noname drop 7 ; method luck  end-interface named
object class  named implementation  :noname drop 3 ; overrides name-length  end-class cat
square class  named implementation  m: side ;m overrides name-length  :noname drop 1 ; overrides luck  end-class tile
tile class end-class floor-tile
t{ cat heap-new dup name-length swap luck  6 floor-tile heap-new dup name-length swap luck -> 3 7 6 1 }t
t{ 0 cat ' name-length <bind> execute  0 bind' tile luck execute -> 3 1 }t

testing methods apart from the class, and protected words
square methods
  protected  : twice ( -- n ) side 2* ;  public
  :m perimeter ( square -- n ) twice 2* ;m
  :m again-area ( square -- n ) this [current] area ;m
  :m grow ( square -- ) side 1+ ['] side <to-inst> ;m
end-methods
t{ small perimeter  thrown twice~  tall again-area  small grow small area -> 12 -13 4 16 }t

testing THIS outlasts a throw
square methods  :m fail ( square -- ) 1 throw ;m  :m try-other ( other square -- n ) ['] fail catch 2drop side ;m  end-methods
t{ tall small try-other -> 4 }t

testing objects in the program's own memory
square class-inst-size 2@ %allot constant own
t{ 5 square own init-object  own area  2 square ' %alloc xt-new area -> 25 4 }t
t{ own ' print $tmp "object:" string-prefix? -> true }t
