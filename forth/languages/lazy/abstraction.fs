\ Turner's bracket abstraction: [x] e is a term without x that, applied to x, gives e.
\
\   [x] x      = I
\   [x] y      = K y
\   [x] (e f)  = S ([x] e) ([x] f)
\
\ That S sends x down both sides. Where a side has no use for it, a cheaper combinator does:
\
\   S (K p) (K q)    = K (p q)          S (B p q) (K r)  = C' p q r
\   S (K p) I        = p                S p (K q)        = C p q
\   S (K p) (B q r)  = B' p q r         S (B p q) r      = S' p q r
\   S (K p) q        = B p q

require combinators.fs
require terms.fs

: combinator-term ( "name" -- term ) parse-name standard-name 0 reference ;

combinator-term I constant I-term ( -- term )
combinator-term K constant K-term ( -- term )
combinator-term S constant S-term ( -- term )
combinator-term B constant B-term ( -- term )
combinator-term C constant C-term ( -- term )
combinator-term S' constant S'-term ( -- term )
combinator-term B' constant B'-term ( -- term )
combinator-term C' constant C'-term ( -- term )
combinator-term Y constant Y-term ( -- term )

: applies? ( term1 term2 -- flag )
  \ True if term1 is term2 applied to something.
  over application? if swap function = else 2drop false then ;

: constant? ( term -- flag )
  \ True for K p.
  K-term applies? ;

: composition? ( term -- flag )
  \ True for B p q.
  dup application? if function B-term applies? else drop false then ;

: composed ( term -- p q ) parts swap argument swap ;

: after-constant { p right -- term }
  \ S (K p) right
  right constant? if K-term  p right argument applied  applied exit then
  right I-term = if p exit then
  right composition? if B'-term p applied  right composed applied2 exit then
  B-term p right applied2 ;

: before-constant { left r -- term }
  \ S left (K r)
  left composition? if C'-term left composed applied2 else C-term left applied then  r applied ;

: substitution { left right -- term }
  \ S left right
  left constant? if left argument right after-constant exit then
  right constant? if left right argument before-constant exit then
  left composition? if S'-term left composed applied2 else S-term left applied then  right applied ;

: abstracted { x e -- term }
  \ [x] e, where x is a name.
  e x refers-to? if I-term exit then
  e application? 0= if K-term e applied exit then
  x e function recurse  x e argument recurse  substitution ;

: recursive-term ( name term1 -- term2 )
  \ A term for the value that name has if name = term1.
  abstracted dup constant? if argument else Y-term swap applied then ;
