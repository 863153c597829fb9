\ The debugger: where to stop next, and the keys that decide it. It stops before each name of the source.

internal

0 constant step-into ( -- n )
1 constant step-over ( -- n )
2 constant step-out ( -- n )
3 constant run-on ( -- n )
variable stepping ( -- a-addr )

variable in-system ( -- a-addr )  \ True if it stops in the system's words too.
variable level-ip ( -- a-addr )  \ The last instruction that was not in a call being stepped over.
variable has-stopped ( -- a-addr )
variable stopped ( -- a-addr )  \ True while it waits for keys, or does what they ask.

\ Stepping over a call. One that takes long goes on at full speed, and returns through come-back.

50000 constant max-call-steps ( -- u )
variable call-rp ( -- a-addr )  \ The return stack pointer before the call, or 0.
variable call-steps ( -- a-addr )
variable diverted ( -- a-addr )  \ The cell of the return stack that leads to come-back, or 0.

: after-call ( -- addr )
  \ The address that the call that is being stepped over returns to.
  level-ip @ cell+ ;

: come-back ( -- ) ( R: -!- addr )
  \ Go on after that call, and watch again.
  after-call >r  stepping @ run-on = if step-into stepping ! then  1 ['] trap (trap) ;

: divert ( -- flag )
  \ Have the call return through come-back; false if its return address is not where it was put.
  call-rp @ cell -  dup @ after-call <> if drop false exit then
  dup diverted !  ['] come-back body swap !  true ;

: undivert ( -- )
  \ Undo that, since a breakpoint may be met before the call has returned.
  diverted @ ?dup if
    dup @ ['] come-back body = if after-call swap ! else drop then  diverted off
  then ;

: pass-over ( -- u )
  \ Count a step inside the call; u is what the watcher gives.
  1 call-steps +!  call-steps @ max-call-steps = if divert 1+ else 1 then ;

\ The keys.

: .keys ( -- )
  ." n  next: step over (also Enter, Space)   b  set or remove a breakpoint here" cr
  ." s  step into your words                  w  where: list the callers" cr
  ." S  step into the system's words too      l  list this definition" cr
  ." o  step out of this word                 :  run a line of Forth" cr
  ." c  continue                              q  quit the program" cr ;

: next-key ( -- char )
  \ Prompt for a key. On a pipe, keys may stand on lines of their own, and the end of the input means
  \ continue.
  ." dbg> "  begin (key) throw  dup 10 = (screen) or 0= and while drop repeat
  dup 0< over 4 = or if drop 'c' then  dup 10 = over 13 = or over bl = or if drop 'n' then
  dup bl 127 within if dup emit then ;

: toggle-breakpoint ( -- )
  stop-ip @ find-breakpoint ?dup if remove-breakpoint ." breakpoint removed"
  else stop-ip @ add-breakpoint ." breakpoint set" then cr ;

256 constant /typed-line ( -- u )

: run-typed ( i*x -- j*x )
  \ Read a line, and interpret it.
  /typed-line transient dup /typed-line accept evaluate-stopped ;

: run-guarded ( i*x xt -- j*x )
  \ Execute xt, and print any error, which must not end the program that is being debugged.
  state @ >r  state off  catch ?dup if fresh-line ." error: " .message cr then  r> state ! ;

: run-command ( i*x char -- j*x flag )
  \ Do what a key asks for. Flag is true if the program is to go on.
  dup ':' = if drop space ['] run-typed run-guarded close-viewed .stop false exit then
  cr case
    'n' of step-over endof
    's' of step-into endof
    'S' of in-system on step-into endof
    'o' of step-out endof
    'c' of run-on endof
    'q' of -1 endof
    'b' of ['] toggle-breakpoint run-guarded false exit endof
    'w' of .callers false exit endof
    'l' of stop-word @ parent .definition false exit endof
    drop .keys false exit
  endcase stepping !  true ;

: command-loop ( i*x -- j*x )
  \ Show the stop, and take keys until one lets the program go on.
  has-stopped @ 0= if fresh-line ." Stopped. Press ? for the keys." cr then  has-stopped on
  stopped on  .stop begin next-key run-command until  stopped off ;

: run-alone ( i*x xt -- j*x )
  \ Execute a tool, and let no other task run while it waits for a key.
  0 wait-xt !@ >r  ['] run-tool-on-stdout catch  r> wait-xt !  throw ;

: this-frame ( -- a-addr )
  \ The frame of the program's locals. This word has none of its own, so its slot 0 lies in that one.
  [ 0 address, ] ;

' this-frame expose

defer consult-user ( i*x -- j*x )  \ Sets stepping at a stop. The debug adapter asks an editor instead.
:noname ( i*x -- j*x ) ['] command-loop run-alone ; is consult-user

: stop-here ( i*x nt -- j*x )
  \ Stop in the word nt. The breakpoints then stay lifted for one step, so that the program can leave one.
  stop-word !  watched-ip @ stop-ip !  watched-rp @ stop-rp !  this-frame stop-frame !
  stop-ip @ system? in-system !
  consult-user  stepping @ 0< if quit then  lift ;

\ Deciding where to stop.

: name-start? ( addr nt -- flag )
  \ True if the code at addr is the first that a name in the source has compiled.
  over >r place-of  dup definition-note kind? swap note-address r> = or ;

: stopping-word ( addr -- nt | 0 )
  \ The word that holds addr, if the debugger may stop there; else 0.
  dup owner  tuck if over name-start? and else drop then ;

: left-word? ( -- flag )
  \ True if the word in which the program last stopped has returned.
  level-ip @ @ ['] exit =  watched-ip @ stop-word @ in-word? 0= or ;

: in-program? ( -- flag )
  \ True while any of the program's own words is running.
  watched-ip @ watched-rp @ take-trace  0 next-site nip 0<> ;

: debug-step ( i*x -- j*x u )
  \ The watcher of the debugger: it decides whether to stop before this instruction.
  plant  finished? stepping @ run-on = or if 0 exit then
  watched-rp @ call-rp @ u< if pass-over exit then  call-rp off  diverted off
  stepping @ step-into <> if
    watched-rp @ previous-rp @ u< entered? and if previous-rp @ call-rp !  call-steps off  1 exit then
  then
  stepping @ step-out = if left-word? if step-over stepping ! then then
  watched-ip @ level-ip !
  watched-ip @ user-code? in-system @ or 0= if in-program? negate exit then
  stepping @ step-out <> if watched-ip @ stopping-word ?dup if stop-here then then  1 ;

: start-stepping ( -- ) step-into stepping !  call-rp off ;

: break-here ( -- ) ( R: addr1 -!- addr2 )
  \ Go back to the instruction that the breakpoint has displaced, and stop before it.
  disarm  r> cell - >r  undivert start-stepping  in-system off  return-base watch-base !
  ['] debug-step is watcher  1 ['] trap (trap) ;

' break-here is breakpoint-hit

public

: dbg ( i*x "name" -- j*x )
  \ Run name under the debugger, and stop before its first word.
  parse-action  start-stepping  in-system on  has-stopped off  ['] debug-step run-watched
  has-stopped @ 0= if fresh-line ." that word has no code to step through" cr then ;
