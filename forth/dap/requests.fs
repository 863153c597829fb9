\ What the host can ask for by name. All but the first two are asked while the program has stopped.

: tell-landmarks ( -- )
  \ Tell what the host needs in order to get the attention of a running program.
  attention tell-count  ['] attend tell-count  ['] attend-waiting tell-count ;

: run-debugged ( flag1 flag2 -- i*x )
  \ Load the first argument, and leave the others to it. With flag1 it can be stopped, and with flag2 it stops at once.
  if step-into step ! then  attached !  (dap-starting)
  'cold script-begins  next-arg included  run-on step !  disarm  bootmessage end-program ;

: frame-name ( frame -- c-addr u ) frame-word ?dup if ['] .frame-name $tmp else s" " then ;

: tell-frame ( frame -- )
  \ Tell its name, which a file has not, and its path, line and column.
  dup frame-name (dap-tell)  place-in rot full-name (dap-tell)  swap tell-count tell-count ;

: tell-frames ( u1 u2 -- )
  \ Tell how many frames there are, and then u2 of them from number u1 on.
  #frames @ tell-count  over + #frames @ min over max swap ?do i frame tell-frame loop ;

\ The scopes, in the order of src/dap/inspecting.ts.
create scopes ( -- a-addr )
' tell-locals ,  ' tell-data-stack ,  ' tell-float-stack ,  ' tell-return-stack ,  ' tell-variables ,

: known-frame ( u -- frame )
  dup #frames @ u>= abort" there is no such frame"  frame ;

: tell-scope ( u1 u2 -- )
  \ Tell the variables that frame u1 has in scope u2.
  swap known-frame swap cells scopes + perform ;

\ A text may be given up past any CATCH , so the host asks for settle after each one.

variable program-recognizer ( -- a-addr )
variable program-state ( -- a-addr )
variable program-word ( -- a-addr )

: note-interpreter ( -- ) action-of rec-forth program-recognizer !  state @ program-state !  open-word @ program-word ! ;

: ?finished ( -- )
  \ Throw if the text has left a definition open.
  open-word @ program-word @ <> if abandon-definition  s" inside a definition" unexpected-end throw-with then ;

: evaluate-text ( c-addr u1 u2 -- i*x )
  \ Interpret a text in frame u2.
  note-interpreter  known-frame evaluate-in  ?finished ;

: settle ( i*x -- )
  clear-stacks  disarm lift  stopped on  program-state @ state !
  action-of rec-forth ['] rec-stopped = if program-recognizer @ is rec-forth then ;

: tell-evaluated ( c-addr u1 u2 -- i*x ) evaluate-text tell-result ;

: set-item ( c-addr u1 u2 -- i*x )
  \ Make item u2 of the program's data stack what the text gives.
  dup #kept-cells u>= stack-underflow ?throw  >r 0 evaluate-text  r> kept-cell ! ;

: serve-adapter ( i*x c-addr u -- j*x ) adapter-wordlist find-name-in execute ;

' serve-adapter 31 serves
