\ Reading expressions, by recursive descent, with precedence climbing for the operators.
\
\   binding     = name { name } "=" expression
\   expression  = operand { operator operand }
\   operand     = "\" name { name } "->" expression  |  "let" binding "in" expression
\               | "if" expression "then" expression "else" expression  |  "-" operand  |  atom { atom }
\   atom        = name | integer | quoted | "true" | "false"
\               | "(" expression ")"  |  "(" operator [ expression ] ")"
\               | "[" [ expression { "," expression } ] "]"  |  "[" expression ".." [ expression ] "]"

require ../common/integers.fs
require abstraction.fs
require layout.fs

"--" to comment-mark
"'" to name-marks
"-> .. == /= <= >= && || ++" to long-symbols

: standard ( c-addr u place -- term ) >r standard-name r> reference ;

\ Operators.

begin-structure /operator ( -- u )
  field: precedence ( operator -- a-addr )
  field: right-precedence ( operator -- a-addr )  \ The lowest that its right operand may hold.
  field: operation ( operator -- a-addr )  \ The name of its function.
end-structure

table constant operators ( -- wid )

: operator ( precedence right-precedence "symbol" "function" -- )
  get-current >r  operators set-current  create  r> set-current
  swap , ,  here 0 ,  parse-name standard-name swap ! ;

: infixl ( precedence "symbol" "function" -- ) dup 1+ operator ;
: infixr ( precedence "symbol" "function" -- ) dup operator ;

1 infixr $ I
2 infixr || ||
3 infixr && &&
4 infixl == ==   4 infixl /= /=   4 infixl < <   4 infixl <= <=   4 infixl > >   4 infixl >= >=
5 infixr : :     5 infixr ++ append
6 infixl + +     6 infixl - -
7 infixl * *     7 infixl / /     7 infixl % %
8 infixr . B

1 constant loosest ( -- precedence )
7 constant negated ( -- precedence )  \ What a minus sign reaches over: - a * b is - (a * b).

: at-operator ( -- operator | 0 ) token-kind symbol-token = if token operators known-name else 0 then ;
: take-operator ( -- term ) at-operator operation @  take-token drop reference ;

defer read-operand ( -- term )

: more-operations { left lowest -- term }
  \ Go on from an operand that has been read, over the operators whose precedence is lowest or more.
  begin ended? 0= while  at-operator ?dup while  dup precedence @ lowest >= while
    right-precedence @ { tighter }
    take-operator left  read-operand tighter recurse  applied2 to left
  repeat drop then then  left ;

: read-expression ( -- term ) read-operand loosest more-operations ;
: read-negation ( place -- term ) "negate" rot standard  read-operand negated more-operations applied ;

\ Atoms.

: at-name? ( -- flag ) token-kind name-token =  token "if then else let in true false" listed? 0= and ;

: read-name ( -- name )
  "a name" need-more  at-name? 0= if "a name" expected then  take-token name ;

: text-term ( c-addr u -- term ) align here >r 2,  text-kind r> literal-term ;
: empty-term ( -- term ) empty-kind 0 literal-term ;

: read-parenthesized ( -- term )
  \ An operator alone is its function, and (/ 2) halves. But (- 2) is a number.
  at-operator 0= if read-expression exit then
  "-" at? { minus? }  token-place { at }  take-operator
  ")" at? ?exit
  minus? if drop at read-negation loosest more-operations exit then
  C-term swap read-expression applied2 ;

: read-elements ( term1 -- term2 )
  \ The list whose first element has been read.
  ":" 0 standard swap  "," take? if read-expression recurse else empty-term then  applied2 ;

: read-range { first at -- term }
  "]" at? if "from" at standard first applied else "range" at standard first read-expression applied2 then ;

: read-list ( -- term )
  "]" at? if empty-term exit then
  read-expression  token-place ".." take? if read-range else drop read-elements then ;

: read-atom ( -- term | 0 )
  \ Zero if the token begins no atom.
  at-name? if token-place read-name swap reference exit then
  token-kind integer-token = if number-kind take-token digits>integer literal-term exit then
  token-kind real-token = if "an integer" expected then
  token-kind quoted-token = if take-quoted text-term exit then
  "true" take? if truth-kind true literal-term exit then
  "false" take? if truth-kind false literal-term exit then
  "(" take? if opened read-parenthesized ")" closed-by exit then
  "[" take? if opened read-list "]" closed-by exit then
  0 ;

\ Operands.

: read-application ( -- term )
  read-atom dup 0= if "an expression" expected then
  begin ended? 0= while read-atom ?dup while applied repeat then ;

: read-lambda ( -- term )
  read-name  token "-> ." listed? if take-token 2drop read-expression else
    at-name? 0= if "-> or a name" expected then  recurse
  then abstracted ;

: read-function ( -- term )
  \ What follows the first name of a binding: f x = e means f = \x -> e.
  "=" take? if read-expression exit then
  at-name? 0= if "= or a name" expected then  read-name recurse abstracted ;

: read-let ( -- term )
  \ let x = e in b means (\x -> b) e.
  opened read-name { name }  name read-function recursive-term  "in" closed-by
  name read-expression abstracted  swap applied ;

: read-if ( -- term )
  opened  "if" token-place standard  read-expression applied
  "then" take  read-expression  "else" closed-by  read-expression applied2 ;

:noname ( -- term )
  "an expression" need-more
  "\\" take? if read-lambda exit then
  "λ" take? if read-lambda exit then
  "let" take? if read-let exit then
  "if" take? if read-if exit then
  token-place "-" take? if read-negation else drop read-application then ;  is read-operand
