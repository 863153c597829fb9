\ Reading a backtrace from the return stack that the VM kept at an uncaught throw.

internal

32 constant max-frames ( -- u )

: user-code? ( x -- flag ) dup aligned?  swap fence @ here within and ;

: calls? ( xt -- flag )
  \ True if running xt can leave a return address.
  dup dictionary here within 0= if drop false exit then
  dup ['] execute =  over colon? or  over @ dodoes = or  swap @ dodefer = or ;

: starts-code? ( addr -- flag ) dup user-code? if dup owner body = else drop false then ;

: call-site ( u -- addr | 0 )
  \ The cell of user code that entry u of the trace comes after. Entry 0 is where the fault was.
  \ The return stack also holds data, which seldom points just past a call.
  dup cells trace-cells + @  over 0= over starts-code? and 0= if cell - then
  dup user-code? 0= if 2drop 0 exit then
  swap if dup @ calls? and then ;

: #entries ( -- u ) trace-depth @ #trace-cells umin ;

: next-site ( u1 -- u2 addr | u2 0 )
  \ The first call site from entry u1 on.
  begin dup #entries < while  dup call-site ?dup if exit then  1+ repeat 0 ;

: next-frame ( u1 -- u2 addr count )
  \ Like next-site, with how often it stands there in a row; u2 is the entry after them.
  next-site dup 0= if 0 exit then
  >r 0 begin 1+ swap 1+ next-site r@ = while swap repeat  r> rot ;

: each-frame ( xt -- )
  \ Execute xt, ( addr nt count -- ), for each call in the user's words, innermost first.
  0 max-frames 0 do
    next-frame dup 0= if 2drop leave then
    over owner ?dup if swap 4 pick execute else 2drop then
  loop 2drop ;

: .frame-name ( nt -- )
  dup does-part-bit marked? if ." the DOES> part of " then
  dup quotation-bit marked? if ." a quotation in " then
  parent name>string dup if type else 2drop ." :noname" then ;

: frame-place ( addr nt -- file line column )
  dup >file @ -rot place-of dup note-line swap note-column ;
