\ PROFILE and TIME. The host takes the samples, in src/profiler, and Forth tells it what the words in them are called.

internal

224 service (begin-profile) ( -- u )  \ Start to take samples; u stands for this profile.
225 service (end-profile) ( c-addr u1 u2 -- n )  \ End profile u2, and give its table.
226 service (nameless-word) ( -- xt | 0 )  \ The first word in the samples that has not been described.
227 service (describe-word) ( c-addr1 u1 c-addr2 u2 line -- )  \ Give the name of that word, and its file and line.
228 service (forget-sampled) ( addr -- )  \ Other words may come to lie from addr up.

cell scratch: has-profiled ( -- a-addr )  \ True once the host may have samples.

: describe-sampled ( x -- )
  \ Tell the host of a word. It may have taken data for one.
  dup token? 0= if drop s" (unknown)" 0 0 0 (describe-word) exit then
  >r  r@ ['] .frame-name $tmp  r@ >file @ file-name  r> home-line (describe-word) ;

: describe-samples ( -- )
  \ Tell the host of every new word in its samples. A throw that is being passed on keeps its backtrace.
  has-profiled on  caught-code @  begin (nameless-word) ?dup while describe-sampled repeat  caught-code ! ;

' describe-samples 26 serves

:noname ( addr -- ) has-profiled @ if describe-samples dup (forget-sampled) then  defers forgetting ; is forgetting

: .profile ( u -- )
  \ End a profile, and print its table.
  describe-samples  free-lines rot (end-profile) scratch>transient fresh-line type ;

: in-base-ten ( i*x xt -- j*x )
  \ Execute a tool that prints numbers in decimal.
  ['] run-tool 10 base-execute ;

: .milliseconds ( ud -- ) <# # # # '.' hold #s #> type ."  ms" ;
: .times ( ud1 ud2 -- ) fresh-line .milliseconds ." , with " .milliseconds ."  of processor time" cr ;
: processor-time ( -- ud ) cputime d+ ;

public

: profile ( i*x "name" -- j*x )
  \ Run name, and list the words that took most of the time, by themselves and with the words that they call.
  \ Ctrl-C or an error ends the run, and the list shows what was done until then.
  parse-action  has-profiled on  (begin-profile) >r  catch  r> .profile  throw ;

: time ( i*x "name" -- j*x )
  \ Run name, and print how long it took.
  parse-action  utime 2>r processor-time 2>r  execute
  processor-time 2r> d-  utime 2r> d-  ['] .times in-base-ten ;
