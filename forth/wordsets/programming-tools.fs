\ The Programming-Tools words that programs use. Those for people at the prompt are in ../tools.

internal

: control-item ( u -- a-addr )
  \ Where item u of the control-flow stack lies, beneath u.
  >r  r@ depth 1- 3 / u>= ?mismatch  sp@ r> 3 cells * + ;

: in-wordlist? ( nt wid -- flag )
  \ True if the word has been revealed in wid, even if a newer one hides it.
  over >wordlist @ =  swap revealed-bit has-flag? and ;

public

: synonym ( "newname" "oldname" -- )
  \ Define newname to be interpreted and compiled just as oldname is.
  definition-name >transient  parse-known-name  dup local-bit has-flag? if dup wrong-kind then  >r
  dodefer -rot header  r@ nt>xt dup , recent @ >interpretation !
  r@ >compilation @ recent @ >compilation !
  r> >flags @ immediate-bit compile-only-bit or and recent @ set-flag  reveal ;

: cs-pick ( C: destu ... orig0|dest0 -- destu ... orig0|dest0 destu ) ( u -- )
  \ Copy item u of the control-flow stack to its top.
  control-item dup cell+ 2@ rot @  dup orig-tag = if 1 unresolved +! then ;

: cs-roll ( C: origu|destu ... orig0|dest0 -- ... orig0|dest0 origu|destu ) ( u -- )
  \ Move item u of the control-flow stack to its top.
  dup >r control-item drop  r> 3 * 2 + >r  r@ roll r@ roll r> roll ;

: traverse-wordlist ( i*x xt wid -- j*x )
  \ Execute xt, ( k*x nt -- l*x flag ), for each word of wid, newest first, until it gives false.
  2>r newest @ begin dup while
    dup r@ in-wordlist? if
      2r@ drop over >r execute  r> swap 0= if drop rdrop rdrop exit then
    then >previous @
  repeat drop rdrop rdrop ;

: forget ( "name" -- )
  \ Take name, which is in the compilation wordlist, and all that follows it out of the dictionary.
  parse-new-name get-current find-name-in  dup 0= if undefined then  start-of discard-from ;

environment-answers

false constant tools-ext ( -- flag )  \ CODE, ;CODE and EDITOR are left out.
true constant tools ( -- flag )
