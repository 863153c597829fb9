\ Failing the build, with a message that names the place.

7000 constant build-failure ( -- n )  \ The throw code of every failure that has a message here.

\ The host need not be Weft, so the standard's codes are named here again.
-4 constant stack-underflow ( -- n )
-22 constant control-mismatch ( -- n )

512 constant /text ( -- u )

: text ( "name" -- )
  \ Define a string variable: a length cell and /text characters.
  create 0 , /text allot ;

: text@ ( a-addr -- c-addr u )
  \ The string in a string variable.
  dup cell+ swap @ ;

: text+ ( c-addr u a-addr -- )
  \ Append a string to a string variable, as far as it fits.
  >r  /text r@ @ - min  r@ text@ + swap  dup r> +!  move ;

: text! ( c-addr u a-addr -- )
  \ Store a string in a string variable.
  0 over ! text+ ;

\ Where the build is: the path of a file, a line in it, and a column.
text path ( -- a-addr )
variable line# ( -- a-addr )
variable column ( -- a-addr )

text failure-message ( -- a-addr )

: fail ( c-addr u -- )
  \ End the build with this message.
  failure-message text!  build-failure throw ;

: fail-with ( c-addr1 u1 c-addr2 u2 -- )
  \ Fail with the message c-addr2 u2, about the name c-addr1 u1.
  failure-message text!  s" : " failure-message text+  failure-message text+  build-failure throw ;

\ Messages go to stderr if the host has it, which standard Forth does not promise.
[defined] stderr [if]
  : say ( c-addr u -- ) stderr write-file drop ;
  : say-line ( c-addr u -- ) stderr write-line drop ;
[else]
  : say ( c-addr u -- ) type ;
  : say-line ( c-addr u -- ) type cr ;
[then]

: say-number ( n -- )
  \ Print n in decimal, with no space after it.
  base @ >r decimal  dup abs 0 <# #s rot sign #> say  r> base ! ;

: report-failure ( n -- )
  \ Print the place where the build has stopped, and the message for throw code n.
  line# @ if path text@ say s" :" say line# @ say-number s" :" say column @ say-number s" : " say then
  s" error: " say
  case
    build-failure of failure-message text@ endof
    stack-underflow of s" unbalanced stack: it underflows" endof
    control-mismatch of s" control structure mismatch" endof
    dup say-number s"  was thrown" rot
  endcase say-line ;
