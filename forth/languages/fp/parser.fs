\ Reading objects and functions, by recursive descent.
\
\   object      = number | name | quoted | "?" | "<" { object [ "," ] } ">" | "(" { object [ "," ] } ")"
\   expression  = chain [ "->" chain ";" expression ]
\   chain       = term { "@" term }
\   term        = name | operator | integer | "%" object | "&" term | "!" term | "|" term
\               | "[" [ expression { "," expression } ] "]"
\               | "(" "while" chain expression ")" | "(" "bu" chain object ")" | "(" expression ")"

require ../common/scanner.fs
require forms.fs

"#" to comment-mark
"." to name-marks
"-> <= >= ~=" to long-symbols

\ Objects.

false value holds-bottom? ( -- flag )  \ True if the object that was read last has a ? in it.

: minus-sign? ( -- flag )
  \ Take a - that a digit follows at once. Any other is the function.
  "-" at?  0 ahead-by numeral? and  dup if "-" take then ;

: at-number? ( -- flag ) token-kind integer-token =  token-kind real-token = or ;

: read-integer ( negative? -- n ) take-token digits>integer  swap if negate then ;

: read-number ( negative? -- object )
  token-kind integer-token = if read-integer >integer exit then
  take-token >float if fdup finite? if  if fnegate then  >real exit  then then
  "this number is too large" fail ;

defer read-element ( -- object )

: read-sequence { closer u -- sequence }
  empty begin closer u take? 0= while
    token-kind end-token = if closer u expected then
    read-element pile  "," take? drop
  repeat in-order ;

:noname ( -- object )
  minus-sign? dup at-number? or if read-number exit then drop
  token-kind name-token = if take-token name >symbol exit then
  token-kind quoted-token = if take-quoted name >symbol exit then
  "<" take? if ">" read-sequence exit then
  "(" take? if ")" read-sequence exit then
  "?" take? if true to holds-bottom?  empty exit then
  "an object" expected ;  is read-element

: read-object ( -- object ) false to holds-bottom?  read-element ;

\ Functions.

defer read-term ( -- xt )
defer read-expression ( -- xt )

: at-name? ( -- flag )
  \ True at the name of a function, which may be an operator such as + .
  token-kind name-token =  token "+ - * / = ~= < > <= >=" listed? or ;

: read-chain ( -- xt ) read-term  begin "@" take? while read-term composition repeat ;

: read-selector ( negative? -- xt )
  token-kind integer-token <> if "a whole number" expected then
  read-integer dup 0= if "selectors count from 1" fail then  selector ;

: unless-bottom ( xt1 -- xt2 ) holds-bottom? if drop bottom-function then ;

: read-insertion ( inserter -- xt )
  at-name? if token name else 0 then { inserter name }  read-term name inserter insertion ;

: read-construction ( -- xt )
  empty  "]" at? 0= if  begin read-expression >integer pile  "," take? 0= until  then
  "]" take? 0= if ", or ]" expected then  in-order construction ;

: read-parenthesized ( -- xt )
  "while" take? if token-place read-chain read-expression iteration exit then
  "bu" take? if read-chain read-object binary-to-unary unless-bottom exit then
  read-expression ;

: read-fallible ( -- xt )
  \ A term that may be given an object that it is not defined for.
  minus-sign? dup at-number? or if read-selector exit then drop
  at-name? if take-token name function exit then
  "&" take? if read-term apply-to-all exit then
  "!" take? if ['] insert-right read-insertion exit then
  "|" take? if ['] insert-tree read-insertion exit then
  "a function" expected ;

:noname ( -- xt )
  "%" take? if read-object constant-function unless-bottom exit then
  "[" take? if read-construction exit then
  "(" take? if read-parenthesized ")" take exit then
  token-place read-fallible swap call-at ;  is read-term

:noname ( -- xt )
  token-place read-chain
  "->" take? if read-chain ";" take read-expression condition else nip then ;  is read-expression
