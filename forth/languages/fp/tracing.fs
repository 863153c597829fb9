\ Tracing a function. Its slot is given a word that prints the argument and the result of each call,
\ after the depth of that call, so a function that is not traced pays nothing:
\
\   1 > factorial : 1
\     2 > factorial : 0
\     2 < factorial = 1
\   1 < factorial = 1

require printing.fs

variable trace-depth ( -- a-addr )
20 constant deepest-indent ( -- u )

: .depth ( -- ) trace-depth @  dup 1- deepest-indent min 2* spaces  . ;

: traced-call ( object1 name -- object2 )
  { name }  1 trace-depth +!
  .depth ." > " name .spelling ."  : " dup .object cr
  name definition perform
  .depth ." < " name .spelling ."  = " dup .object cr
  -1 trace-depth +! ;

: set-tracing { name on? -- }
  name definition @ 0= if name not-defined then
  on? if name ['] traced-call closure else 0 then  name tracer !  name fill-slot ;
