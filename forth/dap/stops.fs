\ The ways in which a program stops: at a breakpoint or after a step, for a pause, and at a throw that nothing catches.

\ The reasons, as in src/dap/debuggee.ts. A positive one is the id of a mark.
0 constant after-step ( -- reason )
-1 constant on-pause ( -- reason )
-2 constant on-throw ( -- reason )
-3 constant on-request ( -- reason )  \ The program has used BREAK-AT , DBG or WATCH .

variable attention ( -- a-addr )  \ The host sets it when it wants (dap-attend) to be called.
variable attached ( -- a-addr )  \ False if the program is to run without debugging.

: while-stopped ( i*x xt -- j*x )
  \ Execute xt, ( -- ), with the program's stacks kept aside.
  stopped on  has-mark off  met-mark off
  [: ( i*x xt -- j*x ) >r keep-stacks r> execute restore-stacks ;] run-alone  stopped off ;

: wait-for-user ( reason -- )
  undivert  clear-step-ends  (dap-stopped) >r clear-stacks r> begin-step ;

: pause-wanted? ( -- flag )
  attention @ dup if attention off  drop (dap-attend) then ;

: stop-if ( flag -- flag )
  \ Stop for a mark that has been met, for a step that flag says has ended, or for a pause. True if the program did stop.
  met-mark @ if drop  met-mark @ >mark-id @ wait-for-user  true exit then
  if after-step wait-for-user  true exit then
  pause-wanted? if on-pause wait-for-user  true else false then ;

: stop-or-go-on ( flag -- )
  \ Stop as stop-if does, or else go on with the step that is under way.
  stop-if 0= stepping? and if keep-stepping then ;

\ The debugger has come to a name in one of the program's words.

: step-ends-in-word? ( -- flag )
  0 frame {: frame :}  frame >level @ frame frame-word frame frame-line step-ends?  frame >site @ skips-ahead? 0= and ;

: in-own-word? ( -- flag )
  \ False in one of the system's words, where only DBG stops.
  #frames @ if 0 frame >site @ stop-ip @ = else false then ;

: judge-word ( -- )
  \ A stop that is neither for a mark nor for a step is one that the program has asked for.
  in-own-word? 0= if on-request wait-for-user exit then
  meet-marks  has-mark @ stepping? or 0= if on-request wait-for-user else step-ends-in-word? stop-or-go-on then ;

: consult-editor ( i*x -- j*x )
  \ What the debugger does in place of taking keys. A text that the user evaluates stops nowhere.
  stopped @ 0= attached @ and if
    stop-ip @ stop-rp @ return-base find-frames  ['] judge-word while-stopped
    step @ step-into = if await-call then
  then  has-stopped on  run-on stepping ! ;

' consult-editor is consult-user

\ The host wants attention while the program runs.

: attend-at ( i*x addr a-addr -- j*x )
  \ Give it, to a program that stands at addr with this return stack pointer.
  disarm  return-base find-frames  [: ( -- ) undivert  false stop-or-go-on ;] while-stopped  watch-for-call ;

variable patience ( -- a-addr )  \ How many steps it has waited.

: may-interrupt? ( addr -- flag )
  \ The system's words keep its tables in order only if they finish, so they are left alone unless they take too long.
  dup user-code? swap in-structures? or  patience @ max-call-steps > or ;

: attend ( i*x -- j*x )
  \ The trap that the host arms. It arms itself again for each step until it may interrupt.
  attention @ 0=  stopped @ or if exit then
  r@ may-interrupt? if patience off  r@ rp@ cell+ attend-at exit then
  1 patience +!  2 [ newest @ ] literal (trap) ;

: attend-waiting ( i*x xt -- j*x )
  \ The host calls this in place of a service that waits, with the xt of that.
  >r  stopped @ 0= if rp@ cell+ dup @ swap cell+ attend-at then  r> execute ;

\ A throw that nothing catches. The host has seen to it that the stacks are left as they were.

variable thrown-trace ( -- a-addr )  \ A string variable with a copy of the trace, which the next throw replaces.

: find-thrown-frames ( -- )
  diverted off  drop-handled  trace-cells #entries cells thrown-trace $!
  0 call-site  thrown-trace $@ cell /string bounds swap find-frames ;

: stop-at-throw ( i*x n -- j*x )
  \ Give the host the report, and stop.
  find-thrown-frames  report  [: ( -- ) on-throw wait-for-user ;] while-stopped ;

: in-outermost-call? ( -- flag )
  \ Each call from the host begins with a source that is a boundary, and the outermost one's is source 1.
  boundary @ 0<> source-depth @ 1 > and if false exit then
  source-depth @ 2 max 2 ?do
    i waiting-source boundary this-source - + @ if false unloop exit then
  loop true ;

: after-uncaught ( i*x n -- )
  \ After the stop, the program ends as with  1 (bye) . What a callback throws goes to its caller in JavaScript.
  dup quit-code <>  in-outermost-call? and  attached @ and if
    stop-at-throw  1 bye-outcome pending-bye 2!  quit-code
  then  [ uncaught-xt @ compile, ] ;

' after-uncaught uncaught-xt !

\ An image that the program saves has no editor.
:noname ( -- ) attached off  run-on step !  clear-marks renew-breakpoints  defers booting ; is booting
