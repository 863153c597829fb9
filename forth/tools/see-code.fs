\ SEE-CODE: the cells of a word, as the inner interpreter finds them.

internal

128 service (native-status) ( c-addr u1 xt -- u2 )

: native-status ( xt -- c-addr u )
  \ The text that says whether a word runs native or threaded, and why.
  free-lines rot (native-status) scratch>transient ;

: .cell-name ( x -- )
  \ Print a cell of code as the name of its word, or else as a number.
  dup token? if dup named? if name>string type else .frame-name then else number-text type then ;

: .operand ( addr -- )
  \ Print the operand of the instruction at addr, if it has one.
  dup @ branch? if ."  -> " operand 8 .hex exit then
  dup @ ['] (string) = if ."  " '"' emit cell+ sized@ with-escapes type '"' emit exit then
  dup @ ['] (flit) = if space cell+ f@ float-text type exit then
  dup instruction-size cell = if drop exit then
  space operand dup number-text type  dup token? if ."  = " .cell-name else drop then ;

: .threaded ( xt -- )
  \ Print each instruction of a word on a line.
  code-bounds begin 2dup u> while
    dup 8 .hex 2 spaces  dup @ .cell-name  dup .operand cr
    dup instruction-size +
  repeat 2drop ;

: .listing ( xt -- )
  \ Print how a word runs, and then its instructions.
  dup .frame-name ." : "  dup native-status type cr  .threaded ;

: (see-code) ( xt -- )
  \ The quotations and DOES> parts of a definition follow it.
  fresh-line  dup colon? 0= if decompile exit then
  begin dup .listing  newer-word dup while dup part? 0= until then drop ;

public

: see-code ( "name" -- )
  \ Print how name runs, and the cells of its threaded code with their addresses.
  parse-subject nt>xt ['] (see-code) run-tool ;
