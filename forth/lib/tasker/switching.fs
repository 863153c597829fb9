\ Going from one task to another. There is one of each stack, those of input sources and locals too, so what a
\ task has on them is copied out when it leaves, and back to the same place when it goes on.

internal

208 service (outermost?) ( -- flag )  \ False inside a call that a host word makes.
209 service (stacks-size) ( -- u )  \ How many bytes the stacks need, to be put aside.
210 service (switch-stacks) ( i*x addr1 u addr2 -- j*x flag )
  \ Put the stacks aside in addr1 u, if u is not 0, and take up those at addr2. If that is 0, empty
  \ them and leave true.

\ The lines that tasks read start this far into the lines area, so that the main task's seldom move.
$10000 constant own-lines-start ( -- u )

: waiting-bytes ( -- c-addr u )
  \ The records of the sources that wait.
  waiting-sources source-depth @ /source * ;

: own-lines ( -- c-addr u )
  \ The input lines that the running task has read.
  notes-end @ own-lines-start +  lines-used @ own-lines-start - 0 max ;

: with-room ( u a-addr -- addr )
  \ Make a string variable at least u bytes long, and give its text.
  \ If memory runs out there is no switch, so the running task leaves the queue that it has joined.
  {: size buffer :}
  buffer $@len size < if size 2* buffer ['] $!len catch ?dup if up@ unqueue throw then then
  buffer $@ drop ;

: copy-out ( addr1 c-addr u -- addr2 )
  \ Copy a string to addr1, and step past the copy.
  >r over r@ move r> + ;

: copy-in ( addr1 c-addr u -- addr2 )
  \ Fill a string from addr1, and step past what was taken.
  >r over swap r@ move r> + ;

: swap-output ( -- )
  \ A task that captures its output has its own TYPE and EMIT. Exchange them with those that the other tasks
  \ share, which its outermost capture keeps.
  capture @ dup 0= if drop exit then
  begin dup >outer-capture @ while >outer-capture @ repeat
  >old-output >r  output@ r@ 2@ output! r> 2! ;

: keep-settings ( task -- )
  \ Save the system's variables, the input sources and the locals stack in a task.
  {: task :}
  /source waiting-bytes nip + own-lines nip + used-room nip + detail nip +  task task-sources with-room
  swap-output  task /own-cells 0 save-cells
  this-source /source copy-out  waiting-bytes copy-out  own-lines copy-out  used-room copy-out
  detail copy-out drop ;

: adopt ( task -- )
  \ Make it the running task in all but its stacks. What it had put aside is cleared, so no image holds it.
  {: task :}  task restore-cells
  task task-sources $@ drop dup
  this-source /source copy-in  waiting-bytes copy-in  own-lines copy-in  used-room copy-in  detail copy-in
  over - erase  swap-output  task running-task ! ;

: blank-sources ( task -- )
  \ Give a task no input. What it defines is noted at the place where it was started.
  {: task :}  /source task task-sources with-room {: record :}
  record /source erase
  -1 source-handle this-source - record + !
  lasting-file source-file this-source - record + !  source-line @ source-line this-source - record + ! ;

: fresh-cells ( task -- )
  \ Give a task that is to start its own-cells.
  {: task :}  task /own-cells /inherited save-cells
  state task own-cell off  source-depth task own-cell off  capture task own-cell off
  held task own-cell off  outer-held task own-cell off
  detail-code task own-cell off  detail-length task own-cell off
  own-lines-start lines-used task own-cell !  heap-start @ locals-top task own-cell !
  task task-hold-area /hold-area + ['] hold-end body task own-cell !
  task task-pad ['] pad-anchor body task own-cell ! ;

defer run-task ( i*x -- )  \ Start the running task, on empty stacks. It does not return.

: take-turn ( task -- )
  \ Take a task out of the ready queue, if it is the first there.
  dup ready first-in = if unqueue else drop then ;

: hand-over ( i*x addr u task -- j*x )
  \ Put the stacks aside in addr u, and go on with the task. When its stacks are empty there is nothing to
  \ return to, so this word has no locals.
  dup take-turn  dup adopt  task-stacks $@ drop (switch-stacks) if run-task then ;

\ What lies on the stacks in HAND-OVER and not yet in SWITCH-TO, and more.
16 cells constant /hand-over ( -- u )

: switch-to ( task -- )
  \ Run another task. This returns when some task switches back, and then clears the copy of the stacks.
  dup up@ = if take-turn exit then
  up@ keep-settings  (stacks-size) /hand-over + >r
  r@ up@ task-stacks with-room  r@ rot hand-over  up@ task-stacks $@ drop r> erase ;
