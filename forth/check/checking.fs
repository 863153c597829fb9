\ Checking each definition as it ends, and showing the effect of a word.

internal

144 service (check-run?) ( -- flag )  \ True under --check, and while the API checks a text.
148 service (check-begin) ( -- )  \ A definition that will be checked has begun.
149 service (check-line) ( c-addr u line -- )  \ A line of it, for a report to show.
150 service (check-remark) ( c-addr u addr -- )  \ A backslash comment, before the code at addr.
153 service (check) ( -- )  \ Report on the definition that has been handed over.
154 service (check-forget) ( addr -- )
155 service (check-effect) ( c-addr u xt -- n )
156 service (check-notes?) ( -- flag )  \ True if it takes more than the headers to check the definition.
157 service (check-local) ( c-addr u1 u2 flag -- )  \ A local's name and size in cells; true if it is a float.
158 service (check-locals) ( c-addr1 u c-addr2 n addr -- )  \ Their declaration and its results, before addr.

public

variable checking ( -- a-addr )  \ While this is on, each definition is checked against its stack comment.

internal

variable watching ( -- a-addr )  \ True if the open definition will be checked.
variable watched-line ( -- a-addr )
variable watched-to ( -- a-addr )  \ How much of that line had been parsed before the last name.
variable watched-here ( -- a-addr )  \ HERE, at that time.
variable watched-scope ( -- a-addr )  \ The newest local, at that time.

: hand-line ( -- )
  \ Hand over the input line.
  source source-line @ (check-line) ;

: begin-line ( -- )
  \ An evaluated text has the line number of the file that it is in.
  source-line @ watched-line !  watched-to off
  from-file? if hand-line else error-source ?dup if ['] hand-line with-source then then ;

: watching-now? ( -- flag )
  \ A definition that was abandoned leaves WATCHING on.
  watching @ if open-word @ 0<> else false then ;

: watch-line ( -- )
  \ Hand over the input line if it is a new one.
  source-line @ watched-line @ <> if begin-line then ;

: just-parsed ( -- c-addr u )
  \ The last name, with the text that it has parsed.
  source >in @ umin watched-to @ over umin /string  bounds over swap past-blanks tuck - ;

: hand-locals ( c-addr u -- )
  \ Hand over the declaration c-addr u, after each local that it takes from a stack, the last one first.
  last-taken @ begin dup watched-scope @ <> while
    dup name>string  2 pick local-kind  dup kind-slots  swap kind-store ['] float!, =  (check-local)
    >previous @
  repeat drop
  declared-results 2@ watched-here @ (check-locals) ;

: hand-heading ( c-addr u -- )
  \ Hand over a backslash comment or a declaration of locals. The kernel keeps no note of their text.
  2dup bounds tuck past-name over - {: name length :}
  name length s" \" str= if watched-here @ (check-remark) exit then
  name length s" {" str=  name length s" {:" str= or if hand-locals else 2drop then ;

: watched ( -- )
  \ Remember how far the source and the code have come. The next name may be a brace that declares nothing.
  >in @ watched-to !  here watched-here !
  scope @ dup watched-scope ! last-taken !  pad -1 declared-results 2! ;

: watch-name ( -- )
  \ A name has been compiled. Before the word's first code, it may have been a stack comment.
  watch-line
  watched-here @ defining @ body =  from-file? and if just-parsed hand-heading then  watched ;

: check-definition ( nt1 nt2 -- )
  \ Nt2 is the last header in the definition nt1.
  over swap describe-parts describe-wanted  (check-notes?) if describe-notes else drop then  (check) ;

: ?begin-watching ( -- )
  \ At the start of a definition, decide whether it will be checked.
  defers definition-begins
  checking @ (check-run?) or  open-structure? 0= and  dup watching !
  if (check-begin)  begin-line watched then ;

: ?watch-name ( i*x -- j*x )
  watching-now? if watch-name then  defers name-compiled ;

: ?check ( nt -- )
  \ After a semicolon, check the definition if it has been watched.
  dup defers definition-ended
  watching @ if watching off  watch-line newest @ check-definition else drop then ;

: forget-checked ( addr -- ) dup (check-forget)  defers forgetting ;

' ?begin-watching is definition-begins  ' ?watch-name is name-compiled
' ?check is definition-ended  ' forget-checked is forgetting

: check-dictionary ( -- )
  \ Check every definition that there is, Weft's own too.
  newest @ begin ?dup while
    dup parent  dup >end @ if (check-begin) tuck swap check-definition else nip then  >previous @
  repeat ;

public

: effect ( "name" -- )
  \ Print the stack effect that the code of name has, and why if that does not verify its comment.
  '  watching-now? 0= if (check-begin) then  dup describe-word describe-wanted
  free-lines rot (check-effect)  free-lines rot umin type space ;
