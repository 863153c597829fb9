\ PROFILE and TIME. The profiler counts every instruction at first. Since that is slow, it goes on
\ to count short bursts of them, further and further apart, and weighs those accordingly.

internal

\ The tables hold a tally for each colon definition, the newest first, and one for all other code.
5 cells constant /tally ( -- u )
variable #tallies ( -- a-addr )

: tally ( u -- tally ) /tally * tables @ + ;
: >calls ( tally -- a-addr ) cell+ ;
: >work ( tally -- a-addr ) 3 cells + ;

: other-tally ( -- tally )
  \ The tally for code that is in no known word.
  #tallies @ tally ;

: count-colons ( -- u ) 0 newest @ begin ?dup while  dup colon? rot swap - swap  >previous @  repeat ;

: make-tallies ( -- )
  \ Make an empty tally for each colon definition. Its first cell holds the word.
  count-colons dup #tallies !  1+ /tally * dup claim-tables  tables @ swap erase
  tables @ newest @ begin ?dup while
    dup colon? if 2dup swap !  swap /tally + swap then  >previous @
  repeat drop ;

: tally-below ( addr -- tally )
  \ The tally of the newest word that starts below addr, by a binary search.
  >r 0 #tallies @ begin 2dup < while
    2dup + 2/  dup tally @ r@ u< if nip else 1+ rot drop swap then
  repeat drop rdrop tally ;

: covers? ( addr tally -- flag )
  \ True if addr lies in the word of this tally.
  @ dup if in-word? else nip then ;

: tally-of ( addr -- tally )
  \ The tally for the code at addr. The code of a word goes on after a quotation in it.
  dup tally-below begin 2dup covers? 0= while
    dup @ dup if quotation-bit has-flag? then 0= if 2drop other-tally exit then  /tally +
  repeat nip ;

500000 constant exact-samples ( -- u )
64 constant /burst ( -- u )
2048 constant max-weight ( -- u )

variable running-tally ( -- a-addr )
variable #samples ( -- a-addr )  \ How many have been taken at this weight.
variable weight ( -- a-addr )  \ How many instructions a sample stands for.
variable burst-left ( -- a-addr )
variable jitter ( -- a-addr )

: weigh ( a-addr -- )
  \ Add the weight of one sample to the double at a-addr.
  dup 2@ weight @ m+ rot 2! ;

: take-sample ( -- )
  \ Count the instruction where the program stands. A word with locals leaves through shared code, which
  \ counts as the word's.
  watched-ip @  dup running-tally @ covers? over dictionary u< or  entered? 0= and
  if drop else tally-of running-tally ! then
  running-tally @ dup >work weigh  entered? if >calls weigh else drop then ;

: gap ( -- u )
  \ The steps until the next burst. They vary, so as not to keep time with a loop.
  jitter @ 1664525 * 1013904223 + dup jitter !  weight @ 1- /burst * 2* um* nip 1+ ;

: raise-weight ( -- )
  \ Count a sample, and double the weight when enough have been taken at this one.
  1 #samples +!
  #samples @ weight @ 1 = if exact-samples else exact-samples 8 / then >  weight @ max-weight < and
  if #samples off  weight @ 2* weight ! then ;

: profile-step ( -- u )
  \ The watcher of PROFILE. The first look after a gap serves only to tell whether the next instruction
  \ follows a call.
  finished? if 0 exit then
  burst-left @ 0= if /burst burst-left !  1 exit then
  take-sample raise-weight  weight @ 1 = if 1 exit then
  -1 burst-left +!  burst-left @ if 1 else gap then ;

20 constant max-rows ( -- u )

: total-work ( -- ud ) 0 0 #tallies @ 1+ 0 do i tally >work 2@ d+ loop ;

: busiest ( -- tally )
  \ The tally with the most work.
  0 tally #tallies @ 1+ 1 ?do dup >work 2@ i tally >work 2@ du< if drop i tally then loop ;

: .tenths ( u1 u2 -- )
  \ Print u1 tenths at the right of a field u2 wide.
  >r 0 <# # '.' hold #s #> r> type-right ;

: .share ( ud1 ud2 -- )
  \ Print ud1 as a percentage of ud2.
  2swap d>f 1000e f* d>f f/ fround f>s 6 .tenths '%' emit ;

: .tally ( ud tally -- )
  \ Print a row of the profile; ud is the work of all words.
  >r  r@ >calls 2@ 12 d.r  r@ >work 2@ 2swap .share 2 spaces
  r> @ dup 0= if drop ." (words defined meanwhile)" cr exit then
  dup .frame-name  16 over parent name>string #characters - 2 max spaces  native-status type cr ;

: .profile ( -- )
  \ Print the busiest words, each of whose tallies is then cleared, and the total.
  fresh-line ."        calls  share  word            runs, when not profiled" cr
  total-work max-rows 0 do
    busiest dup >work 2@ d0= if drop leave then
    >r 2dup r@ .tally  0 0 r> >work 2!
  loop
  total-work d0= 0= if 12 spaces total-work 2over .share ."   all other words" cr then
  weight @ 1 > if ." about " then  d. ." instructions"
  weight @ 1 > if ." ; a run this long is sampled, so the calls are estimates" then cr ;

: in-base-ten ( i*x xt -- j*x )
  \ Execute a tool that prints numbers in decimal.
  ['] run-tool 10 base-execute ;

: .milliseconds ( ud -- ) <# # # # '.' hold #s #> type ."  ms" ;
: .times ( ud1 ud2 -- ) fresh-line .milliseconds ." , with " .milliseconds ."  of processor time" cr ;
: processor-time ( -- ud ) cputime d+ ;

public

: profile ( i*x "name" -- j*x )
  \ Run name, and list the words that did most of the work: their calls, and whether they have run native.
  \ Ctrl-C or an error ends the run, and the list shows what was done until then.
  parse-action  make-tallies  other-tally running-tally !
  #samples off  1 weight !  /burst burst-left !
  ['] profile-step ['] watch catch disarm >r
  ['] .profile in-base-ten  free-tables  r> throw ;

: time ( i*x "name" -- j*x )
  \ Run name, and print how long it took.
  parse-action  utime 2>r processor-time 2>r  execute
  processor-time 2r> d-  utime 2r> d-  ['] .times in-base-ten ;
