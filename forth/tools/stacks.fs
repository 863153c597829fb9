\ Showing the stacks and memory.

internal

8 constant max-shown ( -- u )  \ How many items of a stack a line of a log has room for.

: .depth ( u1 u2 -- u3 )
  \ Print the depth u1 of a stack, of which at most u2 items are to be shown; u3 is how many are.
  '<' emit over .decimal ." > "  2dup u> if ." ... " then  umin ;

: .cells ( a-addr u -- )
  \ Print the data stack whose top is at a-addr, or its top u items. Native code can PICK one, but not fetch it.
  >r data-base swap - cell / dup r> .depth {: #items #shown :}
  #items #items #shown - ?do depth i - 1- pick . loop ;

: .floats ( u -- )
  \ Print the float stack, or its top u items.
  float-base fp@ - 8 / swap .depth
  begin ?dup while 1- dup 8 * fp@ + f@ float-text type space repeat ;

: .stacks ( a-addr -- )
  \ Print the top of the data stack, which is at a-addr, and of the float stack if that is not empty.
  max-shown .cells  fp@ float-base <> if ." F: " max-shown .floats then ;

: .stacks-at ( a-addr c-addr u -- )
  \ The same on a line of its own, after the text of a place.
  fresh-line type ." : " .stacks cr ;

: (~~) ( c-addr u -- ) 2>r sp@ 2r> ['] .stacks-at run-tool ;
: this-place ( -- c-addr u ) source-file @ source-line @ place-text ;
: interpret-~~ ( -- ) this-place (~~) ;
: compile-~~ ( -- ) this-place postpone sliteral postpone (~~) ;

16 constant /row ( -- u )

: .hex ( u1 u2 -- )
  \ Print the last u2 hex digits of u1.
  begin ?dup while 1- 2dup 4 * rshift 15 and >digit emit repeat drop ;

: .bytes ( addr u -- )
  \ Print the hex part of a row of a dump.
  /row 0 do
    i 8 mod 0= if space then
    i over < if over i + c@ 2 .hex space else 3 spaces then
  loop 2drop ;

: .letters ( addr u -- )
  \ Print the text part of a row.
  bounds ?do i c@ dup bl 127 within 0= if drop '.' then emit loop ;

: .row ( addr u -- )
  \ A bad address throws before any of the row is printed.
  2dup + 1- c@ drop  over c@ drop  over 8 .hex space  2dup .bytes space .letters cr ;

public

variable maxdepth-.s ( -- a-addr )  \ How many items .S and F.S print at most; at first -1, for all.
maxdepth-.s on

: .s ( -- )
  \ Print the depth of the data stack and its items, the top one last.
  sp@ maxdepth-.s @ ['] .cells run-tool ;

: f.s ( -- )
  \ Print the depth of the float stack and its items, the top one last.
  maxdepth-.s @ ['] .floats run-tool ;

: ? ( a-addr -- )
  \ Print the number at a-addr.
  @ . ;

: dump ( addr u -- )
  \ Print u bytes of memory, in hex and as text.
  fresh-line begin dup while  2dup /row umin tuck .row /string  repeat 2drop ;

' interpret-~~ ' compile-~~ interpret/compile: ~~ ( -- )
  \ Print this file and line, and the stacks.
