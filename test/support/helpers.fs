\ What many of the Forth tests need: the throw code of a text, and what a text prints.

: thrown ( "ccc<tilde>" -- n )
  \ Evaluate the text up to a tilde; give its throw code, and drop whatever else it leaves.
  depth >r  '~' parse ['] evaluate catch  postpone [  r> swap >r
  begin depth 1- over > while nip repeat drop  r> ;

: prints ( "ccc<tilde>" "ccc<tilde>" -- flag )
  \ True if the first text prints the second.
  '~' parse '~' parse 2>r  ['] evaluate $tmp  2r> str= ;

8 cells constant bits ( -- u )  \ Of a cell.
bits 64 = constant wide? ( -- flag )

1 bits 1- lshift constant min-n ( -- n )
min-n invert constant max-n ( -- n )
