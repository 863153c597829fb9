\ Checking each definition as it ends, and showing the effect of a word.

internal

144 service (check-run?) ( -- flag )  \ True under --check, and while the API checks a text.
148 service (check-begin) ( -- )  \ A definition that will be checked has begun.
149 service (check-line) ( c-addr u line -- )  \ A line of it, for a report to show.
150 service (check-remark) ( c-addr u addr -- )  \ A backslash comment or locals, before the code at addr.
153 service (check) ( -- )  \ Report on the definition that has been handed over.
154 service (check-forget) ( addr -- )
155 service (check-effect) ( c-addr u xt -- n )
156 service (check-notes?) ( -- flag )  \ True if it takes more than the headers to check the definition.

public

variable checking ( -- a-addr )  \ While this is on, each definition is checked against its stack comment.

internal

variable watching ( -- a-addr )  \ True if the open definition will be checked.
variable watched-line ( -- a-addr )
variable watched-to ( -- a-addr )  \ How much of that line had been parsed before the last name.
variable watched-here ( -- a-addr )  \ HERE, at that time.

: hand-line ( -- ) input-line source-line @ (check-line) ;

: begin-line ( -- )
  \ An evaluated text has the line number of the file that it is in.
  source-line @ watched-line !  watched-to off
  from-file? if hand-line else error-source ?dup if ['] hand-line with-source then then ;

: watch-line ( -- ) source-line @ watched-line @ <> if begin-line then ;

: just-parsed ( -- c-addr u )
  \ The last name, with the text that it has parsed.
  input-line >in @ umin watched-to @ over umin /string  bounds over swap past-blanks tuck - ;

: remark? ( c-addr u -- flag )
  \ The kernel keeps no note of these.
  bounds tuck past-name over - {: name length :}
  name length s" \" str=  name length s" {" str= or  name length s" {:" str= or ;

: watched ( -- ) >in @ watched-to !  here watched-here ! ;

: watch-heading ( -- )
  from-file? if just-parsed 2dup remark? if watched-here @ (check-remark) else 2drop then then ;

: watch-name ( -- )
  watch-line  watched-here @ defining @ body = if watch-heading then  watched ;

: check-definition ( nt1 nt2 -- )
  \ Nt2 is the last header in the definition nt1.
  over swap describe-parts describe-wanted  (check-notes?) if describe-notes else drop then  (check) ;

: ?begin-watching ( -- )
  [ action-of definition-begins compile, ]
  checking @ (check-run?) or  open-structure? 0= and  dup watching !
  if (check-begin)  begin-line watched then ;

: ?watch-name ( i*x -- j*x )
  watching @ if open-word @ if watch-name then then  [ action-of name-compiled compile, ] ;

: ?check ( nt -- )
  dup [ action-of definition-ended compile, ]
  watching @ if watching off  watch-line newest @ check-definition else drop then ;

: forget-checked ( addr -- ) dup (check-forget)  [ action-of forgetting compile, ] ;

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
  ' (check-begin)  dup describe-word describe-wanted  free-lines rot (check-effect)  free-lines rot umin type space ;
