\ Printing JSON.

internal

: needs-escape? ( char -- flag ) dup bl <  over '"' = or  swap '\' = or ;

: .hex-digit ( u -- ) s" 0123456789abcdef" drop + c@ emit ;

: .escape ( char -- )
  '\' emit  case
    #bs of 'b' emit endof  #ff of 'f' emit endof  #lf of 'n' emit endof  #cr of 'r' emit endof  #tab of 't' emit endof
    dup bl < if ." u00" dup 16 /mod .hex-digit .hex-digit else dup emit then
  endcase ;

: .quoted ( c-addr u -- )
  '"' emit  bounds ?do i c@ dup needs-escape? if .escape else emit then loop  '"' emit ;

: .line-break ( nesting indent -- ) dup if cr * spaces else 2drop then ;

: .separator ( first? nesting indent -- false )
  \ Print what goes before an item or a member, and give the flag for the next.
  rot 0= if ',' emit then  .line-break  false ;

: .value ( json nesting indent -- )
  \ Print a value that lies so deep, with so many spaces for each level; with none, it takes one line.
  recursive {: json nesting indent :}
  json json-kind json-string = if json json>string .quoted exit then
  json json-kind json-array < if json >content $. exit then
  nesting max-nesting = if too-deep bad-json throw-with then
  json json-kind json-array = if
    '[' emit  true json nesting 1+ indent [{: inner indent :}l ( first? json -- false )
      swap inner indent .separator  swap inner indent .value
    ;] json-each  ']'
  else
    '{' emit  true json nesting 1+ indent [{: inner indent :}l ( first? json c-addr u -- false )
      2>r swap inner indent .separator  2r> .quoted ':' emit  indent if space then  swap inner indent .value
    ;] json-each-member  '}'
  then  swap 0= if nesting indent .line-break then  emit ;

public

: .json ( json -- )
  \ Print a value on one line, with no spaces.
  0 0 .value ;

: .json-indented ( json -- )
  \ Print a value with each item and member on a line of its own, indented by two spaces a level.
  0 2 .value ;
