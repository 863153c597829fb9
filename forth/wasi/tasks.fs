\ What ../lib/tasker.fs asks of a host. Loading the program may have started tasks, so their stacks are put aside
\ as src/api/task-stacks.ts does it: a cell for each of six registers, and then the contents of the three stacks.

0
  field: >kept-sp ( addr -- a-addr )
  field: >kept-fp ( addr -- a-addr )
  field: >kept-rp ( addr -- a-addr )
  field: >kept-ip ( addr -- a-addr )
  field: >kept-frame ( addr -- a-addr )
  field: >kept-handler ( addr -- a-addr )
constant /kept ( -- u )

: stacks-size ( -- u )
  sp@ data-base swap -  float-base fp@ - +  call-base rp@ - +  /kept + ;

: each-stack ( addr xt -- )
  \ Execute xt, ( stack copy u -- ), for each of the stacks that lie put aside at addr.
  over /kept + {: kept xt copy :}
  kept >kept-sp @ copy data-base third - dup +to copy xt execute
  kept >kept-fp @ copy float-base third - dup +to copy xt execute
  kept >kept-rp @ copy call-base third - xt execute ;

: put-aside ( sp fp rp ip frame handler addr -- )
  dup >r /kept + r@ swap cell - do i ! cell negate +loop  r> ['] move each-stack ;

: on-return-stack? ( addr -- flag ) dup aligned?  swap return-limit return-base 1+ within and ;

: ?sound ( addr -- )
  \ The engine takes these two registers on trust, and the program can write to the copy.
  dup >kept-frame @ on-return-stack?  swap >kept-handler @ dup 0= swap on-return-stack? or and
  0= invalid-address ?throw ;

\ The next word replaces the stacks that it runs on, so it keeps nothing there.
variable old-stacks ( -- a-addr )
variable new-stacks ( -- a-addr )
variable resume-at ( -- a-addr )

: switch-stacks ( i*x addr1 u addr2 -- j*x flag )
  \ Its return address leads to the word that PROVIDES has made, and the one beneath that to the service's caller.
  new-stacks !  0<> and old-stacks !  new-stacks @ ?dup if ?sound then  rdrop r> resume-at !
  old-stacks @ if
    sp@ fp@ rp@ resume-at @ frame-register register@ handler-register register@ old-stacks @ put-aside
  then  empty-returns
  new-stacks @ 0= if data-base sp!  float-base fp!  true resume-at @ >r exit then
  new-stacks @ >kept-sp @ sp!  new-stacks @ >kept-fp @ fp!  new-stacks @ >kept-rp @ rp!
  new-stacks @ [: >r swap r> move ;] each-stack
  new-stacks @ >kept-frame @ frame-register register!  new-stacks @ >kept-handler @ handler-register register!
  false new-stacks @ >kept-ip @ >r ;

variable input-awaited ( -- a-addr )  \ True if a task has asked for input since the last wait, and none had come.
2variable next-look ( -- a-addr )  \ A look at stdin takes time, so the tasks that are busy get 10 ms between two.

: ready-for-task? ( u -- flag )
  \ The kind of input u is 0 for a key.
  input-awaited @ if real-time next-look 2@ d< if drop false exit then then
  0= input-ready?  dup 0= input-awaited !  real-time 10000 m+ next-look 2! ;

: idle ( ud -- )
  \ It may end early, and the tasker then looks again at what is due.
  drain-all time-left  0  0 input-awaited !@ if readable-event else clock-event then  await drop ;

' true 208 provides  ' stacks-size 209 provides  ' switch-stacks 210 provides
:noname ( -- true ) false reporting-register register!  true ; 211 provides
' idle 212 provides  ' ready-for-task? 213 provides

\ Nothing is asynchronous here, so the host waits on behalf of no task.
' false 215 provides  ' 2drop 217 provides
