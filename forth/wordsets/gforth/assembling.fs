\ What programs use of Gforth to lay down code by hand: the frame for an assembler of their own, and the three
\ instructions of threaded code whose operand is the same in both systems.

internal

s" assembler" named-wordlist constant assembler-wid ( -- wid )

public

create assembler ( -- )  \ A vocabulary for a program's own assembler. Weft has none, so it starts empty.
assembler-wid ,  ' enter-vocabulary set-does>

: init-asm ( -- )
  \ Search ASSEMBLER first.
  also assembler ;

defer discode ( addr u -- )  \ For a program to set to its own disassembler.

synonym lit (lit) ( -- x )  \ In threaded code, push the cell that follows.
compile-only
synonym branch (branch) ( -- )  \ In threaded code, go to the address in the cell that follows.
compile-only
synonym ?branch (0branch) ( x -- )  \ Like BRANCH , but only if x is zero.
compile-only
