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

\ Stepping over a call. One that takes long goes on at full speed, and returns through come-back.

50000 constant patience ( -- u )
variable call-rp ( -- a-addr )  \ The return stack pointer before the call, or 0.
variable call-steps ( -- a-addr )
variable diverted ( -- a-addr )  \ The cell of the return stack that leads to come-back, or 0.

: after-call ( -- addr ) level-ip @ cell+ ;

: come-back ( -- ) ( R: -!- addr ) after-call >r  1 ['] trap (trap) ;

: divert ( -- flag )
  call-rp @ cell -  dup @ after-call <> if drop false exit then
  dup diverted !  ['] come-back body swap !  true ;

: undivert ( -- )
  \ A breakpoint may be met before the call has returned.
  diverted @ ?dup if
    dup @ ['] come-back body = if after-call swap ! else drop then  diverted off
  then ;

: pass-over ( -- u ) 1 call-steps +!  call-steps @ patience = if divert 1+ else 1 then ;

\ The keys.

: .keys ( -- )
  ." n  next: step over (also Enter, Space)   b  set or remove a breakpoint here" cr
  ." s  step into your words                  w  where: list the callers" cr
  ." S  step into the system's words too      l  list this definition" cr
  ." o  step out of this word                 :  run a line of Forth" cr
  ." c  continue                              q  quit the program" cr ;

: next-key ( -- char )
  \ On a pipe, keys may stand on lines of their own, and the end of the input means continue.
  ." dbg> "  begin (key) throw  dup 10 = (screen) or 0= and while drop repeat
  dup 0< over 4 = or if drop 'c' then  dup 10 = over 13 = or over bl = or if drop 'n' then
  dup bl 127 within if dup emit then ;

: toggle-breakpoint ( -- )
  stop-ip @ find-breakpoint ?dup if remove-breakpoint ." breakpoint removed"
  else stop-ip @ add-breakpoint ." breakpoint set" then cr ;

256 constant /typed-line ( -- u )

: run-typed ( i*x -- j*x ) /typed-line transient dup /typed-line accept evaluate ;

: attempt ( i*x xt -- j*x )
  \ An error must not end the program that is being debugged.
  state @ >r  state off  catch ?dup if fresh-line ." error: " .message cr then  r> state ! ;

: obey ( i*x char -- j*x flag )
  \ Flag is true if the program is to go on.
  dup ':' = if drop space ['] run-typed attempt close-viewed .stop false exit then
  cr case
    'n' of step-over endof
    's' of step-into endof
    'S' of in-system on step-into endof
    'o' of step-out endof
    'c' of run-on endof
    'q' of -1 endof
    'b' of ['] toggle-breakpoint attempt false exit endof
    'w' of .callers false exit endof
    'l' of stop-word @ parent .definition false exit endof
    drop .keys false exit
  endcase stepping !  true ;

: converse ( i*x -- j*x )
  has-stopped @ 0= if fresh-line ." Stopped. Press ? for the keys." cr then  has-stopped on
  .stop begin next-key obey until ;

: this-frame ( -- a-addr ) [ 0 address, ] ;
' this-frame expose

: stop-here ( i*x nt -- j*x )
  \ The breakpoints stay lifted for one step, so that the program can leave one.
  stop-word !  watched-ip @ stop-ip !  watched-rp @ stop-rp !  this-frame stop-frame !
  stop-ip @ system? in-system !
  ['] converse aside  stepping @ 0< if quit then  lift ;

\ Deciding where to stop.

: name-start? ( addr nt -- flag )
  over >r place-of  dup definition-note kind? swap note-address r> = or ;

: stopping-word ( addr -- nt | 0 )
  dup owner  tuck if over name-start? and else drop then ;

: left-word? ( -- flag ) level-ip @ @ ['] exit =  watched-ip @ stop-word @ in-word? 0= or ;

: in-program? ( -- flag )
  \ True while any of the program's own words is running.
  watched-ip @ watched-rp @ take-trace  0 next-site nip 0<> ;

: debug-step ( i*x -- j*x u )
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
  parse-action  start-stepping  in-system on  has-stopped off  ['] debug-step watch
  has-stopped @ 0= if fresh-line ." that word has no code to step through" cr then ;
