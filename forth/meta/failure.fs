\ Failing the build, with a message that names the place.

7000 constant build-failure ( -- n )  \ The throw code of every failure that has a message here.

\ The host need not be Weft, so the standard's codes are named here again.
-4 constant stack-underflow ( -- n )
-10 constant division-by-zero ( -- n )
-13 constant undefined-word ( -- n )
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
text advice ( -- a-addr )
text unknown-name ( -- a-addr )  \ The name that an undefined-word failure is about.

: fail ( c-addr u -- )
  \ End the build with this message.
  failure-message text!  build-failure throw ;

: fail-with ( c-addr1 u1 c-addr2 u2 -- )
  \ Fail with the message c-addr2 u2, about the name c-addr1 u1.
  failure-message text!  s" : " failure-message text+  failure-message text+  build-failure throw ;

: advise ( c-addr u -- )
  \ Give the failure that follows a line of advice.
  advice text! ;

: fail-undefined ( c-addr u -- )
  \ Fail, because this name means nothing.
  unknown-name text!  undefined-word throw ;

: advise-running-later ( -- )
  s" until the kernel boots, its words cannot read source, find names or call the host; do this once it runs"
  advise ;
