\ Where a statement ends.
\
\ It goes on in lines that are indented further than its first, and in any line while a bracket, an
\ IF or a LET is open. An expression is run as soon as a line completes it, without a look at the next.

require ../common/scanner.fs

0 value margin ( -- u )  \ The column in which the statement begins.
false value eager? ( -- flag )  \ True if the statement is to end with the first line that can end it.
variable #open ( -- a-addr )  \ How many brackets, IFs and LETs are open.

: indented? ( -- flag )
  \ True if the token is further right than the margin.
  token-kind end-token <>  token-place this-line line-start - margin > and ;

: goes-on-too-late? ( -- flag )
  \ True if the token is indented beneath an expression that has been run.
  eager? indented? and  dup if taken-end line-of line-file 2@ sourcefilename str= and then ;

: begin-statement ( eager? -- )
  goes-on-too-late? if
    false to eager?
    "the expression above is complete; to go on here, put it in parentheses" fail
  then
  to eager?  #open off  token-place this-line line-start - to margin ;

: offside? ( -- flag )
  \ True if the token belongs to the next statement.
  #open @ 0=  indented? 0= and  token-place statement-start <> and ;

: ended? ( -- flag )
  \ True if the statement, which could end here, does.
  #open @ 0= eager? and if line-ended? else offside? then ;

: end-statement ( -- ) ended? 0= if "an operator or the end of the statement" expected then ;

: need-more ( c-addr u -- )
  \ The statement must go on, with what this text describes.
  offside? if more-on-line else 2drop then ;

: opened ( -- ) 1 #open +! ;

: closed-by ( c-addr u -- ) take  -1 #open +! ;
