\ What a task is, the queues that tasks stand in, and the data that each has for itself.

internal

deadlock message: the task would wait for ever
user-area-full message: no room for more user variables: the limit is 256 cells
not-a-task message: not a task

256 cells constant /user-area ( -- u )

: early-users, ( -- )
  \ Append the address of each user variable that is older than the tasker.
  newest @ begin dup fence @ u> while
    dup @ dovar =  over >does @ user-mark = and if dup body , then  >previous @
  repeat drop ;

\ The cells of the system of which each task has its own. A switch saves and restores them. A task takes the
\ first line of them from its maker, and the others from the task that starts it, or afresh.
create own-cells ( -- a-addr )
base ,  ' outfile-id body ,  ' infile-id body ,  early-users,  here own-cells -
state ,  source-depth ,  lines-used ,  locals-top ,  dpl ,  csp ,  scr ,  ' $? body ,  ' receiver body ,
' hold-end body ,  held ,  outer-held ,  ' pad-anchor body ,  capture ,  detail-code ,  detail-length ,
here own-cells - constant /own-cells ( -- u )
constant /inherited ( -- u )

\ A task is the address of its user area. The tasker's own fields come first in that.
/node  \ This links it into a queue.
/node +field task-ticket ( task -- node )  \ This links it among those that wait for a mutex, or for a task's end.
/node +field task-joiners ( task -- ring )  \ The tickets of those that wait for its end.
/node +field task-events ( task -- ring )  \ Allocated nodes, each followed by an xt that has been sent to it.
/alarm +field task-alarm ( task -- alarm )  \ When it is due, if it has a deadline.
field: task-self ( task -- a-addr )  \ Its own address, to tell it from any other number.
field: task-alive ( task -- a-addr )  \ True from being started to its end.
field: task-action ( task -- a-addr )  \ The xt that it is to start with.
field: task-arguments ( task -- a-addr )  \ A string variable, of the cells that it is to start with.
field: task-locals ( task -- a-addr )  \ A string variable, of the locals that it is to start with.
field: task-stacks ( task -- a-addr )  \ A string variable that holds its stacks; empty until it has run.
field: task-sources ( task -- a-addr )  \ A string variable that holds its input sources and locals stack.
field: task-awaited ( task -- a-addr )  \ The kind of input that it waits for.
field: task-outside ( task -- a-addr )  \ True while it stands in the queue outside.
field: task-detached ( task -- a-addr )  \ True if it is to be freed when it ends.
field: task-locks ( task -- a-addr )  \ The mutex that it locked last, which links to the others.
field: task-thrown ( task -- a-addr )  \ What it is to throw when it goes on.
field: task-pad ( task -- a-addr )  \ Allocated memory that holds its PAD, or 0.
/own-cells +field task-cells ( task -- a-addr )  \ What own-cells hold for it while another task runs.
constant /task-fields ( -- u )

/task-fields /user-area + constant /task ( -- u )

: task-hold-area ( task -- c-addr )
  \ Where a task other than the main one makes its pictures of numbers.
  /task + ;

: own-index ( a-addr -- u | -1 )
  \ The offset of an address in own-cells.
  /own-cells 0 do dup own-cells i + @ = if drop i unloop exit then cell +loop drop -1 ;

: own-cell ( a-addr1 task -- a-addr2 )
  \ Where a task keeps one of own-cells.
  task-cells swap own-index + ;

: save-cells ( task u1 u2 -- )
  \ Copy own-cells from offset u2 up to u1 into a task.
  ?do own-cells i + @ @ over task-cells i + ! cell +loop drop ;

: restore-cells ( task -- )
  \ Give own-cells what they hold for a task.
  /own-cells 0 do dup task-cells i + @ own-cells i + @ ! cell +loop drop ;

variable user-used ( -- a-addr )
/task-fields user-used !

public

/task buffer: main-task ( -- task )  \ The task that interprets the program.

: up@ ( -- task )
  \ The running task.
  running-task @ ;

internal

main-task running-task !

: clear-links ( task -- ) dup dup task-self !  dup task-joiners empty-ring  task-events empty-ring ;

main-task clear-links  main-task task-alive on

: main? ( -- flag ) up@ main-task = ;

: ?task ( task -- task )
  \ Throw unless this is a task.
  dup [: task-self @ ;] catch 0= third rot = and 0= not-a-task ?throw ;

\ A queue is a ring of tasks.
: queue ( "name" -- )
  \ Define an empty queue.
  create here /node allot empty-ring ;

queue ready ( -- queue )  \ Those that could run now, in the order in which they will.
queue timed ( -- queue )  \ Those that have a deadline. Their alarms say which is due first.
queue reading ( -- queue )  \ Those that wait for input. Only the first is served.
queue outside ( -- queue )  \ Those for which the host waits: for a pipe, a command, a socket or a promise.
queue stopped ( -- queue )  \ Those that wait for another task to do something.

: queued? ( task -- flag ) node-next @ 0<> ;

: unqueue ( task -- )
  \ Take a task out of the queue that it is in, if any, and have it wait for nothing.
  dup unlink-node  dup task-ticket unlink-node  dup task-outside off  task-alarm cancel-alarm ;

: put-first ( task queue -- ) over unqueue link-after ;
: put-last ( task queue -- ) over unqueue link-at-end ;

: first-awaiting ( ring -- task | 0 )
  \ The task whose ticket is the first in a ring, or 0.
  first-in dup if 0 task-ticket - then ;

: first-due ( -- task | 0 )
  \ The task with the earliest deadline, or 0.
  alarms @ dup if 0 task-alarm - then ;

: task-deadline ( task -- a-addr ) task-alarm alarm-time ;

: take-event ( task -- xt )
  \ Remove the oldest event that has been sent to a task.
  task-events first-in  dup unlink-node  dup /node + @  swap free throw ;

: has-events? ( task -- flag ) task-events first-in 0<> ;

\ User variables.

public

: uallot ( n -- u )
  \ Reserve n bytes in each task; u is their offset from the task's address.
  user-used @ aligned tuck +  dup /task-fields /task 1+ within 0= user-area-full ?throw  user-used ! ;

: user ( "name" -- )
  \ Define a variable of which each task has its own. A new task starts with a copy of its maker's.
  cell uallot create ,  does> ( -- a-addr ) @ up@ + ;

synonym auser user ( "name" -- )  \ Another name of USER .

: user' ( "name" -- u )
  \ The offset of the user variable name from the address of a task.
  ' >body @  state @ if postpone literal then ; immediate

: 's ( a-addr1 task -- a-addr2 )
  \ The place in another task of a user variable, or of BASE .
  ?task over own-index 0>= if dup up@ = if drop else own-cell then else swap up@ - + then ;

internal

: fetch-user ( a-addr -- x ) @ up@ + @ ;
: perform-user ( i*x a-addr -- j*x ) fetch-user execute ;

: user-address ( xt -- a-addr ) body @ up@ + ;

' user-address cell-table   to-class: user-value ( -- a-addr )
' user-address defer-table  to-class: user-defer ( -- a-addr )

public

: uvalue ( "name" -- )
  \ Define a value of which each task has its own.
  user ['] fetch-user set-does>  ['] user-value set-to ;

: udefer ( "name" -- )
  \ Define a deferred word for which each task has its own action.
  user ['] perform-user set-does>  ['] user-defer set-to  ['] no-action latestxt defer! ;
