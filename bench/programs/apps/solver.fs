\ A finite-domain constraint solver, set to queens, sudoku, a magic square and a Golomb ruler.
\ The style: locals throughout; a contradiction is a THROW, and each choice point a CATCH.

require ../lib/checksum.fs
require ../lib/xorshift.fs

1 constant contradiction
2 constant satisfied

: fail ( -- )  contradiction throw ;

\ Domains: sets of the numbers 0 to 29, a bit each

29 constant largest

: singleton ( n -- set )  1 swap lshift ;
: single? ( set -- flag )  dup 1- and 0= ;
: up-to ( n -- set )  largest min -1 max 1+ singleton 1- ;
: span-of ( low high -- set )  { low high }  high up-to  low 1- up-to invert and ;

: size ( set -- u )
  0 { set total }
  begin  set  while  set dup 1- and to set  total 1+ to total  repeat  total ;

: highest ( set -- n )
  0 { set n }
  set $ffff > if  set 16 rshift to set  16 to n  then
  set $ff > if  set 8 rshift to set  n 8 + to n  then
  set $f > if  set 4 rshift to set  n 4 + to n  then
  set 3 > if  set 2 rshift to set  n 2 + to n  then
  set 2/ n + ;

: lowest ( set -- n )  dup negate and highest ;

\ The model lives in an arena that is emptied between problems

create arena 40000 cells allot
here constant arena-end
variable arena-top

: reserve ( u -- a-addr )
  arena-top @ { bytes start }
  start bytes + arena-end u> abort" the arena is full"
  bytes arena-top +!  start bytes erase  start ;

begin-structure /unknown
  field: >domain
  field: >watchers
end-structure

begin-structure /watcher
  field: >next-watcher
  field: >constraint
end-structure

begin-structure /constraint
  field: >propagator   \ ( constraint -- )
  field: >queued
  field: >parameter
  field: >arity
end-structure          \ the unknowns follow

create unknowns 128 /unknown * allot
0 value #unknowns

: unknown ( u -- unknown )  /unknown * unknowns + ;
: domain ( unknown -- set )  >domain @ ;
: fixed? ( unknown -- flag )  domain single? ;
: minimum ( unknown -- n )  domain lowest ;
: maximum ( unknown -- n )  domain highest ;
: term-slot ( constraint u -- a-addr )  cells + /constraint + ;
: term ( constraint u -- unknown )  term-slot @ ;

: new-unknown ( low high -- unknown )
  #unknowns unknown { low high x }
  low high span-of x >domain !  0 x >watchers !  #unknowns 1+ to #unknowns  x ;

: new-unknowns ( low high u -- )
  { low high total }  total 0 ?do  low high new-unknown drop  loop ;

\ The agenda: constraints that wait to be propagated

1024 constant /agenda
create agenda /agenda cells allot
variable #added
variable #taken

: agenda-slot ( counter -- a-addr )
  { counter }  counter @ /agenda 1- and  dup 1+ /agenda 1- and counter !  cells agenda + ;

: waiting? ( -- flag )  #added @ #taken @ <> ;

: schedule ( constraint -- )
  { c }  c >queued @ if exit then  true c >queued !  c #added agenda-slot ! ;

: next-waiting ( -- constraint )  #taken agenda-slot @  false over >queued ! ;
: clear-agenda ( -- )  begin  waiting?  while  next-waiting drop  repeat ;
: propagate ( -- )  begin  waiting?  while  next-waiting dup >propagator @ execute  repeat ;

: wake ( unknown -- )
  >watchers @ { link }
  begin  link  while  link >constraint @ schedule  link >next-watcher @ to link  repeat ;

\ The trail: old domains, for going back

create trail 8192 cells allot
variable trail-top

: record ( unknown -- )
  { x }  x domain x trail-top @ 2!  2 cells trail-top +! ;

: undo-to ( a-addr -- )
  { mark }
  begin  trail-top @ mark <>  while  -2 cells trail-top +!  trail-top @ 2@ >domain !  repeat ;

: narrow ( set unknown -- )
  tuck domain and { x set }
  set x domain = if exit then
  set 0= if fail then
  x record  set x >domain !  x wake ;

: exclude ( n unknown -- )
  { n x }  n 0 largest 1+ within if  n singleton invert x narrow  then ;

: confine ( low high unknown -- )  { low high x }  low high span-of x narrow ;

\ Constraints

: watch ( constraint unknown -- )
  /watcher reserve { c x link }
  c link >constraint !  x >watchers @ link >next-watcher !  link x >watchers ! ;

: post ( unknown1 .. unknownu u parameter xt -- )
  2 pick cells /constraint + reserve { arity parameter xt c }
  xt c >propagator !  parameter c >parameter !  arity c >arity !
  arity 0 ?do  c over watch  c arity i - 1- term-slot !  loop
  c schedule ;

: keep-apart ( constraint -- )
  \ x differs from y, and from y plus or minus the parameter.
  dup 0 term over 1 term rot >parameter @ 0 { x y gap n }
  y fixed? if  x y to x to y  then
  x fixed? 0= if exit then
  x minimum to n  n y exclude  n gap + y exclude  n gap - y exclude ;

: keep-below ( constraint -- )
  dup 0 term swap 1 term { x y }
  0 y maximum 1- x confine  x minimum 1+ largest y confine ;

: taken-values ( constraint -- set )
  0 0 { c taken set }
  c >arity @ 0 do
    c i term domain to set
    set single? if  set taken and if fail then  set taken or to taken  then
  loop  taken ;

: keep-distinct ( constraint -- )
  dup taken-values invert 0 { c allowed seen }
  c >arity @ 0 do
    c i term fixed? 0= if  allowed c i term narrow  then
    c i term domain seen or to seen
  loop
  seen size c >arity @ < if fail then ;

: sum-bounds ( constraint -- low high )
  0 0 { c low high }
  c >arity @ 0 do  c i term minimum low + to low  c i term maximum high + to high  loop
  low high ;

: keep-sum ( constraint -- )
  dup sum-bounds 2 pick >parameter @ 0 { c low high total x }
  c >arity @ 0 do
    c i term to x
    total high - x maximum +  total low - x minimum +  x confine
  loop ;

: keep-addition ( constraint -- )
  \ x + y = z
  dup 0 term over 1 term rot 2 term { x y z }
  x minimum y minimum +  x maximum y maximum +  z confine
  z minimum y maximum -  z maximum y minimum -  x confine
  z minimum x maximum -  z maximum x minimum -  y confine ;

: apart ( x y gap -- )  2 swap ['] keep-apart post ;
: ascending ( x y -- )  2 0 ['] keep-below post ;
: distinct ( x1 .. xu u -- )  0 ['] keep-distinct post ;
: summing ( x1 .. xu u total -- )  ['] keep-sum post ;
: adding ( x y z -- )  3 0 ['] keep-addition post ;

\ The search

0 value #wanted
0 value #failures

: tightest ( -- unknown|0 )
  0 largest 2 + 0 { best best-size n }
  #unknowns 0 do
    i unknown domain size to n
    n 1 > n best-size < and if  i unknown to best  n to best-size  then
  loop  best ;

: report ( -- )
  #unknowns 0 do  i unknown minimum mix  loop
  #wanted 1- to #wanted  #wanted 0= if satisfied throw then ;

defer explore ( -- )

: assume ( set unknown -- )  narrow propagate explore ;

: attempt ( n unknown -- )
  trail-top @ { n x mark }
  n singleton x ['] assume catch case
    0 of endof
    contradiction of  2drop clear-agenda  #failures 1+ to #failures  endof
    dup throw
  endcase
  mark undo-to ;

: branch-on ( unknown -- )
  dup domain { x choices }
  begin  choices  while  choices lowest x attempt  choices dup 1- and to choices  repeat ;

:noname ( -- )  tightest ?dup if branch-on else report then ; is explore

: start ( -- )  propagate explore ;

: solve ( u1 -- u2 )
  \ Look for u1 solutions and give the number found.
  { wanted }  wanted to #wanted  0 to #failures
  ['] start catch  dup satisfied = if drop else throw then
  #failures mix  wanted #wanted - ;

: new-problem ( -- )
  arena arena-top !  trail trail-top !  0 #added !  0 #taken !  0 to #unknowns ;

: stride ( first step u -- x1 .. xu u )
  { first step total }  total 0 do  first step i * + unknown  loop  total ;

\ The problems

: queens ( n -- )
  { n }  new-problem  0 n 1- n new-unknowns
  n 1 do  i 0 do  i unknown j unknown j i - apart  loop  loop ;

: box ( u -- x1 .. x9 9 )
  3 /mod 27 * swap 3 * + { corner }
  3 0 do  corner i 9 * + 1 3 stride drop  loop  9 ;

: sudoku ( -- )
  new-problem  1 9 81 new-unknowns
  9 0 do  i 9 * 1 9 stride distinct  i 9 9 stride distinct  i box distinct  loop
  3 0 do  9 below 1+ singleton i 30 * 3 below + unknown narrow  loop ;

: magic-square ( n -- )
  dup dup * 1+ over * 2/ { n total }
  new-problem  1 n n * dup new-unknowns
  0 1 n n * stride distinct
  n 0 do  i n * 1 n stride total summing  i n n stride total summing  loop
  0 n 1+ n stride total summing  n 1- dup n stride total summing ;

: gap-between ( x y -- )
  1 largest new-unknown { x y gap }  x gap y adding ;

: golomb-ruler ( marks length -- )
  { marks length }  new-problem  0 0 new-unknown drop  1 length marks 1- new-unknowns
  marks 1 do
    i 1- unknown i unknown ascending
    i 0 do  i unknown j unknown gap-between  loop
  loop
  marks 1 #unknowns marks - stride distinct ;

: must-find ( u -- )  1000 solve <> abort" wrong number of solutions" ;

: solve-all ( -- )
  8 queens 92 must-find
  sudoku 40 solve mix
  4 magic-square 12 solve mix
  6 17 golomb-ruler 8 must-find ;

: bench ( n -- )
  0 ?do  solve-all  loop  .checksum ;
