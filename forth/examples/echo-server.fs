\ A server that sends back what it is sent, with a task for each connection:
\
\   weft echo-server.fs -e "7000 serve"
\
\ Port 0 is any that is free.

require tasker.fs
require unix/socket.fs

: echo ( socket -- )
  \ Send back what comes, until the peer has finished. Each task has a PAD of its own.
  {: socket :}
  begin
    socket pad 16384 read-socket  dup if socket write-socket false else 2drop socket file-eof? then
  until ;

: converse ( socket -- )
  \ A peer that breaks off ends only its own task.
  dup ['] echo catch if drop then  close-file drop ;

: welcome ( socket -- )
  \ Start a task for this connection.
  1 stacksize newtask pass  up@ detach  converse ;

: serve ( port -- )
  create-server {: server :}
  ." listening on port " server socket-port . cr
  begin server accept-socket welcome again ;
