\ The options of a script, and its --help. Each is declared on a line, whose comment is its help:
\
\   usage greet                             \ Greet somebody.
\   flag-option loud? -l --loud             \ Shout.
\   1 number-option times -n --times N      \ Do it N times.
\   operand name NAME                       \ Whom to greet.
\
\ PARSE-OPTIONS then takes the arguments, and stores them in those values.

base @ decimal
get-current  internal-wordlist >order  wordlist dup >order set-current

0
field: >next ( declaration -- a-addr )
field: >store ( declaration -- a-addr )  \ Holds an xt, ( c-addr u declaration -- ), that takes an argument for it.
field: >place ( declaration -- a-addr )  \ Holds the address of its value.
2field: >names ( declaration -- a-addr )  \ Such as "-n --times N", or "NAME".
2field: >help ( declaration -- a-addr )
constant /declaration ( -- u )

variable options ( -- a-addr )  \ A list of declarations, the earliest first.
variable operand-list ( -- a-addr )
2variable command-name ( -- a-addr )
2variable command-help ( -- a-addr )

: trimmed ( c-addr1 u1 -- c-addr2 u2 )
  begin dup while over c@ bl <= while 1 /string repeat then
  begin dup while 2dup + 1- c@ bl <= while 1- repeat then ;

: parse-description ( "names<backslash>help<eol>" -- c-addr1 u1 c-addr2 u2 )
  \ The names and the help, as strings in the dictionary.
  '\' parse trimmed save-mem-dict  #lf parse trimmed save-mem-dict  align ;

: declare ( xt list "names<backslash>help<eol>" -- )
  \ Add a declaration for the value that was defined last.
  {: store list :}  latestxt >body  parse-description
  here {: entry :}  /declaration allot  entry /declaration erase
  entry >help 2!  entry >names 2!  entry >place !  store entry >store !
  entry >names 2@ nip 0= missing-name ?throw
  list begin dup @ while @ >next repeat  entry swap ! ;

: .command-name ( -- ) command-name 2@ dup 0= if 2drop 0 arg basename then type ;

: exit-with ( i*x xt -- )
  \ End the program as wrongly used. Xt prints why.
  [: ( i*x xt -- ) .command-name ." : " execute cr  ." Try " .command-name ."  --help." cr ;] stderr outfile-execute
  2 (bye) ;

\ Storing arguments.

: .label ( declaration -- ) >names 2@ type ;

: store-flag ( c-addr u declaration -- ) >place @ on 2drop ;
: store-text ( c-addr u declaration -- ) >place @ 2! ;
: store-another ( c-addr u declaration -- ) >place @ $+[]! ;

: store-number ( c-addr u declaration -- )
  {: d: text option :}  text decimal>cell if option >place @ ! exit then  drop
  text option [: ( c-addr u option -- ) .label ."  takes a whole number, not " type ;] exit-with ;

: store ( c-addr u declaration -- ) dup >store @ execute ;
: flag? ( declaration -- flag ) >store @ ['] store-flag = ;
: several? ( declaration -- flag ) >store @ ['] store-another = ;

\ The help.

: spellings ( option -- c-addr u )
  \ Its names, with only spaces between them. They may have been written as "-n, --times=N".
  >names 2@ >transient  2dup bounds ?do  i c@ ',' =  i c@ '=' = or  i c@ #tab = or if bl i c! then  loop ;

: option-named ( c-addr u -- option | 0 )
  {: d: name :}  options begin @ dup while  name third spellings listed? 0= while >next repeat then ;

: help-names ( -- c-addr u ) s" -h" option-named if s" --help" else s" -h --help" then ;

: widest ( u1 list -- u2 ) begin @ dup while  tuck >names 2@ #characters max swap >next  repeat drop ;

: .row ( c-addr1 u1 c-addr2 u2 -- )
  \ Print names, and their help in a column.
  2swap 2 spaces 2dup type  third 0= if 2drop 2drop cr exit then
  #characters  help-names nip options widest operand-list widest  swap - 2 + spaces  type cr ;

: .rows ( list -- ) begin @ dup while  dup >names 2@ third >help 2@ .row  >next repeat drop ;

: .synopsis ( -- )
  ." usage: " .command-name ."  [OPTION...]"
  operand-list begin @ dup while
    space  dup several? if '[' emit dup .label ." ...]" else dup .label then  >next
  repeat drop cr ;

: .usage ( -- )
  .synopsis cr  command-help 2@ dup if type cr cr else 2drop then
  operand-list .rows  options .rows  help-names s" Print this text." .row ;

\ Taking arguments.

: more-arguments? ( -- flag ) argc @ 1 > ;

: known-option ( c-addr u -- option )
  {: d: name :}  name option-named dup if exit then
  name help-names listed? if .usage 0 (bye) then
  name [: ( c-addr u -- ) ." unknown option " type ;] exit-with ;

: next-value ( c-addr1 u1 -- c-addr2 u2 )
  \ Take the next argument, as the value for the option of this name.
  more-arguments? if 2drop next-arg else [: ( c-addr u -- ) type ."  needs a value" ;] exit-with then ;

: take-long ( c-addr u -- )
  \ Take --name, --name=value or --name value .
  '=' $split nosplit? 0= {: d: name d: text attached? :}  name known-option {: option :}
  option flag? attached? and if name [: ( c-addr u -- ) type ."  takes no value" ;] exit-with then
  option flag? attached? or if text else name next-value then  option store ;

: take-short ( c-addr u -- )
  \ Take the letters after one dash. The first that needs a value gets the rest, or else the next argument.
  1 /string begin dup while
    2dup past-character {: letters u d: rest :}  s" -" letters u rest nip - concatenate {: d: name :}
    name known-option dup flag? 0= if  rest nip if rest else name next-value then  rot store exit  then
    0 0 rot store  rest
  repeat 2drop ;

: take-operand ( c-addr u operand1 -- operand2 )
  \ Store an argument, and give the declaration for the next.
  dup 0= if drop [: ( c-addr u -- ) ." one argument too many: " type ;] exit-with then
  dup >r store  r> dup several? 0= if >next @ then ;

: take-option ( c-addr u -- ) 2dup s" --" string-prefix? if take-long else take-short then ;

set-current

: usage ( "name<backslash>help<eol>" -- )
  \ Name the command. The comment on this line says what it does.
  parse-description command-help 2! command-name 2! ;

: flag-option ( "name" "spellings<backslash>help<eol>" -- )
  \ Define a value that is true if the option is given.
  false value  ['] store-flag options declare ;

: number-option ( n "name" "spellings<backslash>help<eol>" -- )
  \ Define a value for the whole number that follows the option; n is its default.
  value  ['] store-number options declare ;

: text-option ( c-addr u "name" "spellings<backslash>help<eol>" -- )
  \ Define a 2VALUE for the text that follows the option; the string is its default.
  save-mem-dict 2value  ['] store-text options declare ;

: operand ( "name" "label<backslash>help<eol>" -- )
  \ Define a 2VALUE for the next argument that is no option. It must be given.
  0 0 2value  ['] store-text operand-list declare ;

: operands ( "name" "label<backslash>help<eol>" -- )
  \ Define an array of strings, as for $[]MAP , for all further arguments that are no options.
  variable  ['] store-another operand-list declare ;

: usage-error ( c-addr u -- )
  \ Print this complaint about the arguments to stderr, and exit with status 2.
  ['] type exit-with ;

: parse-options ( -- )
  \ Take all the arguments. For --help it prints the help and exits, and for a mistake it does USAGE-ERROR .
  operand-list @ false {: expected ended? :}
  begin more-arguments? while
    next-arg  2dup '-' starts-with? over 1 > and ended? 0= and if
      2dup s" --" str= if 2drop true to ended? else take-option then
    else expected take-operand to expected then
  repeat
  expected if expected several? 0= if expected [: ( operand -- ) .label ."  is missing" ;] exit-with then then ;

previous previous  base !
