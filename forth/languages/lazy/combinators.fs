\ Turner's combinators. Each rule gives the left and the right side of its result, so
\
\   f x node  g x node        is        (f x) (g x)

require reduction.fs

1 combinator: I  { x -- left right }        x become ;
2 combinator: K  { x y -- left right }      x become ;
3 combinator: S  { f g x -- left right }    f x node  g x node ;
3 combinator: B  { f g x -- left right }    f  g x node ;
3 combinator: C  { f g x -- left right }    f x node  g ;
4 combinator: S' { c f g x -- left right }  c f x node node  g x node ;
4 combinator: B' { c f g x -- left right }  c  f g x node node ;
4 combinator: C' { c f g x -- left right }  c f x node node  g ;

1 combinator: Y { f -- left right }
  \ Y f is f (Y f): a node that is its own right side.
  f 0 node  dup dup right !  become ;
