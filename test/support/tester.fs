\ The harness for the Forth tests:  T{ code -> results }T  compares the data and float stacks.
\ TESTING names the tests that follow. Its marked lines are read by test/forth.test.js.

wordlist constant tester-wordlist ( -- wid )
get-current tester-wordlist dup >order set-current

128 constant max-results ( -- u )
create results ( -- a-addr )  max-results cells allot
create float-results ( -- f-addr )  max-results 8 * allot
create float-bits ( -- f-addr )  8 allot
variable #results ( -- a-addr )
variable #float-results ( -- a-addr )
variable start-depth ( -- a-addr )
variable start-floats ( -- a-addr )
variable matches ( -- a-addr )

: new-items ( -- n ) depth start-depth @ - ;
: new-floats ( -- n ) start-floats @ fp@ - 8 / ;
: result ( u -- a-addr ) cells results + ;
: float-result ( u -- f-addr ) 8 * float-results + ;
: expect ( flag -- ) matches @ and matches ! ;

: .results ( -- )
  base @ decimal  #results @ 0 max 0 ?do #results @ i - 1- result @ . loop  base ! ;

set-current

: testing ( "ccc<eol>" -- ) cr ." #testing " 10 parse type cr ;

: t{ ( -- ) depth start-depth !  fp@ start-floats ! ;

: -> ( i*x -- ) ( F: i*r -- )
  new-items dup #results !  max-results > abort" too many results"
  new-floats dup #float-results !  max-results > abort" too many results"
  #results @ 0 max 0 ?do i result ! loop
  #float-results @ 0 max 0 ?do i float-result f! loop ;

: }t ( i*x -- ) ( F: i*r -- )
  new-items #results @ =  new-floats #float-results @ = and  #results @ 0< 0= and  matches !
  new-items 0 max 0 ?do i result @ = expect loop
  new-floats 0 max 0 ?do float-bits f!  float-bits 8 i float-result 8 str= expect loop
  matches @ if cr ." #passed" else cr ." #failed " source type ."    gave: " .results then cr ;

previous
