\ Counts how often each line of a definition runs, for  weft --test --coverage .
\
\ Before the first name on a line, a call is compiled that adds to a counter. If that name turns out to be part of
\ a control structure, such as THEN or ELSE , the call lies on only one of the ways into the line. Its counter is
\ then left unread, and the next name gets another. So a line of nothing but such names is not counted.

base @ decimal
get-current  internal-wordlist >order  wordlist >order definitions

defer tell-counter ( a-addr line c-addr u -- )  \ Called for each counted line, with the path of its file.

variable counted-line ( -- a-addr )  \ The last line of the open definition that has a counter.
variable counter ( -- a-addr )  \ That of the name that is being compiled, or 0.
variable counter-line ( -- a-addr )
variable code-before ( -- a-addr )  \ HERE after the call.
variable control-before ( -- a-addr )  \ What CONTROL-STATE gave then.

: count-run ( a-addr -- ) 1 swap +! ;

: control-state ( -- x )
  \ A number that changes with the control-flow stack, and with the word that is being compiled.
  0  depth 1- 2 min 0 ?do i 1+ pick + loop  depth +  defining @ + ;

: source-path ( -- c-addr u ) source-file @ dup origin dup if rot drop else 2drop file-name then ;

: comment-follows? ( -- flag )
  \ True unless the next name on the line may compile something.
  source >in @ over umin /string
  begin dup while over c@ bl <= while 1 /string repeat then
  dup 0= >r  2dup bl scan nip -  2dup s" \" str= >r  s" (" str= r> or r> or ;

: wants-counter? ( -- flag )
  state @ 0<>  defining @ 0<> and  source-id 0> and  source-line @ counted-line @ <> and
  dup if drop comment-follows? 0= then ;

: plant-counter ( -- )
  \ Compile the counting of this line. The counter is on the heap, where it outlasts a marker.
  wants-counter? 0= if exit then
  cell allocate throw  dup off  dup counter !  postpone literal postpone count-run
  here code-before !  source-line @ counter-line !  control-state control-before ! ;

: judge-counter ( -- )
  \ Have the counter stand for its line, if the name after it has compiled plain code.
  counter @ 0= if exit then
  control-state control-before @ =  here code-before @ u> and if
    counter @ counter-line @ dup counted-line ! source-path tell-counter
  then  counter off ;

: before-name ( -- ) defers before-word  counter off  plant-counter ;
: after-name ( -- ) judge-counter  defers name-compiled ;
: before-definition ( -- ) counted-line off  defers definition-begins ;

set-current

: count-lines-for ( xt -- )
  \ From now on, give each line that is compiled a counter, and tell xt of it: ( a-addr line c-addr u -- ).
  is tell-counter
  ['] before-name is before-word  ['] after-name is name-compiled  ['] before-definition is definition-begins ;

previous previous  base !
