\ Prints the page at an address. While site.fs is serving:
\
\   weft fetch.fs -e 's" http://127.0.0.1:8080/square/12" .page'

require js.fs

\ This file names no module, so a function is a global one. FETCH and RESPONSE>TEXT wait for their promises.
js-function fetch fetch s -- o
js-get response>status status o -- n
js-method response>header headers.get o s -- s
js-method response>text text o -- s

: .response ( response -- )
  {: response :}
  response response>status .  response s" content-type" response>header type cr
  response response>text type ;

: .page ( c-addr u -- )
  \ Print the status, the type and the text. If nothing answers, this throws, and the report says why.
  fetch  dup ['] .response catch  dup if nip then  swap js-free  throw ;
