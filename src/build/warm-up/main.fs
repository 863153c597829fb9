\ What programs usually ask of the system. The build runs this, and compiles the system's words that it
\ has used to WebAssembly; see ../native-system.ts. Nothing depends on it but speed.

\ Loading source: some real programs, and the ways of defining things that those do not use.

require lib/test/ttester.fs
require lib/mini-oof.fs
require examples/turtle.fs
require languages/fp/heap.fs
require languages/fp/slots.fs
require languages/fp/objects.fs
require languages/fp/printing.fs

: define ( -- ) s" marker gone" evaluate  s" definitions.fs" included  s" gone" evaluate ;

\ Numbers, strings, memory and files.

create line ( -- c-addr ) 256 allot

: print-numbers ( n -- )
  dup . dup u. dup 8 .r dup 8 u.r dup negate . dup s>d d.  dup 0 <# # #s '#' hold #> type
  space 2 spaces 'x' emit cr  s>f 7e f/ f. ;

: read-numbers ( -- )
  0. s" 1234 5" >number 2drop 2drop  s" -77" s>number? drop 2drop  s" 42" evaluate drop ;

: compute ( n -- )
  dup 7 3 */ drop  dup 7 3 */mod 2drop  dup s>d 5 sm/rem 2drop  dup 1 m* 2dup d+ dabs 3 4 m*/ 2drop drop ;

: use-strings ( -- )
  s" the quick brown fox " 2dup line swap cmove  2dup line swap cmove>  2dup line place  -trailing
  2dup s" brown" search drop 2drop  2dup s" the slow" compare drop  2dup bl scan bl skip 2drop
  2dup s" the" string-prefix? drop  2dup 2dup str= drop  2dup find-name drop  save-mem drop free throw ;

: use-heap ( n -- ) 15 and 8 * 8 + dup allocate throw swap 2* resize throw free throw ;

: write-lines ( -- )
  s" lines.txt" w/o create-file throw  100 0 do s" a line of text" 2 pick write-line throw loop
  close-file throw ;

: read-lines ( -- )
  s" lines.txt" r/o open-file throw >r  begin line 200 r@ read-line throw nip 0= until  r> close-file throw ;

: everyday ( n -- ) dup print-numbers read-numbers dup compute use-strings use-heap ;

: warm-up ( -- ) write-lines read-lines  20 0 do define loop  100 0 do i 997 * ['] everyday catch throw loop ;

warm-up
