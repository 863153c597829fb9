\ The passes from a function's tree to its word, at each level of stack allocation.

0 constant no-allocation ( -- n )  \ Every variable is a local.
1 constant within-blocks ( -- n )
2 constant ordering-trees ( -- n )
3 constant across-blocks ( -- n )

across-blocks value allocation ( -- n )

: allocate-stack ( -- )
  find-live
  allocation ordering-trees >= if blocks each arrange-trees end-each then
  blocks each >code @ allocate-pairs end-each
  allocation across-blocks >= if allocate-residents  find-live then
  blocks each  dup >code @ tuck swap drop-dead-stores  peephole  end-each ;

: compile-function ( symbol vector node -- )
  \ Given the statements that take its arguments, and its body.
  third {: function :}  rot type-of parameter-cells lower-function
  blocks each  dup >trees over code-for swap >code !  end-each
  allocation no-allocation > if allocate-stack then
  listing @ if function ['] .function stderr outfile-execute then  function compile-word ;
