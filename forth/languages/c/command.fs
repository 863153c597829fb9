\ The command: weft languages/c.fs [OPTION...] FILE [ARGUMENT...]

: wrong-usage ( c-addr u -- )
  stderr write-line throw
  s" usage: weft languages/c.fs [--allocate=none|block|trees|global] [--count] [--list] FILE [ARGUMENT...]"
  stderr write-line throw  2 (bye) ;

table constant options ( -- wid )

get-current options set-current
: --allocate=none ( -- ) no-allocation to allocation ;
: --allocate=block ( -- ) within-blocks to allocation ;
: --allocate=trees ( -- ) ordering-trees to allocation ;
: --allocate=global ( -- ) across-blocks to allocation ;
: --count ( -- ) counting on ;
: --list ( -- ) listing on ;
set-current

: option? ( c-addr u -!- flag )
  \ Set an option; false if there is no such one.
  options search-wordlist dup if swap execute then 0<> ;

: argument-vector ( -- n addr )
  \ Take the remaining arguments, as argc and argv.
  new-vector {: strings :}
  begin argc @ 1 > while next-arg new-string strings push repeat
  strings length  0 strings push  strings items drop ;

: compile-file ( c-addr u -- ) 2dup read-text 2swap compile-text ;

: the-main ( -- symbol )
  name" main" >external @ {: main :}  last-place at
  main if main >xt @ else 0 then 0= ?fail" there is no function main"
  main blame  main type-of parameter-cells 3 > ?fail" main has too many parameters"  main ;

: run-main ( symbol -!- n )
  \ The environment is empty.
  {: main :}
  argument-vector cell new  3 main type-of parameter-cells ?do drop loop  main >xt @ execute
  main type-of base-of cells-of case  0 of 0 endof  2 of drop endof  endcase ;

: compile-program ( -- symbol )
  [: ( -- symbol ) 1 arg compile-file the-main ;] catch
  dup bad-input = if .bad-input 1 (bye) then  throw ;

: hide-source ( -- )
  \ Keep the line of Forth that has started the program out of the report of a fault.
  [ internal-wordlist >order ] 1 outer-column !  source-length off [ previous ] ;

: c-command ( -- )
  \ Take options, a file and its arguments from the command line. Run its main, and exit with the result.
  begin 1 arg s" -" string-prefix? while
    next-arg 2dup option? 0= if s" unknown option %" fill-in wrong-usage then  2drop
  repeat
  argc @ 2 < if s" a file is missing" wrong-usage then
  1 arg file-status nip if 1 arg s" cannot read %: no such file" fill-in stderr write-line throw  1 (bye) then
  compile-program  hide-source run-main c-exit ;

: command-line? ( -- flag )
  \ True if c.fs is named on the command line, and what follows it there is not for Weft.
  [ internal-wordlist >order ] source-depth [ previous ] @ 2 =  argc @ 1 > and
  1 arg s" -e" str=  1 arg s" --evaluate" str= or  1 arg s" -i" str= or
  1 arg s" .fs" string-suffix? or 0= and ;
