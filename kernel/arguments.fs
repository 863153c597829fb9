\ The command line: arguments are taken one at a time, by the system or by the running program.

internal

cell scratch: argument-table ( -- a-addr )  \ Holds an array with a string for each argument.
variable #arguments ( -- a-addr )
variable #taken ( -- a-addr )  \ How many have been taken.
variable separator ( -- a-addr )  \ The index of a -- that programs do not see; else #arguments.

public

variable argc ( -- a-addr )  \ How many arguments have not been taken, with the program's name.

internal

: argument-entry ( u -- a-addr )
  \ The two cells that hold the string of argument u.
  2* cells argument-table @ + ;

: argument ( u -- c-addr u )
  \ Argument u of the whole command line, whether it has been taken or not.
  argument-entry 2@ ;

: count-arguments ( -- u )
  \ Ask the host for one argument after another, until there is none.
  0 begin 0 0 2 pick (argument) 0< 0= while 1+ repeat ;

: text-option? ( c-addr u -- flag )
  \ True for -e, or for its long form.
  2dup s" -e" str= -rot s" --evaluate" str= or ;

: find-separator ( -- u )
  \ The index of the first -- that is not the text of an -e, or #arguments if there is none.
  #arguments @ 1 max 1 ?do
    i argument s" --" str=  i 1- argument text-option? 0= and if i unloop exit then
  loop #arguments @ ;

: load-arguments ( -- )
  \ Copy the command line from the host.
  count-arguments dup #arguments !  dup 2* cells transient argument-table !
  0 ?do free-lines i (argument) scratch>transient i argument-entry 2! loop
  #taken off  in-script off  find-separator separator !
  #arguments @  separator @ over < + argc ! ;

: script-begins ( -- )
  \ Leave all the arguments that follow to the program, even a -- .
  in-script on
  separator @ #taken @ 1+ #arguments @ within if #arguments @ separator !  1 argc +! then ;

public

: arg ( u -- c-addr u )
  \ Argument u of those not yet taken; 0 is the program's name. 0 0 if there is none.
  dup argc @ u>= if drop 0 0 exit then
  dup if #taken @ +  dup separator @ >= - then
  dup #arguments @ < if argument else drop 0 0 then ;

: shift-args ( -- )
  \ Take the next argument, and discard it.
  argc @ 1 > if 1 #taken +!  -1 argc +! then ;

: next-arg ( -- c-addr u )
  \ Take the next argument; 0 0 if there is none.
  1 arg shift-args ;

: getenv ( c-addr1 u1 -- c-addr2 u2 )
  \ The value of an environment variable, which lasts as an interpreted string does; 0 0 if it is not set.
  free-lines 2swap (getenv) dup 0< if drop 0 0 else scratch>transient then ;

internal

: system-argument? ( -- flag )
  \ True if there is a next argument, and it is for the system and not for the program.
  argc @ 1 >  #taken @ 1+ separator @ < and  in-script @ 0= and ;

: option? ( -- flag )
  \ True if the next argument is for the host to deal with. So is an -e without a text.
  1 arg text-option? if argc @ 3 < else 1 arg 2dup '-' starts-with? swap 1 > and nip then ;

: take-argument ( i*x -- j*x )
  \ Interpret the next argument: a file, a - for stdin, or an -e with its text.
  next-arg 2dup text-option? if next-arg 2swap (open-text) throw include-file exit then
  2dup s" -" str= if 2drop 0 push-file interpret-lines pop-source else included then ;
