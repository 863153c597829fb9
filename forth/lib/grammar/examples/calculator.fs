\ A calculator: weft grammar/examples/calculator.fs -e 's" 2 * (3 + 4)" calculate .'

require grammar.fs

: >integer ( c-addr u -- n ) s>number drop ;

grammar arithmetic
  ignore blanks = any-of " \t" ;
  token number = any-of "0-9" { any-of "0-9" } ;

  rule sum ( -- n ) = product { "+" product << + >> | "-" product << - >> } ;
  rule product ( -- n ) = factor { "*" factor << * >> | "/" divisor << / >> } ;
  rule divisor ( -- n ) = factor << dup 0= if s" division by zero" reject then >> ;
  rule factor ( -- n ) = number << lexeme >integer >> | "-" factor << negate >> | "(" sum ")" ;
end-grammar

: calculate ( c-addr u -!- n )
  \ The value of a formula.
  arithmetic parse-string ;
