\ The life of a built program. It makes the calls that src/cli/session.ts makes for a saved program, and ends
\ with the same status.

  1 constant failed-status ( -- n )
130 constant interrupted-status ( -- n )
141 constant closed-output-status ( -- n )

: complain ( c-addr u -- ) stderr write-text drop ;

: end-of-part ( line column part -- )
  \ Only the whole text of a report is wanted here. It waits in its buffer until the call has ended.
  nip nip text-part <> if report-channel dup settle empty-buffer then ;

: .built-frame ( addr nt count -- )
  \ A line of a backtrace. Only a word that was defined since the start has a place.
  >r ."   in " dup .frame-name  dup >file @ if ."  at " frame-place .place else 2drop then  r> .repeats cr ;

: report-loss ( channel -- flag )
  \ Tell of a failed write that the program has not heard of. A closed stdout needs no message.
  dup >failure @ {: channel ior :}
  ior 0<> channel output-channel <> ior broken-pipe <> or and if
    s" error: cannot write " complain  channel >file-name 2@ complain  s" : " complain  ior message complain
    s\" \n" complain
  then  ior 0<> ;

: write-out ( -- n )
  \ Save the blocks and the files; n is 0, or the status for what could not be written.
  ['] exiting catch dup if s" error: " complain  dup message complain  s\" \n" complain then
  drain-all  channels @ begin ?dup while  dup report-loss rot or swap  >older @  repeat
  0<> output-channel >failure @ broken-pipe = if closed-output-status else failed-status then and ;

: end-process ( n -- )
  \ The stack may be full, so it is emptied.
  >r data-base sp!  write-out  r> ?dup if nip then  proc_exit drop ;

: status-after-throw ( n1 -- n2 )
  dup broken-pipe = if drop report-channel dup settle empty-buffer  closed-output-status exit then
  output-channel drain  report-channel drain  user-interrupt = if interrupted-status else failed-status then ;

: go-on-with-stdin ( i*x -- )
  \ What follows QUIT .
  push-boundary interpret-stdin due-status done-outcome finish ;

: end-call ( n outcome -- )
  empty-returns  false reporting-register register!
  dup quit-outcome = if 2drop go-on-with-stdin then
  failed-outcome = if status-after-throw then  end-process ;

: start-program ( -- )
  open-streams read-arguments  boot  run-program due-status done-outcome finish ;

: stop-program ( -- )
  \ An executable runs this when a signal is to end it, wherever the program has got to.
  0 end-process ;

: give-up ( -- )
  \ The report of a throw has thrown too.
  drain-all  s\" error: the program has overwritten the system's own memory\n" complain  failed-status proc_exit drop ;

' end-call 0 provides  ' end-of-part 6 provides  ' .built-frame ' .frame replaces
' start-program ' stop-program ' give-up (runs)

\ Of the tools' services, only those that the text interpreter asks for by itself, or that merely look.
:noname ( c-addr u1 xt -- u2 ) drop s" built ahead of time, or else threaded" give-text ; 128 provides
' false 144 provides  ' drop 154 provides
:noname ( c-addr u xt -- 0 ) drop 2drop 0 ;  dup 155 provides  159 provides
