\ Running the statements of files or of stdin, and the command line that asks for it.

require scanner.fs
require capacity.fs

defer statement ( -- )  \ Read one statement of the language, and carry it out.

-3 constant stack-overflow ( -- n )
-5 constant return-stack-overflow ( -- n )
-8 constant dictionary-overflow ( -- n )
-28 constant user-interrupt ( -- n )
-38 constant no-such-file ( -- n )
-59 constant allocate-failed ( -- n )
-258 constant nested-too-deeply ( -- n )

: stopped ( c-addr u -- ) blame-statement error{ type }report ;

: explain ( n -- )
  \ Report a throw of Weft's in the program's terms. One that is not known here goes on to Weft.
  case
    reported of endof
    stack-overflow of "out of stack: the recursion is too deep" stopped endof
    return-stack-overflow of "out of stack: the recursion is too deep" stopped endof
    dictionary-overflow of "out of memory: the program is too large" stopped endof
    allocate-failed of "out of memory: the program is too large" stopped endof
    nested-too-deeply of "files load each other too deeply" stopped endof
    user-interrupt of "interrupted" stopped  130 (bye) endof
    dup throw
  endcase ;

: statements ( -- )
  begin 0 to statement-start  token-kind end-token <> while
    token-place to statement-start  statement
  repeat ;

: begin-source ( -- ) "" keep-line  forget-token ;

\ Files.

: open-program { c-addr u -- fileid }
  c-addr u r/o open-file ?dup if
    error{ no-such-file = if ." no such file: " else ." cannot read " then  c-addr u type }error
  then ;

: run-file ( c-addr u -- )
  \ Run a file up to its first error. Reading then goes on where it was.
  this-line cursor { line at }
  open-program [: begin-source statements ;] ['] execute-parsing-file catch
  line to this-line  at to cursor  forget-token  throw  0 blame ;

: beside ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  \ The path of file c-addr1 u1 in the folder of file c-addr2 u2.
  2over "/" string-prefix? if 2drop else dirname 2swap s+ then ;

: take-file-name ( -- c-addr u )
  \ A name in quotes, or else the characters up to white space.
  "the name of a file" more-on-line  token-kind quoted-token = if take-quoted exit then
  [: white? 0= ;] pass-while  take-token ;

: load-command ( -- )
  \ Run the file whose name follows. It is sought beside the file that names it.
  take-file-name end-line  sourcefilename beside run-file ;

\ Standard input.

false value failed? ( -- flag )

: recover ( -- )
  \ Drop the rest of the line, unless the error was in an earlier one.
  culprit this-line in-line? if skip-line forget-token then ;

: run-stdin ( -- )
  \ Go on after an error, since a person may be typing.
  stdin [:
    begin-source
    begin ['] statements catch ?dup while explain recover  true to failed? repeat
  ;] execute-parsing-file ;

\ The command line.

0 0 2value language ( -- c-addr u )  \ Its name, as in languages/NAME.fs.

: .usage ( -- )
  ." usage: weft languages/" language type ." .fs [--heap NODES] [FILE...]" cr
  ." Runs the files in turn. Without any, or for -, it reads standard input." cr ;

: wrong-usage ( -- ) }report  ['] .usage stderr outfile-execute  2 (bye) ;

: heap-option ( -- )
  next-arg s>number?  swap 0= and  over 100 100000001 within and
  0= if error{ ." --heap takes a number of nodes from 100 to 100000000" wrong-usage then
  to heap-limit ;

: option? ( c-addr u -- flag ) dup 1 > -rot "-" string-prefix? and ;

: take-option ( -- )
  next-arg { c-addr u }
  c-addr u "--heap" str= if heap-option exit then
  c-addr u "--help" str= if .usage bye then
  error{ ." unknown option " c-addr u type wrong-usage ;

: run-argument ( c-addr u -- ) 2dup "-" str= if 2drop run-stdin else run-file then ;

: run-arguments ( -- )
  argc @ 1 = if run-stdin then
  begin argc @ 1 > while 0 blame  next-arg run-argument repeat ;

: run-command ( xt -- )
  \ Take the options, execute xt to start the language, and run the program. After an error, exit with 1.
  begin 1 arg option? while take-option repeat
  [: execute run-arguments ;] catch ?dup if explain 1 (bye) then
  failed? if 1 (bye) then ;
