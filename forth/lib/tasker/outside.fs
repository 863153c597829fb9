\ Waiting for the world outside. When a service has to wait for a pipe, a command, a socket or a promise, the host
\ keeps what it waits for under the name of the running task. It then calls the word in wait-xt in place of the service,
\ which has taken nothing from the stack. src/api/task-waits.ts is the other half.
\
\ A host with nothing asynchronous blocks in its services, and never calls that word.

internal

217 service (end-wait) ( task flag -- )
  \ Have the host forget the wait of a task, if it has one. If flag is true, what it waits for is called off, as a
  \ command is killed. A host with nothing asynchronous only drops the two.

: break-off ( task -- )
  \ Take a task out of its queue, and call off what it waits for.
  dup unqueue  true (end-wait) ;

variable after-retry ( -- a-addr )  \ Where wait-outside goes on once the service has returned.

: wait-outside ( i*x xt -- j*x )
  \ Let the other tasks run, and then execute the service again. If that has had to wait once more, this call takes
  \ the place of the last, or the return stack would grow with each try.
  r@ after-retry @ = if rdrop then
  up@ outside put-last  up@ task-outside on
  ['] give-way catch  up@ over (end-wait)  throw  execute [ here after-retry ! ] ;
