\ What the REPL shows around each line: the prompt, the status and redefinition notices.
\ The host edits the line, and asks for each of these texts with a request of its own.

internal

160 service (line-started) ( -- )  \ The host has ended the line that stdout was in the middle of.

\ A text is gathered by printing it. The program may be in the middle of a pictured number, or have
\ its own TYPE and EMIT, so those are put aside meanwhile.
variable #gathered ( -- a-addr )

: gather-type ( c-addr u -- )
  free-lines #gathered @ /string  rot umin  dup #gathered +!  move ;

: gather-emit ( char -- )
  free-lines #gathered @ /string if c!  1 #gathered +! else 2drop then ;

: gather ( i*x xt -- j*x c-addr u )
  \ Execute xt, and give what it prints. The text lasts until the next line is read.
  action-of type action-of emit 2>r  base @ >r  save-pictures >r 2>r
  ['] gather-type is type  ['] gather-emit is emit  #gathered off  catch
  2r> r> restore-pictures  r> base !  2r> is emit is type
  throw  free-lines drop #gathered @ ;

\ The prompt: a list of what is out of the ordinary.
: mention ( c-addr u -- )
  \ Print a string, after a space unless it is the first.
  #gathered @ if space then  type ;

: .base ( -- )
  \ Name the radix, unless it is ten.
  base @ case
    10 of endof
    16 of s" hex" mention endof
    8 of s" octal" mention endof
    2 of s" binary" mention endof
    s" base " mention  decimal dup .n
  endcase ;

: .open-word ( -- )
  \ Name the definition that is open, if there is one.
  open-word @ 0= open-structure? or if exit then
  open-word @ name>string dup if s" :" mention mention else 2drop s" :noname" mention then
  defining @ does-part-bit has-flag? if s" does>" mention then
  defining @ quotation-bit has-flag? if s" [:" mention then ;

: while-item? ( a-addr -- flag )
  \ True if the orig whose tag is at a-addr is that of a WHILE. It lies beneath the dest of its BEGIN, but
  \ was made after it.
  dup 3 cells - @ dest-tag =  over cell+ @  rot 2 cells - @ u> and ;

: .structure ( a-addr -- )
  \ Name the control structure whose tag is at a-addr, if that is one.
  dup @ case
    orig-tag of dup while-item? 0= if s" if" mention then endof
    dest-tag of s" begin" mention endof
    do-tag of s" do" mention endof
    case-tag of s" case" mention endof
    of-tag of s" of" mention endof
  endcase drop ;

: stack-cell ( u -- a-addr )
  \ The address of item u of the data stack, counted from the bottom.
  1+ cells data-base swap - ;

: .structures ( -- )
  \ Name the control structures that are open, the outermost first.
  defining @ 0= if exit then
  depth  opening-depth @ 0 max over min ?do i stack-cell .structure loop ;

: .prompt ( -- )
  .base  open-if @ if s" [if]" mention then  .open-word .structures
  open-word @ 0= state @ and if s" ]" mention then
  open-word @ 0<> state @ 0= and if s" [" mention then
  .prompt-mark ;

\ The status: ok, and the top of the stacks unless they are empty.

: .status ( -- )
  open-word @ state @ or if exit then
  base @ 2 37 within 0= if decimal then
  ." ok "  depth fdepth or if sp@ .stacks then ;

\ Ctrl-C at the prompt.
: drop-structures ( i*x -- j*x )
  \ Drop the control-flow items of the code that is being compiled.
  begin depth opening-depth @ 0 max > while drop repeat ;

: drop-definition ( i*x -- j*x )
  \ Drop all that the open definition has on the stack, the xt of :NONAME included.
  begin drop-structures  defining @ quotation-bit has-flag?  depth 8 > and while
    2drop resume-code drop
  repeat
  depth if dup open-word @ = if drop then then
  depth 1 > if dup quotation-tag = if 2drop then then ;

: cancel-line ( i*x -- j*x )
  \ Give up whatever earlier lines have left open, and keep the rest of the stack.
  defining @ if drop-definition then  abandon-definition  close-if ;

\ The notice of a redefinition.

: reloaded? ( nt -- flag )
  \ True if nt hides a word from the same file, as each word does when a file is included again.
  source-id 0> 0= if drop false exit then
  dup name>string 2 pick >wordlist @ find-name-in
  >file @ file-name  rot >file @ file-name str= ;

: .redefined ( nt -- )
  dup reloaded? if drop else ." redefined " name>string type space then ;

' .redefined is redefining

:noname ( -- c-addr u ) (line-started) ['] .prompt gather ; 8 serves
:noname ( -- c-addr u ) ['] .status gather -trailing ; 9 serves
' cancel-line 11 serves
