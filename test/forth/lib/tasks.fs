\ The multitasker of tasker.fs.

require ../../support/helpers.fs
user early
require tasker.fs

$variable events
: note ( char -- ) events c$+! ;
: noted ( c-addr u -- flag ) events $@ str=  events $free ;
: rounds ( u -- ) 0 ?do pause loop ;
: spawn ( xt -- ) execute-task drop ;

testing taking turns
: letters ( char -- ) 1 1000 newtask pass  3 0 do dup note pause loop drop ;
: three ( -- ) 'x' letters 'y' letters  4 0 do 'm' note pause loop ;
t{ three "myxmyxmyxm" noted  single-tasking? -> true true }t

testing each task has its own stacks
variable result
: sum ( n1 n2 n3 -- ) 3 1000 newtask pass  depth >r pause - * r> + result ! ;
t{ 7 1e  2 5 1 sum  2 rounds  result @ -> 7 1e 11 }t
: halve ( -- ) [: 8e pause f2/ pause f>s fdepth + result ! ;] spawn ;
t{ 3e halve 3 rounds  result @ -> 3e 4 }t
: deep ( n1 -- n2 ) dup if 1- recurse 1+ else pause then ;
t{ [: 20000 deep result ! ;] spawn  30000 deep  pause result @ -> 30000 20000 }t

testing locals and catch across a pause
: risky {: n f: r | w^ spare -- :}  n spare !  pause  spare @ r f>s + throw ;
: guarded {: n -- n :}  n 2e ['] risky catch nip fdrop  pause n + ;
t{ [: 100 guarded result ! ;] spawn  10 guarded  pause result @ -> 22 202 }t
: with-locals {: a f: b -- :}  0 newtask activate  0 9000 0 do a + pause loop  b f>s + result ! ;
t{ 2 5e with-locals  9001 rounds  result @ -> 18005 }t

testing input sources across a pause
: nested ( -- n ) s" pause 5 pause 6 +" ['] evaluate catch throw ;
t{ [: nested result ! ;] spawn  s" 1 pause 2" evaluate  3 rounds  result @ -> 1 2 11 }t
t{ [: ['] pause catch result ! ;] spawn  pause  s" pause 3" evaluate  result @ -> 3 0 }t

testing user variables
user mine   uvalue level   udefer greet
5 mine !  1 to level  [: 'a' note ;] is greet
0 task other
t{ 6 mine !  mine other 's @  user' mine other + @ -> 5 5 }t
: tinker ( -- ) other activate  hex 2 +to level  [: 'b' note ;] is greet  pause greet  level mine ! ;
t{ tinker pause  base @  base other 's @  greet pause  "ab" noted -> 10 16 true }t
t{ level  mine @  mine other 's @  thrown 9999 uallot~ -> 1 6 3 -311 }t
decimal  10 base other 's !

testing stopping and waking
: sleeper ( -- ) other activate  begin 's' note stop again ;
t{ sleeper 3 rounds  other wake 'w' note 3 rounds  "sws" noted -> true }t
: ticker ( -- ) other activate  begin 't' note pause again ;
t{ ticker pause  other sleep 3 rounds  other wake pause  other kill pause  "tt" noted -> true }t
t{ other running?  other wake pause  other kill  "" noted -> false true }t
t{ [: 'a' note kill-task 'b' note ;] execute-task join  "a" noted -> true }t
t{ thrown stop~  thrown main-task kill~  thrown 0 wake~  thrown pad kill~ -> -310 -314 -312 -312 }t

testing time
: after ( char u -- ) 2 0 newtask pass  ms note ;
t{ 'c' 300 after  'a' 1 after  'b' 150 after  pause 310 ms  "abc" noted -> true }t
t{ [: 1000000000 stop-ns 'w' note ;] execute-task  pause dup wake pause  running? "w" noted -> false true }t
: waits ( -- flag ) utime  [: main-task wake ;] spawn  20 ms  utime 2swap d- 20000. d>= ;
t{ waits -> true }t

testing events
t{ ' event-loop other initiate  [: 'a' note ;] other send-event  [: 'b' note ;] other send-event -> }t
t{ pause "ab" noted  other kill -> true }t

testing locks
mutex door
: visit ( char -- ) 1 0 newtask pass  door lock  dup note pause note  door unlock ;
t{ 'b' visit 'a' visit  pause door lock  "aabb" noted  door unlock -> true }t
t{ [: door lock stop ;] execute-task pause  'c' visit pause  kill 2 rounds  "cc" noted -> true }t
t{ thrown door unlock~  thrown ' abort door critical-section~  door lock  thrown door lock~ -> -313 -1 -310 }t
door unlock

testing a thousand tasks
: counter ( n -- ) 1 100 newtask pass  3 0 do dup result +! i 1 = if 1 ms else pause then loop drop ;
: thousand ( -- ) result off  1000 0 do i counter loop  begin 1 ms single-tasking? until ;
t{ thousand result @ -> 1498500 }t

testing forgetting
marker gone
: spin ( -- ) other activate begin pause again ;
t{ spin pause  other running?  gone  other running?  pause -> true false }t

testing each task has its own locals with an address
: keeps ( char -- ) {: c^ char :} pause char c@ note pause char c@ note ;
: hands-on ( char task -- ) swap {: c^ char :} activate char c@ keeps char c@ note ;
internal-wordlist >order  : locals-depth ( -- u ) used-room nip ;  previous
t{ events $free  'a' 64 newtask dup constant keeper hands-on locals-depth  'b' keeps keeper join
   events $@ s" ababa" str= events $@ s" babaa" str= or -> 0 true }t

testing each task has its own picture of a number, and its own PAD
: pictured ( u -- ) 0 <# # pause #s #> pause events $+! ;
t{ events $free  [: 987 pictured ;] execute-task 12 pictured join  events $@ "12987" str= -> true }t
: padded ( char -- ) pad 65536 third fill pause  pad 65536 rot skip nip '0' + note ;
t{ events $free  [: 'a' padded ;] execute-task 'b' padded join  "00" noted -> true }t
t{ [: pad result ! ;] pad swap execute-task join  dup pad = swap result @ = -> true false }t

testing each task captures its own output
: captures ( char -- ) [: dup emit pause emit ;] >string-execute 2dup events $+! drop free throw ;
t{ [: 'a' captures ;] execute-task 'b' captures join  "bbaa" noted -> true }t
t{ [: action-of type result ! ;] [: execute-task join ;] $tmp 2drop  result @ action-of type = -> true }t

testing a task that is killed while it captures leaves nothing behind
internal-wordlist >order  : heap-size ( -- u ) merge-quick-lists heap-used @ ;  previous
: hoarder ( -- ) [: [: pad 50000 2dup type type stop ;] $tmp ;] >string-execute ;
: killed ( -- ) ['] hoarder other initiate pause  other kill ;
t{ action-of type killed action-of type =  heap-size killed killed killed heap-size - abs 100000 < -> true true }t

testing each task has its own THIS
require objects.fs
object class  inst-value letter
  m: [to-inst] letter ;m overrides construct
  m: pause letter note pause letter note ;m method spell
end-class lettered
t{ [: 'a' lettered heap-new spell ;] execute-task 'b' lettered heap-new spell join  "baba" noted -> true }t

testing a user variable that is older than the tasker
t{ 1 early !  [: early @ result !  2 early ! stop ;] execute-task pause
   early over 's @ swap kill  result @ early @ -> 2 1 1 }t
