\ Mutexes. One that is unlocked goes straight to the task that has waited longest for it.

internal

mutex-not-held message: the task has not locked this mutex

0
field: mutex-owner ( mutex -- a-addr )
field: mutex-link ( mutex -- a-addr )  \ The one that its owner locked before it.
/node +field mutex-waiters ( mutex -- ring )  \ The tickets of the tasks that wait for it.
constant /mutex ( -- u )

: grant ( mutex task -- )
  \ Make a task the owner of a mutex.
  {: mutex task :}  task mutex mutex-owner !  mutex task task-locks !@ mutex mutex-link ! ;

: pass-on ( mutex -- )
  \ Take a mutex from its owner, and give it to the first task that waits for it.
  {: mutex :}
  mutex mutex-owner @ task-locks begin dup @ mutex <> while @ mutex-link repeat
  mutex mutex-link @ swap !  mutex mutex-owner off
  mutex mutex-waiters first-awaiting ?dup if mutex over grant make-ready then ;

: unlock-all ( task -- ) begin dup task-locks @ ?dup while pass-on repeat drop ;

public

: mutex ( "name" -- )
  \ Define a mutex, which one task at a time can lock.
  /mutex buffer:  here /mutex - mutex-waiters empty-ring ;

synonym semaphore mutex ( "name" -- )  \ An older name of MUTEX .

: lock ( mutex -- )
  \ Wait until no other task has locked the mutex, and lock it.
  {: mutex :}
  mutex mutex-owner @ up@ = if s" it has locked this mutex already" deadlock throw-with then
  begin
    mutex mutex-owner @ if mutex mutex-waiters wait-for else mutex up@ grant then
    mutex mutex-owner @ up@ =
  until ;

: unlock ( mutex -- )
  \ Unlock a mutex that this task has locked.
  dup mutex-owner @ up@ <> mutex-not-held ?throw  pass-on ;

: critical-section ( i*x xt mutex -- j*x )
  \ Execute xt with the mutex locked, and unlock it even after a throw.
  dup lock >r  catch  r> unlock  throw ;

synonym c-section critical-section ( i*x xt mutex -- j*x )  \ An older name of CRITICAL-SECTION .
