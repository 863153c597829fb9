\ The grammar of C. Its tokens come from the preprocessor, which tells the name of a type from others.

defer spot-label ( -- )  \ If the next token is a name with a colon after it, have it count as a label.

: before? ( name -- flag ) >terminal @ lookahead = ;
: called? ( -- flag ) name" (" before? ;

: operator-here ( -- name place ) matched-name matched-place ;
: apply ( node1 name place node2 -- node3 ) swap at swap operate ;

: apply-assignment ( node1 name place node2 -- node3 )
  swap at swap  dup name" =" = if drop assign else spelling 1- intern update then ;

: step-operator ( -- name ) lexeme drop 1 intern ;

: measured-type ( node -- type )
  \ An operand of sizeof is evaluated only if it is an array of variable length.
  dup type-of  dup >size-tree @ if take-sizes rot address-of discarded and-then pending-sizes ! else nip then ;

: size-of-type ( type -- node ) size-tree take-sizes swap and-then ;
: cast-with-sizes ( type node1 -- node2 ) cast take-sizes swap and-then ;

: declared ( specifiers node symbol1 -- specifiers node symbol2 ) third swap declare ;

: initialized ( specifiers node1 symbol initializer|0 -- specifiers node2 )
  \ Node1 has the statements of the declaration so far.
  fourth -rot initialize and-then ;

: untyped-declarator ( -- specifiers declarator )
  called? 0= if matched-name fail-on" % is not a type" then  new-specifiers int new-declarator set-name ;

: abstract-type ( symbol -- type )
  dup name-of if name-of fail-on" a type cannot have a name, such as %" then  type-of ;

grammar c-syntax
  token identifier ;  token type-name ;  token label ;  token number ;  token character ;  token string ;

  \ The first token is not in the source; it says what is to be read.
  rule input = "#program" program | "#if" expression | "#export" parameter ;
  rule program = { declaration << drop >> | untyped-function | ";" } ;
  rule name ( -- name ) = ( identifier | type-name ) << matched-name >> ;

  \ Declarations. The node of one has the statements that initialize its variables.

  rule declaration ( -- node ) =
      specifiers << nothing >> ( ";" | next-declarator ( definition | initializations ) ) << nip >>
    | "_Static_assert" "(" conditional "," strings ")" ";" << static-assert nothing >> ;
  rule next-declarator ( specifiers node -- specifiers node symbol ) = << over type-of >> declarator ;
  rule initializations = initialization { "," next-declarator initialization } ";" ;
  rule initialization ( specifiers node1 symbol -- specifiers node2 ) =
    << declared >> ( "=" << new-initializer >> initializer | << 0 >> ) << initialized >> ;

  rule definition ( specifiers node symbol -- specifiers node ) = << third swap >> function-body ;
  rule untyped-function = identifier << untyped-declarator >> suffix << end-declarator >> function-body ;
  rule function-body ( specifiers symbol -- ) =
    << open-function >> { declaration << drop >> } << open-body >> "{" items "}" << close-function >> ;

  rule specifiers ( -- specifiers ) =
    << new-specifiers >> ( modifier greedy { modifier } greedy [ type-specifiers ] | type-specifiers )
    << end-specifiers >> ;
  rule modifier =
      ( "typedef" | "extern" | "static" ) << add-keyword >>
    | "auto" | "register" | "inline" | "_Noreturn" | qualifier ;
  rule qualifier = "const" | "volatile" | "restrict" ;
  rule type-specifiers =
      basic-type greedy { basic-type | modifier }
    | ( type-name << named-type >> | struct | enum | typeof ) << set-type >> greedy { modifier } ;
  rule basic-type =
    ( "void" | "_Bool" | "char" | "short" | "int" | "long" | "signed" | "unsigned" ) << add-keyword >> ;
  rule typeof ( -- type ) = "__typeof__" "(" ( type | expression << type-of >> ) ")" ;

  rule struct ( -- type ) =
    ( "struct" | "union" ) << matched-name >>
    ( name ( members | << name" ;" before? tagged-type >> ) | << 0 >> members ) ;
  rule members ( keyword name|0 -- type ) = "{" << open-tag >> { member-list | ";" } "}" << close-struct >> ;
  rule member-list ( type -- type ) =
    specifiers << type-of >> ( member { "," member } | << 2dup add-anonymous >> ) ";" << drop >> ;
  rule member ( type1 type2 -- type1 type2 ) =
    << 2dup >> ( declarator ( bit-width | << add-field >> ) | << unnamed >> bit-width ) ;
  rule bit-width ( type member -- ) = ":" conditional << constant-integer add-bit-field >> ;

  rule enum ( -- type ) =
    "enum" << matched-name >> ( name ( enumerators | << false tagged-type >> ) | << 0 >> enumerators ) ;
  rule enumerators ( keyword name|0 -- type ) =
    "{" << open-tag 0. >> enumerator { "," enumerator } [ "," ] "}" << 2drop >> ;
  rule enumerator ( type d1 -- type d2 ) =
    name << -rot >> [ "=" conditional << nip nip constant-value >> ] << add-enumerator >> ;

  \ Declarators. After an opening parenthesis, the name of a type begins parameters.

  rule declarator ( type -- symbol ) = << new-declarator >> shape << end-declarator >> ;
  rule shape = inner-shape | type-name << set-name >> { suffix } ;
  rule inner-shape = "*" greedy { qualifier } greedy [ shape ] << derive-pointer >> | core { suffix } ;
  rule core =
    identifier << set-name >> | "(" ( inner-shape ")" | << open-parameters >> parameters ) | array-suffix ;
  rule suffix = array-suffix | "(" << open-parameters >> ( parameters | old-parameters ) ;
  rule array-suffix = "[" { qualifier | "static" } ( assignment | [ "*" ] << 0 >> ) "]" << derive-array >> ;
  rule parameters =
    [ parameter << add-parameter >> { "," ( parameter << add-parameter >> | "..." << dup >variadic on >> ) } ]
    ")" << close-parameters >> ;
  rule old-parameters =
    identifier << add-old-parameter >> { "," identifier << add-old-parameter >> } ")" << close-parameters >> ;
  rule parameter ( -- symbol ) = specifiers << type-of >> ( declarator | << unnamed >> ) ;
  rule type ( -- type ) = parameter << abstract-type >> ;

  rule initializer ( initializer -- initializer ) = assignment << set-expression >> | braces ;
  rule braces ( initializer -- initializer ) = "{" [ designated { "," designated } [ "," ] ] "}" ;
  rule designated ( initializer -- initializer ) =
    << new-initializer >> [ designator { designator } "=" ] initializer << add-inside >> ;
  rule designator = "[" conditional "]" << designate-element >> | "." name << designate-member >> ;

  \ Statements.

  rule compound ( -- node ) = "{" << open-scope >> items "}" << close-scope >> ;
  rule items ( -- node ) = << nothing >> { item << and-then >> } ;
  rule item ( -- node ) = declaration | statement ;
  rule test ( -- node ) = expression << condition >> ;
  rule step ( -- node ) = expression << discarded >> | << nothing >> ;
  rule prefix ( -- node ) =
      label << matched-name place-label >> ":"
    | "case" conditional << case-label >> ":"
    | "default" << default-label >> ":" ;
  rule statement ( -- node ) = << spot-label >> (
      compound
    | step ";"
    | prefix greedy [ item << and-then >> ]
    | "if" << open-scope >> "(" test ")" statement
      << nothing >> greedy [ "else" statement << nip >> ] << choice close-scope >>
    | "switch" "(" expression ")" << open-switch >> statement << switch-statement >>
    | "while" << open-loop >> "(" test ")" << nothing >> statement << loop-statement >>
    | "do" << open-loop >> statement "while" "(" test ")" ";" << do-statement >>
    | "for" << open-loop >> "(" ( declaration | step ";" ) ( test | << 1 integer >> ) ";" step ")"
      statement << loop-statement and-then >>
    | "goto" name << goto-statement >> ";"
    | "break" << break-statement >> ";"
    | "continue" << continue-statement >> ";"
    | "return" ( expression | << nothing >> ) << return-statement >> ";" ) ;

  \ Expressions. Each rule gives a node.

  rule expression = assignment { "," assignment << comma >> } ;
  rule assignment = conditional [
    ( "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>=" )
    << operator-here >> assignment << apply-assignment >> ] ;
  rule conditional = logical-or [ "?" expression ":" conditional << conditional >> ] ;
  rule logical-or = logical-and { "||" logical-and << logical-or >> } ;
  rule logical-and = bitwise-or { "&&" bitwise-or << logical-and >> } ;
  rule bitwise-or = bitwise-xor { "|" << operator-here >> bitwise-xor << apply >> } ;
  rule bitwise-xor = bitwise-and { "^" << operator-here >> bitwise-and << apply >> } ;
  rule bitwise-and = equality { "&" << operator-here >> equality << apply >> } ;
  rule equality = relation { ( "==" | "!=" ) << operator-here >> relation << apply >> } ;
  rule relation = shift { ( "<" | ">" | "<=" | ">=" ) << operator-here >> shift << apply >> } ;
  rule shift = sum { ( "<<" | ">>" ) << operator-here >> sum << apply >> } ;
  rule sum = product { ( "+" | "-" ) << operator-here >> product << apply >> } ;
  rule product = unary { ( "*" | "/" | "%" ) << operator-here >> unary << apply >> } ;

  rule unary = bare-unary | "(" ( type ")" ( literal | unary << cast-with-sizes >> ) | parenthesized ) ;
  rule bare-unary =
      primary postfixes
    | ( "++" | "--" ) << step-operator >> unary << swap increment >>
    | "&" unary << address-of >> | "*" unary << dereference >>
    | "+" unary << plus >> | "-" unary << minus >> | "~" unary << complement >> | "!" unary << is-zero >>
    | "sizeof" measured << size-of-type >>
    | "_Alignof" "(" type ")" << >alignment @ unsigned-long number >> ;
  rule measured ( -- type ) =
      bare-unary << measured-type >>
    | "(" ( type ")" [ literal << type-of >> ] | parenthesized << measured-type >> ) ;
  rule parenthesized = ( expression | compound << statement-expression >> ) ")" postfixes ;
  rule literal ( type -- node ) = << new-initializer >> braces << compound-literal >> postfixes ;
  rule postfixes ( node1 -- node2 ) = {
      "[" expression "]" << element >>
    | "(" << new-vector >> [ assignment << over push >> { "," assignment << over push >> } ] ")" << call >>
    | "." name << member >>
    | "->" << dereference >> name << member >>
    | ( "++" | "--" ) << step-operator increment-later >> } ;
  rule primary =
      identifier << matched-name called? name-node >>
    | number << number-literal >> | character << character-literal >> | strings ;
  rule strings = << new-vector >> piece { piece } << string-literal >> ;
  rule piece ( vector -- vector ) = string << matched-name over push >> ;
end-grammar
