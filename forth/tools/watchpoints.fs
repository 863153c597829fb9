\ WATCH: stopping in the debugger after a store into a range of memory.

internal

136 service (watch) ( addr u xt -- )  \ After each store into these bytes, call xt as if the code did.

variable has-stored ( -- a-addr )  \ True from such a store until the program has come to a name to stop before.

: .store ( -- )
  \ Print what has been stored into, and the innermost place in the program that has led to it.
  fresh-line ." watch: " .bad-access
  0 next-site nip dup owner ?dup if ."  in " .code-place else drop ."  from " source-place .place then cr ;

: step-to-stop ( i*x -- j*x u )
  \ The watcher after a store.
  stop-ip off  debug-step  dup 0= stop-ip @ or if has-stored off then ;

: store-made ( -- )
  \ The store may be deep in a word of the system, so the program runs on to its own next name.
  stopped @ if exit then
  has-stored @ 0= if
    r@ cell - rp@ cell+ take-trace  stopped on  ['] .store run-tool-on-stdout  stopped off
    has-stored on  undivert start-stepping  in-system off  return-base watch-base !  ['] step-to-stop is watcher
  then  1 ['] trap (trap) ;

:noname ( -- ) stopped off  has-stored off  defers call-abandoned ; is call-abandoned

public

: watch ( addr u -- )
  \ Stop in the debugger after each store into these u bytes. This takes the place of any earlier range.
  ['] store-made (watch) ;

: unwatch ( -- )
  \ End what WATCH has begun.
  0 0 0 (watch) ;
