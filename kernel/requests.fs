\ Serving the host. This is the outermost layer: where a classic Forth has the endless loop of QUIT, Weft
\ has a host that calls it with one request at a time, such as "interpret this file".
\
\ A call starts in serve, with the number of the request on the stack. It ends in the service (return),
\ which finish calls if all goes well, and uncaught calls after a throw that nothing has caught.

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

: serves ( xt u -- )
  \ Make xt the word that request u runs.
  cells requests + ! ;

2variable pending-bye ( -- a-addr )  \ The status and outcome of a BYE that is under way; else zeros.
variable program ( -- a-addr )  \ What save-program was given.

public
variable exit-status ( -- a-addr )  \ The status with which Weft ends, outside the prompt, where that would be 0.
internal

: due-status ( -- n ) exit-status @  interactive @ 0= and ;

defer booting ( -- )  \ Called when an image has been loaded.
' noop is booting

defer exiting ( -- )  \ Called when no more Forth may ever run, to save what would then be lost.
' noop is exiting

defer call-abandoned ( -- )  \ Called when a call from the host has been given up, past any CATCH.
' noop is call-abandoned

defer saving ( -- )  \ Called before any image is saved, and after the program's own hook.
' noop is saving

defer .prompt-mark ( -- )  \ Prints the end of the prompt, once ../forth/tools/prompt.fs is loaded.
:noname ( -- ) ." > " ; is .prompt-mark

: push-boundary ( -- )
  \ Start the empty source that marks where a call from the host began.
  (push-source)  boundary on  locals-top @ locals-mark ! ;

: finish ( n outcome -- )
  \ End this call from the host. Output that cannot be written makes it a failure.
  dup failed-outcome <> if (flush) throw then
  begin boundary @ pop-source until (return) ;

: serve ( i*x u -- j*x )
  \ Run request u. Every call from the host starts here.
  push-boundary  dup max-requests u< if cells requests + @ else drop 0 then
  dup 0= unsupported-operation ?throw  execute  due-status done-outcome finish ;

: leave-sources ( -- )
  \ Give up the sources of this call. The outermost call also gives up a definition that is open.
  begin boundary @ 0= while drop-source repeat
  source-depth @ 1 = if abandon-definition then ;

: failure-outcome ( n -- n outcome )
  \ Report throw code n.
  dup report failed-outcome ;

: quitting-outcome ( -- n outcome )
  \ How a call ends after QUIT or BYE. Output that cannot be written makes it a failure.
  pending-bye 2@ dup 0= if drop quit-outcome then  0 0 pending-bye 2!
  (flush) ?dup if nip nip failure-outcome then ;

: uncaught ( n -- )
  \ End this call from the host. The VM starts this word with a throw code that nothing has caught.
  dup quit-code = if drop quitting-outcome else failure-outcome then
  leave-sources call-abandoned  locals-mark @ locals-top !  pop-source (return) ;

: boot ( -- )
  \ The first request to an image that has been loaded: reset what belonged to the process that saved it.
  heap-start @ locals-top !
  source-depth off  lines-used off  this-source /source erase  -1 source-handle !
  leave-definition  close-if  stdin-lines off  interactive off  exit-status off  stdout to outfile-id
  fence @ 0= if here fence !  ['] plant-name /note each-note then
  stdin to infile-id  load-arguments  push-boundary  booting ;

public

defer 'cold ( -- )  \ Called before the command line is interpreted; for a saved image to set.
defer bootmessage ( -- )  \ Called after the command line has been interpreted.
defer 'image ( -- )  \ Called before an image is saved.
' noop is 'cold  ' noop is bootmessage  ' noop is 'image

internal

: take-arguments ( i*x u -- j*x )
  \ Interpret the command line, after skipping u arguments. At an option, hand back to the host, which deals
  \ with it and then asks again.
  ?dup if 0 do shift-args loop else 'cold then
  begin system-argument? while
    option? if #taken @ 1+ option-outcome finish then  take-argument
  repeat bootmessage ;

: interpret-stdin ( i*x -- j*x )
  \ Interpret stdin up to its end, with no prompt.
  interactive off  0 push-file interpret-lines ;

: interpret-line ( i*x -- j*x )
  \ Interpret one line that is typed at the prompt.
  interactive on  0 push-file  refill if interpret else 0 end-outcome finish then ;

: end-program ( -- )
  \ The host may drop an instance after any call, so the end of the outermost one counts as an exit.
  source-depth @ 1 = if exiting then ;

: run-file ( i*x fileid -- j*x )
  \ Interpret a text or a file that the host has opened.
  source-depth @ 1 = if dup name-text then  include-file end-program ;

: run-program ( i*x -- j*x )
  \ Run the word that SAVE-PROGRAM was given.
  'cold script-begins  program perform end-program ;

' serve entry-xt !  ' uncaught uncaught-xt !
' (unframe) unframe-thread !  ' exit unframe-thread cell+ !

' boot 0 serves  ' run-file 1 serves  ' take-arguments 2 serves
' interpret-stdin 3 serves  ' interpret-line 4 serves  ' run-program 5 serves  ' exiting 6 serves

: write-system-image ( c-addr u flag -- )
  \ Save an image in the file of this name; if flag is true, as a program.
  'image saving  >r 2dup r> (save-image) attach-detail throw ;

public

: quit ( -- ) ( R: i*x -- )
  \ Leave every running word and file, keep the data stack, and go on with stdin.
  quit-code (abandon) ;

: (bye) ( n -- )
  \ Leave Weft with exit status n, or with that in EXIT-STATUS if n is 0.
  ['] exiting catch drop  \ What cannot be saved is tried again, and reported, when the host closes the instance.
  ?dup 0= if due-status then  bye-outcome pending-bye 2!  quit-code (abandon) ;

: bye ( -- )
  \ Leave Weft.
  0 (bye) ;

: save-image ( c-addr u -- )
  \ Save the system, allocated memory included, in a file that --image boots.
  false write-system-image ;

: save-program ( xt c-addr u -- )
  \ Save an image that runs xt and exits, as a file that can be run.
  rot program !  true write-system-image ;
