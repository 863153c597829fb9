\ SERVE answers HTTP requests on this computer, with Node's own server. See site.fs.

require js.fs

js-function await Promise.resolve o -- void

js-module node:http
js-function new-server createServer xt( o o -- void ) -- o
js-method start-listening listen o n s -- void
js-method stop-listening close o -- void
js-method server>address address o -- o
js-get address>port port o -- n
js-get request>method method o -- s
js-get request>path url o -- s
js-set status! statusCode o n -- void
js-method header! setHeader o s s -- void
js-method send end o b -- void

js-module node:events
js-function next-event once o s -- p

defer handler ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 status )

: try-handler ( request -- c-addr u status )
  \ A throw is reported, and gives the status 500.
  [: dup request>method rot request>path handler ;] catch
  ?dup if  nip error-text stderr write-line throw  s" " 500  then ;

: answer ( request response -- )
  {: request response :}
  request try-handler response swap status!
  response s" content-type" s" text/plain; charset=utf-8" header!
  response -rot send  request js-free  response js-free ;

: .address ( server -- )
  server>address dup address>port swap js-free  ." serving http://127.0.0.1:" 0 .r ." /" cr ;

: run-server ( server port -- )
  \ An event may come at any moment, so its promise is made before its cause.
  {: server port :}
  server s" listening" next-event  server port s" 127.0.0.1" start-listening  dup await js-free
  server .address  server s" close" next-event  dup await js-free ;

: serve ( xt port -- )
  \ Answer each request to this port with xt, until Ctrl-C. Port 0 is any that is free.
  swap is handler  ['] answer new-server {: port server :}
  server port ['] run-server catch  server stop-listening  server js-free  throw ;
