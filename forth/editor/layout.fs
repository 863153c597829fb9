\ What the formatter has to know: how the control-flow stack changes, and where the blanks of a line may be data.

: top-kind ( i*x -- i*x kind )
  \ What lies on top of the stack. The tags of control structures differ only in their last byte.
  depth 0= if plain-top exit then
  dup endof-tag = if clause-top exit then
  dup orig-tag xor $100 u< if item-top else plain-top then ;

: took-rest? ( -- flag )
  \ True if the line has been parsed to its end, and not as names.
  parse-area nip 0=  token-start @ token-length @ + 1+ >in @ < and ;

: tell-layout ( i*x -- i*x ) top-kind  state @  took-rest?  newest @ body here =  (layout) ;

\ With a few words, a program can see a line otherwise than by parsing it.

: tell-seen ( flag -- )
  \ Flag is true if the program may go on to read the file by itself.
  source-depth @ file-depth @ = if source-line @ swap (seen) else drop then ;

: line-seen ( -- ) false tell-seen ;
: file-seen ( -- ) true tell-seen ;

: compile-seeing ( xt -- )
  \ The optimizer of these words.
  dup ,  ['] source-id = if postpone file-seen else postpone line-seen then ;

: watch-input ( -- )
  \ Have the code that is compiled from now on tell of each use of these words.
  ['] source ['] >in ['] tib ['] #tib ['] refill ['] save-input ['] source-id
  7 0 do ['] compile-seeing swap >optimizer ! loop ;

: ?tell-seen ( translation -- translation )
  \ The same for a name that is about to be interpreted.
  dup translate-name = if
    over nt>xt  dup >optimizer @ ['] compile-seeing = if ['] source-id = tell-seen else drop then
  then ;
