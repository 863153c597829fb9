\ A recognizer for standard Pascal. It is silent if a program has the right form:
\
\   weft grammar/examples/pascal.fs -e 's" program.pas" pascal parse-file'
\
\ The rules are written as a manual would give them. `pascal .grammar` shows which need LR(1) states.

require grammar.fs

grammar pascal  ignore-case
  ignore blanks = any-of " \t\n\r\f" ;
  ignore comment = "{" { none-of "}" } "}" | "(*" { none-of "*" | "*" { "*" } none-of "*)" } "*" { "*" } ")" ;

  pattern digits = any-of "0-9" { any-of "0-9" } ;
  pattern exponent = "e" [ any-of "+-" ] digits ;
  token integer = digits ;
  token real = digits ( "." digits [ exponent ] | exponent ) ;
  token string = "'" { none-of "'\n" | "''" } "'" ;
  token identifier = any-of "a-z" { any-of "a-z0-9_" } ;

  rule program = "program" identifier [ "(" identifiers ")" ] ";" block "." ;
  rule identifiers = identifier { "," identifier } ;
  rule block =
    [ "label" integer { "," integer } ";" ]
    [ "const" constant-definition { constant-definition } ]
    [ "type" type-definition { type-definition } ]
    [ "var" variables ";" { variables ";" } ]
    { routine ";" }
    compound-statement ;

  rule constant-definition = identifier "=" constant ";" ;
  rule constant = [ sign ] ( integer | real | identifier ) | string ;
  rule sign = "+" | "-" ;

  rule type-definition = identifier "=" type ";" ;
  rule type = simple-type | [ "packed" ] structured-type | "^" identifier ;
  rule simple-type = identifier | "(" identifiers ")" | constant ".." constant ;
  rule structured-type =
      "array" "[" simple-type { "," simple-type } "]" "of" type
    | "record" fields "end"
    | "set" "of" simple-type
    | "file" "of" type ;
  rule fields = [ variables { ";" variables } [ ";" [ variant-part ] ] | variant-part ] ;
  rule variant-part = "case" [ identifier ":" ] identifier "of" variant { ";" variant } [ ";" ] ;
  rule variant = constant { "," constant } ":" "(" fields ")" ;
  rule variables = identifiers ":" type ;

  rule routine = heading ";" block | heading ";" identifier ;
  rule heading =
    "procedure" identifier [ parameters ] | "function" identifier [ parameters ] [ ":" identifier ] ;
  rule parameters = "(" parameter { ";" parameter } ")" ;
  rule parameter = [ "var" ] identifiers ":" identifier | heading ;

  rule statement = [ integer ":" ] [ simple-statement | structured-statement ] ;
  rule simple-statement = variable ":=" expression | identifier [ arguments ] | "goto" integer ;
  rule structured-statement =
      compound-statement
    | "if" expression "then" statement greedy [ "else" statement ]
    | case-statement
    | "while" expression "do" statement
    | "repeat" statements "until" expression
    | "for" identifier ":=" expression ( "to" | "downto" ) expression "do" statement
    | "with" variable { "," variable } "do" statement ;
  rule compound-statement = "begin" statements "end" ;
  rule statements = statement { ";" statement } ;
  rule case-statement = "case" expression "of" case { ";" case } [ ";" ] "end" ;
  rule case = constant { "," constant } ":" statement ;

  rule expression = sum [ ( "=" | "<>" | "<" | "<=" | ">" | ">=" | "in" ) sum ] ;
  rule sum = [ sign ] term { ( sign | "or" ) term } ;
  rule term = factor { ( "*" | "/" | "div" | "mod" | "and" ) factor } ;
  rule factor =
      variable | identifier arguments | integer | real | string | "nil"
    | "[" [ element { "," element } ] "]" | "(" expression ")" | "not" factor ;
  rule element = expression [ ".." expression ] ;
  rule variable = identifier { "[" expression { "," expression } "]" | "." identifier | "^" } ;
  rule arguments = "(" argument { "," argument } ")" ;
  rule argument = expression [ ":" expression [ ":" expression ] ] ;
end-grammar
