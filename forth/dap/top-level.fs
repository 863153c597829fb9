\ Stopping outside definitions. There is no code to put a breakpoint in, so the text interpreter asks before each name.

\ The last name of this file that was no comment. One such as [IF] may end on a later line than it began.
variable begun-line ( -- a-addr )
variable ended-line ( -- a-addr )
variable in-name ( -- a-addr )  \ True while it is interpreted or compiled.

: follow-file ( i*x -- j*x )
  0 begun-line !@ >r  ended-line off  in-name off  defers interpret-file  r> begun-line !  in-name on ;

' follow-file is interpret-file

: peek-name ( -- c-addr u ) >in @ >r  parse-name  r> >in ! ;

: idle? ( c-addr u -- flag )
  \ True for a name before which no stop is of use: a comment, or one that only ends a branch.
  dup 0= -rot  s" \ ( \g else then endif endof" among? or ;

: marked-line? ( -- flag ) marks begin @ dup while dup on-source-line? until then 0<> ;

: file-level ( -- a-addr )
  rp@ begin dup return-base u< while dup leaves-file? 0= while cell+ repeat then ;

: step-ends-in-file? ( -- flag ) stepping? dup if drop file-level 0 source-line @ step-ends? then ;

: stop-in-file ( i*x a-addr flag -- j*x )
  \ Stop if there is a reason. The marks count if flag is true. The items of loops begin at a-addr.
  disarm  0 2 pick return-base find-frames  swap 0 frame >items !
  if [: ( -- ) meet-marks  step-ends-in-file? stop-or-go-on ;]
  else [: ( -- ) step-ends-in-file? stop-or-go-on ;] then  while-stopped ;

: ?stop-in-file ( i*x a-addr flag -- j*x )
  \ The same, but it is quick where there is no reason.
  dup if drop marked-line? then  dup attention @ or step-ends-in-file? or if stop-in-file else 2drop then
  watch-for-call ;

: move-mark ( mark -- )
  \ A mark on a comment or an empty line moves down to the next name.
  {: mark :}  mark >mark-line @ ended-line @ 1+ source-line @ within if
    mark source-file @ in-file? if source-line @ mark >mark-line !  mark >mark-id @ source-line @ (dap-placed) then
  then ;

: move-marks ( -- ) marks begin @ ?dup while dup move-mark repeat ;

\ A control structure outside a definition runs only when it is closed. So each of its further lines starts with a call.

: at-ease? ( -- flag )
  \ True if nothing can stop the program now.
  marks @ attention @ or stepping? or 0=  stopped @ or ;

: structure-line ( i*x line offset -- j*x )
  \ Stop if there is a reason, as if the interpreter stood at this place.
  at-ease? if 2drop exit then
  rp@ cell+ -rot  token-start !@ >r  source-line !@ >r
  true ?stop-in-file  r> source-line !  r> token-start ! ;

: compile-structure-line ( -- )
  source-line @ postpone literal  token-start @ postpone literal  postpone structure-line ;

: first-on-line? ( -- flag ) source-line @ begun-line @ <> ;

: before-compiling ( -- )
  \ A step into a call need not watch the compiler.
  step @ step-into = if disarm then
  open-structure?  first-on-line? and  state @ and  defining @ open-word @ = and if
    move-marks  compile-structure-line
  then ;

: before-interpreting ( i*x -- j*x )
  \ The marks on the line of a colon are for the code of its definition.
  first-on-line? if move-marks then
  rp@  first-on-line?  token s" : :noname" among? 0= and  ?stop-in-file ;

: followed? ( -- flag )
  \ True while the program itself interprets a file.
  source-handle @ 0>  stopped @ 0= and  attached @ and ;

: follow-names ( i*x -- j*x )
  defers before-word  followed? 0= if exit then
  in-name @ if source-line @ ended-line !  in-name off then
  peek-name idle? if exit then
  open-word @ state @ or if before-compiling else before-interpreting then
  source-line @ begun-line !  in-name on ;

' follow-names is before-word
