\ The keyboard and the screen.

: ahead-of-key ( -- c-addr u ) true read_keys drop  stdin >channel read-ahead ;

: next-key ( -- char | -1 )
  ahead-of-key 0= if drop -1 exit then
  c@  1 input-channel >next +!  input-channel window-reader lend ;

\ In nanoseconds. Given less than a millisecond, Node does not look at stdin at all.
1000000. 2constant shortest-look ( -- ud )

: input-ready? ( flag1 -- flag2 )
  \ True if a read of stdin would not wait. Flag1 says whether it is for a key.
  read_keys drop  stdin >channel lent-part nip if true exit then
  drain-all  shortest-look 0 readable-event await ;

: has-key? ( -- flag ) true input-ready? dup if drop ahead-of-key nip 0<> then ;

: screen ( -- rows columns )
  \ WASI can tell a terminal, but not its size.
  output-channel is-unbuffered mode? 0= if 0 0 exit then
  false screen_size true screen_size  dup 0= if 2drop 24 80 then ;

:noname ( -- char ior ) ['] next-key 0 1 with-ior ; 16 provides
:noname ( -- flag ior ) ['] has-key? 0 1 with-ior ; 17 provides
' screen 18 provides
