\ SEE-CODE: the cells of a word, as the inner interpreter finds them.

internal

128 service (native-status) ( c-addr u1 xt -- u2 )

: native-status ( xt -- c-addr u ) free-lines rot (native-status) scratch>transient ;

: .cell-name ( x -- )
  dup token? if dup named? if name>string type else .frame-name then else number-text type then ;

: .operand ( addr -- )
  dup @ branch? if ."  -> " operand 8 .hex exit then
  dup @ ['] (string) = if ."  " '"' emit cell+ sized@ with-escapes type '"' emit exit then
  dup @ ['] (flit) = if space cell+ f@ float-text type exit then
  dup instruction-size cell = if drop exit then
  space operand dup number-text type  dup token? if ."  = " .cell-name else drop then ;

: .threaded ( xt -- )
  code-bounds begin 2dup u> while
    dup 8 .hex 2 spaces  dup @ .cell-name  dup .operand cr
    dup instruction-size +
  repeat 2drop ;

: .listing ( xt -- )
  dup .frame-name ." : "  dup native-status type cr  .threaded ;

: (see-code) ( xt -- )
  \ The quotations and DOES> parts of a definition follow it.
  fresh-line  dup colon? 0= if decompile exit then
  begin dup .listing  newer-word dup while dup part? 0= until then drop ;

public

: see-code ( "name" -- )
  \ Print how name runs, and the cells of its threaded code with their addresses.
  parse-subject nt>xt ['] (see-code) looking ;
