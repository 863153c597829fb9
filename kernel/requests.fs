\ Serving the host: each call from it is one request, which ends in (return).

internal

\ How a call ends, as in src/host/host.ts.
0 constant done-outcome ( -- n )
1 constant failed-outcome ( -- n )
2 constant bye-outcome ( -- n )
3 constant quit-outcome ( -- n )
4 constant option-outcome ( -- n )
5 constant end-outcome ( -- n )

\ The word for each request of src/jobs/requests.ts.
32 constant max-requests ( -- u )
max-requests cells buffer: requests ( -- a-addr )

: serves ( xt u -- ) cells requests + ! ;

2variable farewell ( -- a-addr )  \ The status and outcome of a BYE that is under way; else zeros.
variable program ( -- a-addr )  \ What save-program was given.

defer booting ( -- )  \ Called when an image has been loaded.
' noop is booting

defer exiting ( -- )  \ Called before the system ends, to warn of what is then lost.
' noop is exiting

: push-boundary ( -- ) (push-source) boundary on  locals-top @ locals-mark ! ;

: finish ( n outcome -- )
  \ End this call from the host. Output that cannot be written makes it a failure.
  dup failed-outcome <> if (flush) throw then
  begin boundary @ pop-source until (return) ;

: serve ( i*x u -- j*x )
  push-boundary  dup max-requests u< if cells requests + @ else drop 0 then
  dup 0= unsupported-operation ?throw  execute  0 done-outcome finish ;

: leave-sources ( -- )
  \ An outermost call also gives up a definition that earlier lines began.
  begin boundary @ 0= while drop-source repeat
  source-depth @ 1 = if abandon-definition then ;

: uncaught ( n -- )
  dup quit-code = if
    drop  farewell 2@ dup 0= if drop quit-outcome then  0 0 farewell 2!
    (flush) ?dup if nip nip dup report failed-outcome then
  else dup report failed-outcome then
  leave-sources  locals-mark @ locals-top !  pop-source (return) ;

: boot ( -- )
  heap-start @ locals-top !
  source-depth off  lines-used off  this-source /source erase  -1 source-handle !
  leave-definition  close-if  stdin-lines off  interactive off  stdout to outfile-id
  fence @ 0= if here fence ! then
  stdin to infile-id  load-arguments  push-boundary  booting ;

public

defer 'cold ( -- )  \ Called before the command line is interpreted; for a saved image to set.
defer bootmessage ( -- )  \ Called after the command line has been interpreted.
defer 'image ( -- )  \ Called before an image is saved.
' noop is 'cold  ' noop is bootmessage  ' noop is 'image

internal

: take-arguments ( i*x u -- j*x )
  ?dup if 0 do shift-args loop else 'cold then
  begin system-argument? while
    option? if #taken @ 1+ option-outcome finish then  take-argument
  repeat bootmessage ;

: interpret-stdin ( i*x -- j*x ) interactive off  0 push-file interpret-lines ;

: interpret-line ( i*x -- j*x )
  interactive on  0 push-file  refill if interpret else 0 end-outcome finish then ;

: run-program ( i*x -- j*x ) 'cold script-begins  program perform ;

' serve entry-xt !  ' uncaught uncaught-xt !
' (unframe) unframe-thread !  ' exit unframe-thread cell+ !

' boot 0 serves  ' include-file 1 serves  ' take-arguments 2 serves
' interpret-stdin 3 serves  ' interpret-line 4 serves  ' run-program 5 serves  ' exiting 6 serves

: save ( c-addr u flag -- ) 'image  >r 2dup r> (save-image) blame throw ;

public

: quit ( -- ) ( R: i*x -- )
  \ Leave every running word and file, keep the data stack, and go on with stdin.
  quit-code (abandon) ;

: (bye) ( n -- )
  \ Leave Weft with exit status n.
  bye-outcome farewell 2!  quit ;

: bye ( -- )
  \ Leave Weft.
  0 (bye) ;

: save-image ( c-addr u -- )
  \ Save the system, allocated memory included, in a file that --image boots.
  false save ;

: save-program ( xt c-addr u -- )
  \ Save an image that runs xt and exits, as a file that can be run.
  rot program !  true save ;
