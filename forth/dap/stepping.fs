\ Stepping by lines, at full speed. A step gives a breakpoint to each place at which it may end: those of its word on
\ other lines, and those of the callers. Only a step into a call also watches the instructions, as the debugger's keys do.

\ A resumption, as in src/dap/debuggee.ts, is step-into, step-over, step-out or run-on, perhaps with this bit.
4 constant by-name ( -- x )  \ The step ends at the next name, and not on the next line.

variable step ( -- a-addr )  run-on step !  \ The kind of step that is under way.
variable step-level ( -- a-addr )  \ These three describe the frame in which it is taken.
variable step-word ( -- a-addr )
variable step-line ( -- a-addr )  \ 0 if it may end on any line.
variable has-step-ends ( -- a-addr )  \ True while it has its breakpoints.

: stepping? ( -- flag ) step @ run-on <> ;

: step-ends? ( level nt line -- flag )
  \ True if the step ends in a frame like this.
  {: level nt line :}  stepping? 0= if false exit then
  level step-level @ u< if step @ step-into = exit then
  level step-level @ u>  nt step-word @ <> or  line step-line @ <> or ;

: end-step-in ( nt u -- )
  \ Give a breakpoint to each place of a word that is not on line u.
  {: nt line :}  nt >note @ begin next-stop ?dup while
    dup note-line line <> if dup note-address dup nt holds-code? if ?add-breakpoint else drop then then
  repeat ;

: set-step-ends ( -- )
  \ Give the step its breakpoints. A recursive word has many frames, and needs them only once.
  has-step-ends on  0 {: last :}
  #frames @ 0 ?do
    i frame frame-word  i frame >level @ {: nt level :}
    nt 0<>  nt last <> and  level step-level @ u>= and if
      level step-level @ = if nt step-line @ end-step-in else nt 0 end-step-in  nt to last then
    then
  loop ;

: renew-breakpoints ( -- )
  \ Leave only the breakpoints of the marks.
  place-marks  has-step-ends off ;

: clear-step-ends ( -- ) has-step-ends @ if renew-breakpoints then ;

: divert-call ( -- flag )
  \ Have the call that is being stepped over return to the debugger; false if no word of the program has made it.
  step-level @ begin cell -  dup 0 frame >items @ u>= while  dup @ return-address? until
    dup @ cell - user-code? if dup @ cell - level-ip !  cell+ call-rp !  divert  call-rp off exit then
  then  drop false ;

: keep-stepping ( -- )
  \ Go on with a step that has not ended. A recursion would meet its breakpoints at every call, so it runs without them.
  0 frame >level @ step-level @ u<  has-mark @ has-step-ends @ and 0= and if divert-call if clear-step-ends exit then then
  has-step-ends @ 0= if set-step-ends then ;

: seek-call ( i*x -- j*x u )
  \ The watcher of a step into a call. It hands over to the debugger's at the start of one of the program's words.
  plant  watched-ip @ user-code? if
    entered? if start-stepping  in-system off  ['] debug-step is watcher  debug-step exit then
  then
  1 call-steps +!  call-steps @ max-call-steps < negate ;

: await-call ( -- ) call-steps off  ['] seek-call is watcher ;

: watch-for-call ( -- )
  \ Start that watcher, if a step into a call is under way.
  step @ step-into = if await-call  unframe-thread watched-ip !  1 ['] trap (trap) then ;

: begin-step ( resumption -- )
  \ A step out is a step over in the caller, which may end on the same line.
  {: resumption :}  resumption by-name invert and step !
  step @ step-out = negate {: u :}  u #frames @ >= if run-on step ! then
  stepping? 0= if exit then
  u frame >level @ step-level !  u frame frame-word step-word !
  resumption by-name and u or if 0 else 0 frame frame-line then step-line !
  set-step-ends ;

return-base watch-base !
