\ What the rest of the system does differently once there are tasks.

public

: task-key ( -- char )
  \ Wait for a key, and let the other tasks run. KEY does this.
  key-input wait-for-input read-key ;

: accept ( c-addr +n1 -- +n2 )
  \ Read a line of input, and let the other tasks run until it comes.
  line-input wait-for-input accept ;

: task-type ( c-addr u -- )
  \ Print a string and PAUSE . After  ' task-type is type  all printing does, as in Gforth.
  (type) pause ;

: task-emit ( char -- )
  \ Print one byte and PAUSE .
  (emit) pause ;

internal

4 cells requests + constant line-request ( -- a-addr )

: serve-line ( i*x -- j*x )
  \ Tasks run while the REPL waits for a line.
  single-tasking? 0= if source-input wait-for-input then  [ line-request @ compile, ] ;

: after-boot ( -- )
  \ An image that a task has saved starts in the main task, like any other.
  main? 0= if
    source-depth @ >r  source-depth off  up@ retire  r> source-depth !  main-task running-task !
    hold-area /hold-area + to hold-end  dp to pad-anchor
    main-task task-stacks $free  main-task task-sources $free
  then
  main-task unqueue  defers booting ;

: holds-between? ( a-addr addr1 addr2 -- flag )
  \ True if a cell of the string variable lies from addr1 up to addr2.
  {: low high :}  $@ cell negate and bounds ?do i @ low high within if true unloop exit then cell +loop  false ;

variable forgotten-from ( -- a-addr )

: retire-if-forgotten ( task -- )
  \ End a task if its action, its arguments or its stacks refer to what is being forgotten.
  {: task :}  task main-task = if exit then
  task task-action @ forgotten-from @ here within
  task task-arguments forgotten-from @ here holds-between? or
  task task-stacks forgotten-from @ here holds-between? or  if task retire then ;

: retire-forgotten ( addr -- )
  \ End the tasks that would go on in code that is forgotten. Ending one can make another ready.
  forgotten-from !  ['] retire-if-forgotten
  dup stopped each-in  dup timed each-in  dup reading each-in  dup outside each-in  ready each-in ;

: unhook ( -- )
  \ Give the system back the hooks that it had before the tasker was loaded.
  [ uncaught-xt @ ] literal uncaught-xt !  [ line-request @ ] literal line-request !
  [ action-of booting ] literal is booting  [ action-of forgetting ] literal is forgetting
  guarded-end off  wait-xt off
  action-of key ['] task-key = if ['] read-key is key then
  action-of type ['] task-type = if ['] (type) is type then
  action-of emit ['] task-emit = if ['] (emit) is emit then ;

: before-forgetting ( addr -- )
  dup retire-forgotten  dup guarded-end @ u< if unhook then  defers forgetting ;

' after-uncaught uncaught-xt !  ' serve-line line-request !  ' wait-outside wait-xt !
' after-boot is booting  ' before-forgetting is forgetting  ' task-key is key
