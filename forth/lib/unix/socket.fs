\ TCP clients and servers, with the words of Gforth's. docs/sockets.md is its manual, and src/sockets the other half.

\ Programs often INCLUDE this file, which must not undo a choice of the address.
[defined] get-socket-timeout [if] \\\ [then]

base @ decimal  warnings @ warnings off
get-current  internal-wordlist >order  wordlist dup >order set-current

\ A host with nothing asynchronous has none of these services.
180 service (connect) ( c-addr u port -- fileid ior )  \ Begin to connect to this host.
181 service (listen) ( c-addr u port -- fileid ior )  \ Begin to listen at this address.
182 service (established) ( fileid -- port ior )  \ Wait for either, and give the port at this end. A failure closes it.
183 service (accept) ( fileid1 -- fileid2 ior )
184 service (receive) ( c-addr u1 fileid u2 -- u3 ior )  \ Wait at most u2 ms for bytes. U3 have come; take up to u1.
185 service (set-blocking) ( fileid flag -- ior )
186 service (hostname) ( c-addr u1 -- u2 )

-271 message: there are no sockets here
-273 message: no host has this name
-274 message: a port is a number from 0 to 65535
-523 message: nothing has come, and the socket is set not to wait
-535 message: too many sockets: the limit is 10,000, or less on this system
-610 message: the port is in use
-611 message: this computer does not have the address
-613 message: the host cannot be reached
connection-reset message: the peer has broken off the connection
-622 message: the peer does not answer
-623 message: connection refused: nothing listens there

: place-name ( c-addr1 u1 port -- c-addr2 u2 ) [: -rot type ." :" 0 dec.r ;] $tmp ;

: establish ( c-addr u port xt -- fileid )
  \ Begin with (connect) or (listen) , and wait for the outcome. A throw names the place.
  {: d: host port begin-it :}
  host port begin-it execute  ?dup 0= if dup (established) nip then
  ?dup if >r host port place-name r> throw-with then ;

2000 value timeout-ms ( -- u )

set-current

s" 127.0.0.1" 2value server-address ( -- c-addr u )  \ Where CREATE-SERVER listens. Set it with TO .

create crlf ( -- c-addr )  \ A counted string of a carriage return and a line feed.
2 c, 13 c, 10 c,

: open-socket ( c-addr u port -- socket )
  \ Connect to a port of the host with this name or address. The socket is a file id.
  ['] (connect) establish ;

synonym open-service open-socket ( c-addr u port -- socket )  \ Another name of OPEN-SOCKET .

: create-server ( port -- server )
  \ Listen at a port of SERVER-ADDRESS . Port 0 is any that is free.
  server-address rot ['] (listen) establish ;

: socket-port ( server | socket -- port )
  \ The port of a server, or at this end of a connection.
  (established) throw ;

: listen ( server u -- )
  \ Throw unless this is a server. It listens already, and its queue has a fixed length.
  drop socket-port drop ;

true value reuse-addr? ( -- flag )  \ Whatever this is, a port can be used again as soon as its server has closed.

: reuse-addr ( server -- )
  \ Like LISTEN , this finds its work done.
  0 listen ;

: accept-socket ( server -- socket )
  \ Wait for a client.
  (accept) throw ;

: close-server ( server -- )
  \ Stop listening. The connections that have been accepted stay.
  close-file throw ;

: close-socket ( socket -- )
  \ Send what is left, and close a connection. Unlike for CLOSE-FILE , it is no error if the peer has left.
  close-file  dup broken-pipe = over connection-reset = or if drop else throw then ;

: write-socket ( c-addr u socket -- )
  \ Send a string. It goes out when every task waits, or else within a few milliseconds.
  write-file throw ;

: read-socket ( socket c-addr u1 -- c-addr u2 )
  \ Wait for bytes, and take up to u1. U2 is 0 after the timeout, and at the end, which FILE-EOF? tells.
  {: socket buffer size :}
  buffer  buffer size socket timeout-ms (receive) throw  size umin ;

: set-socket-timeout ( u -- )
  \ Have READ-SOCKET wait for at most u milliseconds; at first 2,000.
  to timeout-ms ;

: get-socket-timeout ( -- u )
  \ How many milliseconds READ-SOCKET waits.
  timeout-ms ;

: blocking-mode ( socket flag -- )
  \ If flag is false, READ-FILE and READ-LINE take what has come, and give ior -523 if nothing has.
  (set-blocking) throw ;

: key?-file ( fileid -- flag )
  \ True if KEY-FILE would give a byte without waiting, of a socket too.
  0 0 third 0 ['] (receive) catch if 2drop 2drop key?-file exit then
  dup bad-file-id = if 2drop key?-file else throw nip 0<> then ;

: hostname ( -- c-addr u )
  \ The name of this computer.
  free-lines (hostname) scratch>transient ;

: ms@ ( -- u )
  \ The milliseconds since 1970, as far as a cell holds them.
  utime 1000 ud/mod drop nip ;

: $put ( c-addr1 u c-addr2 -- )
  \ Copy a string to c-addr2.
  swap move ;

: $+ ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  \ Join two strings into allocated memory.
  s+ ;

: +cr ( c-addr1 u1 -- c-addr2 u2 )
  \ A copy in allocated memory, with a carriage return and a line feed at its end.
  crlf count s+ ;

previous previous  warnings !  base !
