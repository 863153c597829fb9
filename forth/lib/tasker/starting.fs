\ Making tasks, and giving them something to do.

internal

: clear-fields ( task -- )
  {: task :}  task /task-fields erase  task clear-links  task /inherited 0 save-cells ;

: init-task ( task -- )
  \ Make memory a task, with a copy of the running task's user variables.
  up@ over /task move  clear-fields ;

: pack-arguments ( x1 ... xn n task -- )
  \ Move n cells to where the task finds them when it starts.
  {: n task :}  n depth u> stack-underflow ?throw
  n cells task task-arguments $!len
  n 0 ?do task task-arguments $@ + i 1+ cells - ! loop ;

: start ( x1 ... xn n xt task -- )
  \ Have a task execute xt with these n cells. One that is running already starts again.
  ?not-main {: xt task :}
  task up@ = if s" a task cannot start itself" unsupported-operation throw-with then
  task running? if task retire then
  task pack-arguments  xt task task-action !  task blank-sources  task fresh-cells
  task task-alive on  task ready put-first ;

:noname ( i*x -- )
  up@ task-arguments $@ bounds ?do i @ cell +loop  up@ task-action perform  kill-task ;
is run-task

\ ACTIVATE gives a task the rest of the word that calls it. If that word has locals, the task needs a
\ frame like its own. Only the VM can make one, so it is given a word that has as many locals, and does
\ nothing but fill them and go on in the other. It has no end, so that it is never compiled.

: fill-frame ( addr -- ) ( R: i*x nest-sys -- j*x addr )
  \ Copy the task's locals into the frame that has just been made, and go on at addr.
  rdrop  up@ task-locals $@  rp@ cell+ swap move  >r ;

align here /header dup allot erase
here doframe , 0 , ' fill-frame ,
constant framed ( -- xt )

: go-on-at ( addr -- ) ( R: -- addr )
  \ Go on with the threaded code at addr, in a frame if the task has locals.
  up@ task-locals @ if up@ task-locals $@len cell/ framed >does !  framed execute else >r then ;

: #locals-at ( addr -- u )
  \ How many cells of locals the word has that this code is in.
  owner ?dup if dup @ doframe =  swap >does @ max-slots and and else 0 then ;

: base-slot ( addr -- slot | 0 )
  \ The slot that holds the base of the room on the locals stack, in the word that this code is in.
  owner dup if code-bounds ?do i release-at? if i operand unloop exit then  i instruction-size +loop  0 then ;

: pass-room ( task addr a-addr -- )
  \ The task gets a copy of the locals stack. The word, which returns without an EXIT, gives up its room.
  {: task code top :}  code base-slot ?dup 0= if exit then
  used-room  dup /source + task task-sources with-room /source +  swap move
  locals-top @ locals-top task own-cell !
  code #locals-at swap - 1+ cells top + @ release-room ;

: start-at ( x1 ... xn n task addr a-addr -- )
  \ Addr is threaded code, and a-addr is the top of the return stack in the word that it belongs to.
  {: n task code top :}
  code n 1+ ['] go-on-at task start
  top @ unframe-thread = if top cell+ code #locals-at cells task task-locals $!  task code top pass-room then ;

public

: stacksize ( -- u )
  \ The size of the data stack in bytes, which is the same in every task.
  data-base data-limit - ;

: stacksize4 ( -- u1 u2 u3 u4 )
  \ The sizes in bytes of the data, return and float stacks, and for locals, most of which lie on the return stack.
  stacksize  return-base return-limit -  float-base float-limit -  over ;

: newtask ( u -- task )
  \ Make a task in allocated memory. Whatever u is, its stacks grow as they need to.
  drop /task /hold-area + allocate throw  dup init-task ;

: newtask4 ( u1 u2 u3 u4 -- task )
  \ Like NEWTASK , with a size for each stack.
  drop 2drop newtask ;

: task ( u "name" -- )
  \ Make a task as NEWTASK does, and define a word that pushes it.
  newtask constant ;

: initiate ( xt task -- )
  \ Have a task execute xt when it gets its turn, and then end.
  0 -rot start ;

: execute-task ( xt -- task )
  \ Make a task that executes xt.
  stacksize newtask tuck initiate ;

: pass ( x1 ... xn n task -- ) ( R: nest-sys -- )
  \ Like ACTIVATE , and move n cells to the task's stack.
  r> rp@ start-at ;

: activate ( task -- ) ( R: nest-sys -- )
  \ Have a task run the rest of this word, with a copy of its locals, and return from the word at once.
  0 swap r> rp@ start-at ;
