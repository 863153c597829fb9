\ Tests in the form that the Forth standard uses:  T{ code -> results }T .
\ The names and the messages are those that programs written for Gforth expect.

require hooks.fs

base @ decimal
get-current  tester-hooks >order  wordlist dup >order set-current  \ The helpers go to a wordlist of their own.

1024 constant max-results ( -- u )

: ?room ( n -- )
  \ Throw if a test has left more results than can be kept.
  max-results > abort" a test may leave up to 1,024 results on each stack" ;

set-current

variable verbose ( -- a-addr )  \ True has TESTING print its line.
variable #errors ( -- a-addr )  \ How many times ERROR has been called.
variable error-xt ( -- a-addr )  \ Holds the word, ( c-addr u -- ), that ERROR gives its message to.

true constant has-floating ( -- flag )  \ There are floats.
true constant has-floating-stack ( -- flag )  \ They have a stack of their own.

variable start-depth ( -- a-addr )  \ The depth of the data stack at T{ .
variable actual-depth ( -- a-addr )  \ Its depth at -> .
create actual-results ( -- a-addr )  \ The cells that the code left, the topmost first.
max-results cells allot  ' actual-results to newest-results
variable xcursor ( -- a-addr )  \ How many of them XTESTER has compared.

variable start-fdepth ( -- a-addr )  \ The depth of the float stack at T{ .
variable actual-fdepth ( -- a-addr )  \ Its depth at -> .
falign here max-results floats allot
constant actual-fresults ( -- f-addr )  \ The floats that the code left, the topmost first.
variable fcursor ( -- a-addr )  \ How many of them FTESTER has compared.

\ Reporting.

: empty-fstack ( F: i*r -- j*r )
  \ Give the float stack the depth that it had at T{ .
  begin fdepth start-fdepth @ > while fdrop repeat
  begin fdepth start-fdepth @ < while 0e repeat ;

: empty-stack ( i*x -- j*x ) ( F: i*r -- j*r )
  \ Give both stacks the depths that they had at T{ .
  begin depth start-depth @ > while drop repeat
  begin depth start-depth @ < while 0 repeat  empty-fstack ;

: error1 ( i*x c-addr u -- j*x )
  \ Print a message and the input line, and drop what the test has left.
  tester-prints? if type source type cr else 2drop then  empty-stack ;

' error1 error-xt !

: error ( i*x c-addr u -- j*x )
  \ Count a failure, and report it through ERROR-XT . The program will end with the status 1.
  1 #errors +!  1 exit-status !  2dup test-fails  error-xt @ execute ;

: testing ( "ccc<eol>" -- )
  \ Skip the rest of the line. If VERBOSE is on, print the line.
  verbose @ if source type cr then  source >in @ /string section-begins  source nip >in ! ;

\ Comparing floats.

true value exact? ( -- flag )  \ True if floats must have the same bits.
fvariable rel-near ( -- f-addr )  \ After SET-NEAR, how far floats may differ in proportion to their size.
fvariable abs-near ( -- f-addr )  \ After SET-NEAR, how far floats may differ in any case.
1e-12 rel-near f!  0e abs-near f!

: set-exact ( -- )
  \ Have floats count as the same only if their bits are.
  true to exact? ;

: set-near ( -- )
  \ Have floats count as the same if they are within REL-NEAR or ABS-NEAR .
  false to exact? ;

: fexactly= ( -- flag ) ( F: r1 r2 -- )
  \ True if the floats have the same bits.
  0e f~ ;

: fabs= ( -- flag ) ( F: r1 r2 -- )
  \ True if the floats are within ABS-NEAR .
  abs-near f@ f~ ;

: frel= ( -- flag ) ( F: r1 r2 -- )
  \ True if the floats are within REL-NEAR .
  rel-near f@ fnegate f~ ;

: fnearly= ( -- flag ) ( F: r1 r2 -- )
  \ True if the floats are within either tolerance.
  {: f: r1 f: r2 :}  r1 r2 fabs=  r1 r2 frel= or ;

: fconf= ( -- flag ) ( F: r1 r2 -- )
  \ Compare floats as SET-EXACT or SET-NEAR has chosen.
  exact? if fexactly= else fnearly= then ;

get-current  context @ set-current

: result ( u -- a-addr ) cells actual-results + ;
: fresult ( u -- f-addr ) floats actual-fresults + ;
: #results ( -- n ) actual-depth @ start-depth @ - ;
: #fresults ( -- n ) actual-fdepth @ start-fdepth @ - ;

: wrong-result ( i*x u -- j*x )
  \ Report that result u is not the one expected.
  >r s" INCORRECT RESULT " error
  tester-prints? if ." Actual result[" r@ 0 .r ." ]=" r@ result @ . cr then  rdrop ;

: compare-cells ( i*x -- j*x )
  \ Compare the cells on the stack with those that were put aside.
  depth actual-depth @ <> if s" WRONG NUMBER OF RESULTS: " error exit then
  #results 0 +do i result @ <> if i wrong-result leave then loop ;

: wrong-float ( i*x -- j*x ) s" INCORRECT FP RESULT: " error ;

: float-matches? ( u -- flag ) ( F: r -- ) fresult f@ fconf= ;

set-current

\ Tests that compare all their results at once.

: f{ ( -- )
  \ Begin the part of a test that is about floats.
  fdepth start-fdepth !  fcursor off ;

: f-> ( F: i*r -- )
  \ Put aside the floats that the code has left.
  fdepth actual-fdepth !  #fresults ?room  #fresults 0 +do i fresult f! loop ;

: f} ( F: i*r -- )
  \ Compare the floats that were put aside with these.
  fdepth actual-fdepth @ <> if s" WRONG NUMBER OF FP RESULTS: " error exit then
  #fresults 0 +do i float-matches? 0= if wrong-float leave then loop ;

: t{ ( -- )
  \ Begin a test:  T{ code -> results }T .
  r@ test-begins  depth start-depth !  depth actual-depth !  xcursor off  f{  fdepth actual-fdepth ! ;

: -> ( i*x -- ) ( F: i*r -- )
  \ Put aside what the code of a test has left.
  code-has-run  depth actual-depth !  #results ?room  #results 0 +do i result ! loop  f-> ;

: }t ( i*x -- ) ( F: i*r -- )
  \ End a test: report it unless the code left these results.
  comparison-begins compare-cells f} test-ends ;

\ Tests that name the kind of each result: X for a cell, and R for a float.

: xtester ( x -- )
  \ Compare the next cell that was put aside with x.
  depth 0=  xcursor @ #results >= or if
    s" NUMBER OF CELL RESULTS AFTER '->' BELOW ...}T SPECIFICATION: " error exit
  then
  xcursor @ result @ <> if s" INCORRECT CELL RESULT: " error then  1 xcursor +! ;

: ftester ( F: r -- )
  \ Compare the next float that was put aside with r.
  fdepth 0=  fcursor @ #fresults >= or if
    s" NUMBER OF FLOAT RESULTS AFTER '->' BELOW ...}T SPECIFICATION: " error
  else fcursor @ float-matches? 0= if wrong-float then then
  1 fcursor +! ;

: f...}t ( -- )
  \ Report a test unless FTESTER has compared all of its floats.
  fcursor @ #fresults <> if
    s" NUMBER OF FLOAT RESULTS BEFORE '->' DOES NOT MATCH ...}T SPECIFICATION: " error
  else fdepth start-fdepth @ <> if
    s" NUMBER OF FLOAT RESULTS BEFORE AND AFTER '->' DOES NOT MATCH: " error
  then then ;

: ...}t ( -- )
  \ End a test whose results XTESTER and FTESTER have compared.
  xcursor @ #results <> if
    s" NUMBER OF CELL RESULTS BEFORE '->' DOES NOT MATCH ...}T SPECIFICATION: " error
  else depth start-depth @ <> if
    s" NUMBER OF CELL RESULTS BEFORE AND AFTER '->' DOES NOT MATCH: " error
  then then  f...}t test-ends ;

get-current  context @ set-current

: compare-kinds ( i*x c-addr u -- j*x )
  \ The last letter stands for the topmost result.
  {: kinds u :}
  0 u -do kinds i + 1- c@ 'x' = if xtester else ftester then 1 -loop ;

: ending ( "name" -- )
  \ Define a word that ends a test whose results are of the kinds that its own name spells.
  create latest ,  does> ( i*x -- j*x ) >r comparison-begins r> @ name>string 2 - compare-kinds ...}t ;

set-current

ending x}t     ending r}t
ending xx}t    ending xr}t    ending rx}t    ending rr}t
ending xxx}t   ending xxr}t   ending xrx}t   ending xrr}t
ending rxx}t   ending rxr}t   ending rrx}t   ending rrr}t
ending xxxx}t  ending xxxr}t  ending xxrx}t  ending xxrr}t
ending xrxx}t  ending xrxr}t  ending xrrx}t  ending xrrr}t
ending rxxx}t  ending rxxr}t  ending rxrx}t  ending rxrr}t
ending rrxx}t  ending rrxr}t  ending rrrx}t  ending rrrr}t

previous previous  base !
