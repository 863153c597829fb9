\ Backtraces: which words were running when a throw was not caught.
\
\ At each throw, the VM copies to trace-cells where it stands, and then what the throw takes off the return
\ stack. If the code is the one that CATCH has just given, it goes after what is there:
\
\   : inner 0 @ ;   : outer ['] inner catch throw ;   : main outer ;
\
\   │ after @ in inner │ in CATCH │ after THROW in outer │ after outer in main │ ...
\   └──── the first throw ────────┴──── the second ─────────────────────────────
\
\ Nothing marks the return addresses, and there are loop indices and other data too. So an entry is taken for
\ a return address if it points just past a call in one of the program's words.

internal

32 constant max-frames ( -- u )

: user-code? ( x -- flag )
  \ True if x could be the address of a cell in one of the program's words.
  dup aligned?  swap fence @ here within and ;

: calls? ( xt -- flag )
  \ True if running xt can leave an entry in the trace.
  dup dictionary here within 0= if drop false exit then
  dup ['] execute =  over ['] throw = or  over colon? or  over @ dodoes = or  swap @ dodefer = or ;

: starts-code? ( addr -- flag )
  \ True if addr is the first cell of one of the program's colon definitions.
  dup user-code? if 2 cells -  dup token? if colon? exit then then  drop false ;

: call-site ( u -- addr | 0 )
  \ The cell of the program's code that entry u of the trace comes after, or 0 if it is no return address.
  \ Entry 0 is where the fault was.
  dup cells trace-cells + @  over 0= over starts-code? and 0= if cell - then
  dup user-code? 0= if 2drop 0 exit then
  swap if dup @ calls? and then ;

: #entries ( -- u )
  \ How many entries of the return stack have been kept.
  trace-depth @ #trace-cells umin ;

: fixed-code? ( addr -- flag )
  \ True if the code before addr ends in a number or a constant, perhaps with an AND after it.
  dup cell - @ ['] and = if cell - then
  dup 2 cells - @ ['] (lit) =  swap cell - @ dup token? if @ docon = or else drop then ;

: new-throw? ( x -- flag )
  \ True if x is the address after a THROW that names its own code, and so does not pass one on.
  dup aligned?  over dictionary /header + here within and 0= if drop false exit then
  cell -  dup @ ['] throw = if fixed-code? else drop false then ;

: drop-handled ( -- )
  \ A throw may have been handled, and a new one have the same code. Keep only the entries of the new one.
  #entries begin 1- dup 0> while
    dup cells trace-cells + @ new-throw? if
      dup cells trace-cells +  trace-cells  #entries 3 pick - cells move
      #entries swap - trace-depth !  bad-access off exit
    then
  repeat drop ;

: next-site ( u1 -- u2 addr | u2 0 )
  \ The first call site from entry u1 on.
  begin dup #entries < while  dup call-site ?dup if exit then  1+ repeat 0 ;

: next-frame ( u1 -- u2 addr count )
  \ Like next-site, with a count of how often the site stands there in a row, as it does in a recursion. U2
  \ is the entry after them.
  next-site dup 0= if 0 exit then
  >r 0 begin 1+ swap 1+ next-site r@ = while swap repeat  r> rot ;

: each-frame ( xt -- )
  \ Execute xt, ( addr nt count -- ), for each call in the user's words, innermost first.
  0 max-frames 0 do
    next-frame dup 0= if 2drop leave then
    over owner ?dup if swap 4 pick execute else 2drop then
  loop 2drop ;

: .frame-name ( nt -- )
  \ Print what a backtrace calls a word, which may have no name.
  dup does-part-bit has-flag? if ." the DOES> part of " then
  dup quotation-bit has-flag? if ." a quotation in " then
  parent name>string dup if type else 2drop ." :noname" then ;

: frame-place ( addr nt -- file line column )
  \ The place in the source that the cell at addr, in the word nt, was compiled from.
  dup >file @ -rot place-of dup note-line swap note-column ;
