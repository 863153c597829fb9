\ Closures: quotations that take values along from where they are made.
\
\ A closure is a nameless word, made at run time, whose body holds the values and whose DOES> action
\ is the quotation. That starts by pushing them. After it comes the code that makes the closure:
\
\   (branch) ──► [ push the values  …  exit ]  (lit) quotation  get memory  new-closure  store the values

internal

\ Of a header a closure needs the last cells, which COMPILE, and TO read.
6 cells constant /closure-header ( -- u )

$c5000009 constant closure-tag ( -- x )

: new-closure ( xt1 addr -- xt2 )
  \ Make the memory at addr a word whose action is the quotation xt1.
  dup /closure-header erase  /closure-header +  dodoes over !  tuck >does ! ;

: closure-size ( #cells #floats -- u )
  \ The size of a closure that holds so many values.
  floats swap cells + /closure-header body + ;

: unpack, ( #cells #floats -- )
  \ Compile code, ( a-addr -- i*x a-addr ) ( F: -- j*r ), that pushes the values in a closure's body. The
  \ floats come first there.
  {: #cells #floats :}
  #floats 0 ?do i floats postpone literal  ]] over + f@ [[ loop
  #cells 0 ?do i cells #floats floats + postpone literal  ]] over + @ swap [[ loop ;

: pack, ( #cells #floats -- )
  \ Compile code, ( i*x xt -- xt ) ( F: j*r -- ), that stores them.
  {: #cells #floats :}
  0 #floats -do i 1- floats body postpone literal  ]] over + f! [[ 1 -loop
  0 #cells -do postpone tuck  i 1- cells #floats floats + body postpone literal  ]] + ! [[ 1 -loop ;

public

: free-closure ( xt -- )
  \ Give back the memory of a closure that was made on the heap.
  /closure-header - free throw ;

internal

\ Each of these compiles, for a size, ( xt -- xt addr ): the code that gets a closure's memory.

: allot-closure ( u -- addr ) falign  here (forget-native)  claim ;

: in-frame, ( u -- ) s" (closure)[" rot new-buffer use-local ;
: in-dictionary, ( u -- ) postpone literal postpone allot-closure ;
: on-heap, ( u -- ) postpone literal ]] allocate throw [[ ;

: on-heap-once, ( u -- )
  \ The same as on-heap, . By this xt, begin-closure knows that the closure must free itself.
  on-heap, ;

: from-xt, ( u -- ) postpone literal ]] rot execute [[ ;

\ Beneath the quotation-sys of a closure lie its counts of cells and floats, one of those words, and a tag.
: begin-closure ( #cells #floats xt -- closure-sys )
  {: #cells #floats place :}
  #cells #floats place closure-tag begin-inner  #cells #floats unpack,
  place ['] on-heap-once, = if ]] body> free-closure [[ else postpone drop then ;

: end-closure ( closure-sys | -- )
  \ If the quotation that has just ended is a closure's, compile the code that makes the closure.
  depth opening-depth @ > if dup closure-tag = else false then  0= if exit then
  drop >r  2dup closure-size r> execute  postpone new-closure  pack, ;

' end-closure is quotation-ended

: closure-place ( c-addr u -- xt | 0 )
  \ What a name that ends the locals of a closure stands for.
  {: d: ending :}
  ending s" :}l" name= if ['] in-frame, exit then
  ending s" :}d" name= if ['] in-dictionary, exit then
  ending s" :}h" name= if ['] on-heap, exit then
  ending s" :}h1" name= if ['] on-heap-once, exit then
  ending s" :}xt" name= ['] from-xt, and ;

: +declared ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  \ Append a name and a space to the text of a declaration.
  concatenate s"  " concatenate ;

: read-enclosed ( "names" -- c-addr u #cells #floats xt )
  \ The locals of a closure are read first and declared later, since the code that pushes them comes before.
  0 0 0 0 {: d: names #cells #floats :}
  begin next-declared 2dup closure-place 0= while  2dup s" --" str= 0= while
    2dup find-kind ?dup if >r names 2swap +declared next-declared r> else names 2swap cell-kind then
    dup kind-cells #cells + to #cells  kind-floats #floats + to #floats  +declared to names
  repeat  begin 2drop declaration next-word 2dup closure-place until  then
  closure-place >r  names s" }" concatenate #cells #floats r> ;

public

: [{: ( C: "names :}place" -- closure-sys ) ( i*x -- xt )
  \ Start a closure, up to ;] , whose locals take their values now. They end in :}l :}d :}h :}h1 or :}xt .
  read-enclosed 4 roll 4 roll 2>r  begin-closure  2r> [: declare-taken 2drop ;] execute-parsing
; immediate compile-only

: [n:l ( C: -- closure-sys ) ( x -- xt )
  \ Start a closure that pushes x, and lasts until this word returns.
  1 0 ['] in-frame, begin-closure ; immediate compile-only

: [n:d ( C: -- closure-sys ) ( x -- xt )
  \ Start a closure that pushes x, and lies in the dictionary.
  1 0 ['] in-dictionary, begin-closure ; immediate compile-only

: [n:h ( C: -- closure-sys ) ( x -- xt )
  \ Start a closure that pushes x, and lies on the heap until FREE-CLOSURE .
  1 0 ['] on-heap, begin-closure ; immediate compile-only

: [n:h1 ( C: -- closure-sys ) ( x -- xt )
  \ Start a closure that pushes x, and is freed when it has run once.
  1 0 ['] on-heap-once, begin-closure ; immediate compile-only

: [d:l ( C: -- closure-sys ) ( xd -- xt )
  \ Start a closure that pushes xd, and lasts until this word returns.
  2 0 ['] in-frame, begin-closure ; immediate compile-only

: [d:d ( C: -- closure-sys ) ( xd -- xt )
  \ Start a closure that pushes xd, and lies in the dictionary.
  2 0 ['] in-dictionary, begin-closure ; immediate compile-only

: [d:h ( C: -- closure-sys ) ( xd -- xt )
  \ Start a closure that pushes xd, and lies on the heap until FREE-CLOSURE .
  2 0 ['] on-heap, begin-closure ; immediate compile-only

: [d:h1 ( C: -- closure-sys ) ( xd -- xt )
  \ Start a closure that pushes xd, and is freed when it has run once.
  2 0 ['] on-heap-once, begin-closure ; immediate compile-only

: [f:l ( C: -- closure-sys ) ( -- xt ) ( F: r -- )
  \ Start a closure that pushes r, and lasts until this word returns.
  0 1 ['] in-frame, begin-closure ; immediate compile-only

: [f:d ( C: -- closure-sys ) ( -- xt ) ( F: r -- )
  \ Start a closure that pushes r, and lies in the dictionary.
  0 1 ['] in-dictionary, begin-closure ; immediate compile-only

: [f:h ( C: -- closure-sys ) ( -- xt ) ( F: r -- )
  \ Start a closure that pushes r, and lies on the heap until FREE-CLOSURE .
  0 1 ['] on-heap, begin-closure ; immediate compile-only

: [f:h1 ( C: -- closure-sys ) ( -- xt ) ( F: r -- )
  \ Start a closure that pushes r, and is freed when it has run once.
  0 1 ['] on-heap-once, begin-closure ; immediate compile-only
