\ A small web site. In this folder:
\
\   weft site.fs -e "' respond 8080 serve"
\
\ and then ask for http://127.0.0.1:8080/square/12 .

require server.fs

variable visits ( -- a-addr )

: .welcome ( -- ) ." Hello from Forth. This is visit " visits @ 0 .r ." ." cr ;

: square-page ( c-addr1 u1 -- c-addr2 u2 status )
  s>number? if drop [: dup m* 0 d.r cr ;] $tmp 200 else 2drop s\" That is not a number.\n" 400 then ;

: respond ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 status )
  \ Give the text and the status for a request's method and path.
  {: d: method d: path :}  1 visits +!
  method s" GET" str= 0= if s\" Only GET is allowed.\n" 405 exit then
  path s" /" str= if ['] .welcome $tmp 200 exit then
  path s" /square/" string-prefix? if path 8 /string square-page exit then
  s\" There is no such page.\n" 404 ;
