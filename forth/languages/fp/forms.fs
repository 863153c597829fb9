\ The functional forms. Each takes the xts of functions and compiles a new word that combines them,
\ so there is no syntax tree. The native tier inlines these small words into one another.
\
\   f @ g           g f
\   [f, g]          >r  empty  r@ f pile  r> g pile  in-order
\   (p -> f ; g)    dup p ?truth if f else g then
\   (while p f)     begin dup p ?truth while f repeat
\   &f              ?sequence empty swap each f pile end-each in-order
\   %x              drop x
\
\ Before a step that can fail, the code makes the place of that step the culprit.

require sequences.fs

: blame, ( place -- ) lit, postpone blame ;

: call-at { f at -- xt }
  \ The function f, as it is written at this place.
  :noname  at blame,  f compile,  postpone ; ;

: selector ( n -- xt ) ['] selected closure ;
: constant-function ( object -- xt ) dup keep  ['] nip closure ;
: bottom-function ( -- xt ) bottom ['] throw closure ;

: composition { f g -- xt } :noname  g compile,  f compile,  postpone ; ;

: binary-to-unary { f x -- xt }
  \ Applied to y, it gives f : <x y>.
  x keep  :noname  x lit, ]] swap pair [[  f compile,  postpone ; ;

: construction { functions -- xt }
  \ Functions is a sequence of xts, each held as an integer.
  :noname
  ]] >r empty [[
  functions each  postpone r@  integer> compile,  postpone pile  end-each
  ]] rdrop in-order [[
  postpone ; ;

: test, ( p place -- ) postpone dup  swap compile,  blame,  postpone ?truth ;

: condition { at p f g -- xt }
  :noname  p at test,  postpone if  f compile,  postpone else  g compile,  postpone then  postpone ; ;

: iteration { at p f -- xt }
  :noname  postpone begin  p at test,  postpone while  f compile,  postpone repeat  postpone ; ;

: apply-to-all { f -- xt }
  :noname  ]] ?sequence empty swap each [[  f compile,  ]] pile end-each in-order ; [[ ;

\ The inserts, for <a b c d>:   !f is f:<a f:<b f:<c d>>>   and   |f is f:<f:<a b> f:<c d>>

: insert-right ( sequence f -- object )
  { xt: f }  empty swap pile-all  uncons each swap pair f end-each ;

: insert-among ( sequence1 u f -- object sequence2 )
  \ Combine the first u elements, half by half, and give the rest.
  { u f }  u 1 = if uncons exit then
  u 1+ 2/ f recurse  u 2/ f recurse  >r pair f execute r> ;

: insert-tree ( sequence f -- object ) >r dup #elements r> insert-among drop ;

: unit-of ( name|0 -- object )
  dup if unit @ then  dup 0= if "this function has no unit to give for <>" undefined then ;

: insertion { f name inserter -- xt }
  \ Name is that of f, or 0 if it has none. Inserter is one of the two inserts.
  :noname
  ]] ?sequence ?dup if [[  f lit, inserter compile,  ]] else [[  name lit,  ]] unit-of then [[
  postpone ; ;
