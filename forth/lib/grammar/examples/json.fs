\ JSON, as in RFC 8259. To print a file with indentation:
\
\   weft grammar/examples/json.fs -e 's" data.json" json parse-file'

require grammar.fs

variable nesting ( -- a-addr )

: new-line ( -- ) cr  nesting @ 2* 80 min spaces ;
: deeper ( -- ) 1 nesting +!  new-line ;
: shallower ( -- ) -1 nesting +!  new-line ;
: echo ( -- ) lexeme type ;

grammar json
  ignore blanks = any-of " \t\n\r" ;

  pattern digits = any-of "0-9" { any-of "0-9" } ;
  pattern exponent = any-of "eE" [ any-of "+-" ] digits ;
  token number = [ "-" ] ( "0" | any-of "1-9" [ digits ] ) [ "." digits ] [ exponent ] ;

  pattern hex = any-of "0-9a-fA-F" ;
  pattern escape = "\\" ( any-of "\"\\/bfnrt" | "u" hex hex hex hex ) ;
  token string = "\"" { none-of "\"\\\x00-\x1f" | escape } "\"" ;

  rule text = << nesting off >> value << cr >> ;
  rule value = object | array | ( string | number | "true" | "false" | "null" ) << echo >> ;
  rule object = "{" << echo >> [ << deeper >> member { comma member } << shallower >> ] "}" << echo >> ;
  rule member = string << echo >> ":" << echo space >> value ;
  rule array = "[" << echo >> [ << deeper >> value { comma value } << shallower >> ] "]" << echo >> ;
  rule comma = "," << echo new-line >> ;
end-grammar
