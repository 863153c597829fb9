\ The words that src/dap/debuggee.ts carries out.

: host-word ( "name" "effect" "help" -- )
  \ Define a host word, from a line that looks like that of a service.
  parse-name  parse-name 2drop  ')' parse  parse-name 2drop  0 parse  make-host-word ;

host-word (dap-starting) ( -- )  \ The program is about to run.
host-word (dap-stopped) ( reason -- resumption )  \ Wait for the user. Meanwhile the host makes requests.
host-word (dap-attend) ( -- flag )  \ Let the host renew the marks. Flag is true if it wants a pause.
host-word (dap-placed) ( id line -- )  \ A mark has come to stand on this line.
host-word (dap-tell) ( c-addr u -- )  \ The next text of the answer to a request.
