\ Choosing the task that runs next, and waiting for time, for input and for other tasks.
\
\ A task waits by standing in a queue. When none is ready, the main task does the waiting for all, so
\ that a Ctrl-C then goes to it.

internal

212 service (idle) ( ud -- )  \ Wait until UTIME reaches ud, input comes, or (woken) has a task.
213 service (input-ready?) ( u -- flag )  \ Ask for that kind of input; true if a read would not wait.
215 service (woken) ( -- task | 0 | -1 )
  \ The next task whose wait in outside.fs is over. A host that has just started gives -1, for all. One with nothing
  \ asynchronous is never asked, and may answer 0.

0 constant key-input ( -- u )
1 constant line-input ( -- u )
2 constant source-input ( -- u )

\ The host may wake a task at any time, so the queues are looked at this often, in microseconds.
500000 constant longest-nap ( -- u )

: make-ready ( task -- ) ready put-last ;

: release-timed ( -- )
  \ Make the tasks ready whose deadline has come.
  timed first-in 0= if exit then
  utime {: d: now :}
  begin first-due ?dup while
    dup task-deadline 2@ now d> if drop exit then  make-ready
  repeat ;

: release-reader ( -- )
  \ Make the first task that waits for input ready, if that has come.
  reading first-in ?dup if dup task-awaited @ (input-ready?) if make-ready else drop then then ;

: release-outside ( -- )
  \ Make the tasks ready for which the host has finished waiting. One that has been put to sleep stays so.
  outside first-in 0= if exit then
  begin (woken) ?dup while
    dup -1 = if drop ['] make-ready outside each-in else dup task-outside @ if make-ready else drop then then
  repeat ;

: next-task ( -- task )
  \ The first task that is ready; if there is none, the main task, to do the waiting.
  release-timed release-reader release-outside  ready first-in ?dup 0= if main-task then ;

: nap-end ( -- ud )
  \ When to look at the queues again. If only the host can wake a task, that is never.
  timed first-in reading first-in or 0= if -1 -1 1 rshift exit then
  utime longest-nap m+  first-due ?dup if task-deadline 2@ dmin then ;

: wakeable? ( -- flag )
  \ True if any task waits for something other than a task.
  timed first-in reading first-in or outside first-in or 0<> ;

: idle ( -- )
  \ Wait for the next deadline, for input or for the host, unless a task is ready. Throw if nothing can wake any.
  ready first-in if exit then
  wakeable? 0= if s" every other task has stopped or ended" deadlock throw-with then  nap-end (idle) ;

: give-way ( -- )
  \ The running task has joined a queue. Run the others until it has left that.
  begin  next-task switch-to  up@ queued? while
    ['] idle catch ?dup if up@ unqueue throw then
  repeat
  0 up@ task-thrown !@ throw ;

: doze ( ud -- )
  \ Wait until UTIME reaches ud, or another task wakes this one.
  (outermost?) 0= if (sleep-until) exit then
  up@ timed put-last  up@ task-alarm set-alarm  give-way ;

: wait-until ( ud -- )
  \ Wait until UTIME reaches ud, even if the task is woken before.
  begin 2dup doze  2dup utime d<= until 2drop ;

: wait-for ( ring | 0 -- )
  \ Wait until another task wakes this one, or its turn has come among those whose tickets are in the ring.
  (outermost?) 0= if s" no other task runs while a host word calls Forth" deadlock throw-with then
  up@ stopped put-last  ?dup if up@ task-ticket swap link-at-end then  give-way ;

: wait-for-input ( u -- )
  \ Wait until input of kind u has come. The main task comes first, so that no other takes the keys that are
  \ meant for the prompt.
  {: kind :}  (outermost?) 0= if exit then
  begin
    kind up@ task-awaited !  up@ reading main? if put-first else put-last then  give-way
    kind (input-ready?)
  until ;

: ns>us ( d1 -- d2 ) 999 m+ 1 1000 m*/ ;

public

: ?events ( -- )
  \ Execute the xts that have been sent to this task, in the order of sending.
  begin up@ has-events? while up@ take-event execute repeat ;

: pause ( -- )
  \ Let each other task that is ready have a turn.
  (outermost?) if up@ make-ready give-way then  ?events ;

: stop ( -- )
  \ Wait until another task wakes this one, or sends it an event.
  up@ has-events? 0= if 0 wait-for then  ?events ;

: wake ( task -- )
  \ Have a task that has stopped, or been put to sleep, run next.
  ?task  dup queued? if ready put-first else drop then ;

: sleep ( task -- )
  \ Keep a task from running until it is woken.
  ?task  dup up@ = if drop stop exit then
  dup queued? if stopped put-last else drop then ;

synonym restart wake ( task -- )  \ Another name of WAKE .
synonym halt sleep ( task -- )  \ Another name of SLEEP .

: send-event ( xt task -- )
  \ Have a task execute xt, ( -- ), when it next pauses or stops; wake it if it has stopped.
  ?task  /node cell+ allocate throw {: xt task event :}
  xt event /node + !  event task task-events link-at-end  task wake ;

: event-loop ( -- )
  \ Execute the xts that are sent to this task, for ever.
  begin stop again ;

: thread-deadline ( d -- )
  \ Like STOP , but wait at most until NTIME reaches d.
  up@ has-events? if 2drop else ns>us doze then  ?events ;

: stop-dns ( d -- )
  \ Like STOP , but wait for at most d nanoseconds.
  ntime d+ thread-deadline ;

: stop-ns ( u -- )
  \ Like STOP , but wait for at most u nanoseconds.
  0 stop-dns ;

: ms ( u -- )
  \ Wait for at least u milliseconds, and let the other tasks run.
  1000 um* utime d+ wait-until ;

: ns ( d -- )
  \ Wait for at least d nanoseconds, and let the other tasks run.
  ns>us utime d+ wait-until ;

: single-tasking? ( -- flag )
  \ True if no other task is ready, or is waiting for anything but a task.
  ready first-in wakeable? or 0= ;
