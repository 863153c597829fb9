\ Marks: the places at which the editor wants the program to stop. A mark names a line or a word that may not have
\ been loaded yet. It gives a breakpoint of the debugger to each definition that it turns out to lie in.

0
field: >next-mark ( mark -- a-addr )
field: >mark-id ( mark -- a-addr )  \ The editor's number for it.
field: >mark-line ( mark -- a-addr )  \ 0 for the mark of a word.
field: >mark-name ( mark -- a-addr )  \ A string variable: the full path of a file, or the name of a word.
field: >condition ( mark -- a-addr )  \ A string variable, which may be empty.
constant /mark ( -- u )

variable marks ( -- a-addr )  \ Holds the first of the list. A mark starts with its link, so a walk can start here.

: add-mark ( c-addr1 u1 c-addr2 u2 line id -- )
  \ Add a mark with a name and a condition.
  /mark allocate throw {: mark :}  mark /mark erase
  mark >mark-id !  mark >mark-line !  mark >condition $!  mark >mark-name $!
  marks @ mark >next-mark !  mark marks ! ;

: clear-marks ( -- )
  begin marks @ ?dup while
    dup >next-mark @ marks !  dup >mark-name $free  dup >condition $free  free throw
  repeat ;

: in-file? ( mark note -- flag )
  \ True for the mark of a line in the file that has this note.
  over >mark-line @ if full-name rot >mark-name $@ str= else 2drop false then ;

\ Where in a definition a mark stands.

: next-stop ( note1 -- note2 | 0 )
  \ The word's next place at which it is of use to stop. Data that lies in the code is none.
  begin place-note following dup while
    dup note-address dup @ token? swap skips-ahead? 0= and
  until then ;

: takes-locals? ( addr nt -- flag )
  \ True at the start of a word that begins by filling its locals. They are wanted at a stop, so that comes after them.
  body over = swap past-preparation store? and ;

: code-from ( u nt -- addr | 0 )
  \ The first code of the word on line u or after it.
  {: line nt :}  nt >note @ begin next-stop dup while
    dup note-line line >=  over note-address nt takes-locals? 0= and
  until note-address then ;

: code-line ( addr -- u ) dup owner place-of note-line ;

: mark-address ( mark nt -- addr | 0 )
  \ The code of this definition at which the mark stands, if it lies in it.
  {: mark nt :}  mark >mark-line @ {: line :}
  line if  line nt home-line >=  mark nt >file @ in-file? and  else  mark >mark-name $@ nt name>string name=  then
  if line nt code-from else 0 then ;

: stands-at? ( addr1 addr2 mark -- flag )
  \ True if a mark whose address is addr2 stops at addr1. On its line it also stops where a DOES> part or a quotation starts.
  {: addr first mark :}  addr first = if true exit then
  first 0<>  mark >mark-line @ 0<> and  addr starts-code? and  dup if drop addr code-line first code-line = then ;

\ The breakpoints. Those of a step are in the same table, so that needs more room than at the prompt.

16384 to max-breakpoints  max-breakpoints /breakpoint * allocate throw to breakpoint-table

: ?add-breakpoint ( addr -- ) #breakpoints @ max-breakpoints < if add-breakpoint else drop then ;

: place-mark ( mark nt -- )
  \ Give the definition the breakpoints that this mark asks of it.
  2dup mark-address {: mark nt first :}  first 0= if exit then
  nt >note @ begin next-stop ?dup while
    dup note-address dup first mark stands-at? if ?add-breakpoint else drop then
  repeat  mark >mark-id @ first code-line (dap-placed) ;

: place-marks-in ( nt -- )
  {: nt :}  nt colon? 0= if exit then  nt >end @ 0= if exit then
  marks begin @ ?dup while dup nt place-mark repeat ;

: place-marks ( -- )
  \ Have the program's words hold the breakpoints of the marks, and no others.
  0 remove-from  marks @ 0= if exit then
  newest @ begin dup system? 0= while  dup part? 0= if dup place-marks-in then  >previous @  repeat drop ;

:noname ( nt -- ) dup in-structures? 0= if dup place-marks-in then  defers definition-ended ; is definition-ended

\ Whether the marks stop the program in its innermost frame.

variable has-mark ( -- a-addr )  \ True if one stands there, whatever its condition gives.
variable met-mark ( -- a-addr )  \ One whose condition holds, or 0.

: .failure ( n -- ) fresh-line ." the breakpoint's condition has failed: " .message cr ;

: condition-holds? ( mark -- flag )
  \ A condition that fails is reported, and stops the program.
  >condition $@ dup 0= if 2drop true exit then
  [: ( c-addr u -- flag ) 0 frame evaluate-in >r clear-stacks r> ;] catch
  ?dup if >r clear-stacks r> .failure  true then ;

: at-site? ( mark -- flag )
  {: mark :}  0 frame >site @  mark 0 frame frame-word parent mark-address  mark stands-at? ;

: on-source-line? ( mark -- flag )
  dup >mark-line @ source-line @ = if source-file @ in-file? else drop false then ;

: stands-here? ( mark -- flag ) 0 frame >site @ if at-site? else on-source-line? then ;

: meet-marks ( -- )
  \ Set those two variables. The mark waits on the return stack, since a condition takes over the data stack.
  marks begin @ ?dup while
    >r  r@ stands-here? if has-mark on  r@ condition-holds? if r@ met-mark ! then then  r>
  repeat ;
