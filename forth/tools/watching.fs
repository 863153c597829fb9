\ Watching a word run. The VM calls a trap word between two instructions, as if the code did, and
\ runs everything threaded for as long as a trap is armed.

internal

\ Where the program stands, and where it stood when it was last observed.
variable watched-ip ( -- a-addr )
variable watched-rp ( -- a-addr )
variable previous-ip ( -- a-addr )
variable previous-rp ( -- a-addr )

variable watch-base ( -- a-addr )  \ The return stack pointer at which the watched word has ended.

defer watcher ( -- u )  \ Looks at the program; u is the number of steps until it looks again, or 0.

: observe ( a-addr -- u )
  \ Record where the program stands, and run the watcher. A-addr is the trap's return address on the return
  \ stack.
  watched-ip @ previous-ip !  watched-rp @ previous-rp !
  dup @ watched-ip !  cell+ watched-rp !  watcher ;

: trap ( -- )
  \ What the VM calls. It arms itself again for as many steps as the watcher asks, and one for its own EXIT.
  rp@ observe ?dup if 1+ [ newest @ ] literal (trap) then ;

: disarm ( -- ) 0 0 (trap) ;

: run-watched ( i*x xt1 xt2 -- j*x )
  \ Execute xt1, with xt2 as the watcher.
  disarm  is watcher  unframe-thread watched-ip !  rp@ watch-base !  1 ['] trap (trap) execute ;

: finished? ( -- flag )
  \ True if the watched word has returned.
  watched-rp @ watch-base @ u>= ;

: in-word? ( addr xt -- flag )
  \ True if addr lies in the code of xt.
  code-bounds swap within ;

: entered? ( -- flag )
  \ True at the start of a word that has just been called, which a loop may also lead to.
  watched-ip @ 2 cells -  dup token? if colon? previous-ip @ @ branch? 0= and else drop false then ;

: run-tool-on-stdout ( i*x xt -- j*x )
  \ Execute a tool that prints to stdout, wherever the program has sent its own output.
  action-of type action-of emit 2>r  outfile-id >r
  ['] (type) is type  ['] (emit) is emit  stdout to outfile-id
  ['] run-tool catch
  r> to outfile-id  2r> is emit is type  throw ;

variable tables ( -- a-addr )  \ Allocated memory, for one tool at a time.

: free-tables ( -- ) tables @ ?dup if free drop  tables off then ;

: claim-tables ( u -- )
  \ Allocate u bytes for the tool that is starting.
  free-tables  allocate throw tables ! ;

: watch-abandoned ( n -- )
  \ An uncaught throw has ended the watch, perhaps while the breakpoints were lifted.
  plant free-tables  [ uncaught-xt @ compile, ] ;

' watch-abandoned uncaught-xt !
