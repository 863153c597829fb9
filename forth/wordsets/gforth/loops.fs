\ Gforth's rarer loops and jumps.

internal

$c500000a constant stride-tag ( -- x )

: keep-stride ( -- slot )
  \ Compile code that keeps the top item in a hidden local, as the step of a loop.
  s" (stride)" cell-kind 1 new-local  dup store-local local-slot ;

: end-stride-loop ( do-sys slot x tag -- )
  \ What LOOP does after MEM+DO or MEM-DO: it steps by that local.
  stride-tag untag drop  cell@, postpone +loop ;

' end-stride-loop is end-other-loop

: keep-parameters ( addr -- flag )
  \ Have the LEAVEs from addr on keep the loop's parameters. Flag is true if ?DO branches there too.
  >r false leaves begin @ dup r@ u>= while
    dup cell- @ ['] (branch) = if ['] noop over 2 cells - ! else nip true swap then
  repeat drop rdrop ;

: first-time? ( c-addr -- flag )
  \ Fetch the byte at c-addr, and clear it. It is part of a string in the code, which unlike an operand may
  \ be changed.
  dup c@  0 rot c! ;

variable after-tail-call ( -- a-addr )

: tail-call ( i*x xt -- j*x )
  \ This is jumped to. If the last tail call still waits for nothing but to return, it is given up.
  r@ after-tail-call @ = if rdrop then  execute [ here after-tail-call ! ] ;

public

: -[do ( C: -- do-sys ) ( n1 n2 -- ) ( R: -- loop-sys )
  \ Start a loop that +LOOP counts down from n2 to n1 inclusive; it is skipped if n2 is less than n1.
  ]] do i i' < ?leave [[ ; immediate compile-only

: u-[do ( C: -- do-sys ) ( u1 u2 -- ) ( R: -- loop-sys )
  \ Like -[DO , but unsigned.
  ]] do i i' u< ?leave [[ ; immediate compile-only

: array>mem ( u1 u2 -- u3 u2 )
  \ Turn a count of elements and their size into the bytes and the stride that MEM+DO takes.
  tuck * swap ;

: mem+do ( C: -- do-sys ) ( addr u +n -- ) ( R: -- loop-sys )
  \ Start a loop, which LOOP ends, that goes up through u bytes in steps of n.
  keep-stride >r  ]] bounds u+do [[  r> 0 stride-tag ; immediate compile-only

: mem-do ( C: -- do-sys ) ( addr u +n -- ) ( R: -- loop-sys )
  \ Like MEM+DO , but from the last element down.
  ]] negate dup [[ keep-stride >r  ]] + over + -[do [[  r> 0 stride-tag ; immediate compile-only

: delta-i ( -- u )
  \ The limit of the innermost loop, less its index.
  ]] i' i - [[ ; immediate compile-only

: done ( C: do-sys | dest -- ) ( -- )
  \ Have the LEAVEs since DO or BEGIN come here. The parameters of a counted loop remain, for UNLOOP .
  ?control  dup do-tag = if -1 unresolved +!  drop cell- else dest-tag untag then
  dup keep-parameters if
    \ A loop that ?DO has skipped has no parameters yet.
    dup >r cell+ resolve-leaves  ]] ahead [[  r> resolve-leaves  ]] 0 0 2>r then [[
  else resolve-leaves then  join-scope ; immediate compile-only

: but ( C: cs1 cs2 -- cs2 cs1 )
  \ The same as [ 1 CS-ROLL ] .
  1 cs-roll ; immediate compile-only

: yet ( C: dest -- dest dest )
  \ The same as [ 0 CS-PICK ] .
  0 cs-pick ; immediate compile-only

: once ( C: -- orig ) ( -- )
  \ Run the code up to THEN only the first time that it is reached.
  s" 1" slit, ]] drop first-time? if [[ ; immediate compile-only

: execute-exit ( i*x xt -- j*x )
  \ Return from the current word, and then execute xt. A chain of these needs no return stack.
  release-room,  frame-slots if ]] rdrop (unframe) [[ then
  \ The EXIT is a bare one: a compiled one would release the room again, through a frame that is gone.
  ['] tail-call body postpone literal  postpone >r  ['] exit , ; immediate compile-only

: rpick ( u -- x ) ( R: xu ... x0 -- xu ... x0 )
  \ Copy item u of the return stack; 0 RPICK is R@ .
  ]] cells rp@ + @ [[ ; immediate compile-only
