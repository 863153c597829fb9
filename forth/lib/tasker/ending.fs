\ How a task ends: by returning, by being killed, or by a throw that it does not catch.

internal

211 service (carry-on?) ( -- flag )  \ After an uncaught throw: true if the call need not end, and will not.

is-main-task message: the main task cannot be killed or started

: ?not-main ( task -- task )
  \ Throw unless this is a task other than the main one.
  ?task  dup main-task = is-main-task ?throw ;

: give-up ( -- )
  \ Close the files that the running task is interpreting, and end its captures of output. No other task runs.
  0 wait-xt !@  begin source-depth @ while drop-source repeat  wait-xt !  heap-start @ end-captures ;

: give-up-as ( task -- )
  \ Do that for any task. It is made the running one meanwhile.
  dup up@ = if drop give-up exit then
  source-depth over own-cell @  capture third own-cell @ or 0= if drop exit then
  up@ dup keep-settings  swap adopt give-up  adopt ;

: retire ( task -- )
  \ Take a task out of every queue, and give up all that it holds.
  {: task :}
  task break-off  task task-alive @ if task give-up-as then  task task-alive off  task unlock-all
  begin task task-joiners first-awaiting ?dup while make-ready repeat
  begin task has-events? while task take-event drop repeat
  task task-stacks $free  task task-sources $free
  task task-arguments $free  task task-locals $free  0 task task-pad !@ free throw
  task task-hold-area /hold-area erase  task task-cells /own-cells /inherited /string erase ;

: end-task ( task -- )
  \ Retire a task, and free it if it is detached.
  dup retire  dup task-detached @ if dup task-self off  free throw else drop then ;

public

: kill-task ( -- )
  \ End the running task.
  (outermost?) 0= if s" a task cannot end while a host word calls Forth" unsupported-operation throw-with then
  up@ ?not-main end-task  0 0 next-task hand-over ;

: kill ( task -- )
  \ End a task, wherever it is.
  ?not-main  dup up@ = if drop kill-task else end-task then ;

: running? ( task -- flag )
  \ True if a task has been started and has not ended.
  ?task task-alive @ ;

: detach ( task -- )
  \ Have a task freed when it ends, or now if it is not running. The program must not use it after that.
  ?not-main  dup task-detached on  dup running? if drop else end-task then ;

: join ( task -- )
  \ Wait until a task has ended.
  dup up@ = if s" it waits for its own end" deadlock throw-with then
  begin dup running? while dup task-joiners wait-for repeat drop ;

internal

: own-frame? ( addr -- flag )
  \ True for an address in the tasker's own code, which a backtrace leaves out.
  guarded-start @ guarded-end @ within ;

: .failure ( n -- )
  ." error in a task: " dup .message ."  (" .n ')' emit cr
  [: ( addr nt count -- ) third own-frame? if drop 2drop else .frame then ;] each-frame ;

: report-failure ( n -- )
  \ Print on stderr, whatever the program has done to the output. The rest is the task's own.
  action-of type action-of emit 2>r
  decimal  ['] (type) is type  ['] (emit) is emit  stderr to outfile-id
  drop-handled  ['] .failure catch if drop then  detail-code off  nothrow
  2r> is emit is type ;

: fail-task ( n -- )
  \ Ctrl-C is meant for the program, so the main task throws it too.
  dup user-interrupt = if main-task task-thrown !  main-task wake else 1 exit-status !  report-failure then  kill-task ;

: return-to-main ( -- )
  \ The call from the host is ending, and the main task's stacks are lost with it.
  main? 0= if up@ retire  main-task adopt then
  main-task break-off  main-task task-thrown off ;

: after-uncaught ( n -- )
  \ The host keeps a backtrace only for a throw that nothing catches, so tasks run without a CATCH .
  main? 0=  over quit-code <> and if (carry-on?) if fail-task exit then then
  (outermost?) if return-to-main then  [ uncaught-xt @ compile, ] ;
