\ Gforth's small words, strings, output and files. The tests run in an empty folder.

require ../../support/helpers.fs

testing stacks and numbers
t{ 0 1 2 3 under+ third fourth -> 0 4 2 0 0 }t
t{ 1 2 true select  $f0 $0f $3c mux  -5 sgn 0 sgn 0 0<= 0 0>= -> 1 $33 -1 0 true true }t
t{ -1 2 u/mod  min-n 1+ 1 rol  min-n 1+ 1 ror  5 0 rol -> 1 max-n 3 min-n 2/ 5 }t
t{ 0 log2 1 log2 -1 log2 1000 log2  8 ctz 0 ctz  5 >pow2 8 pow2? 0 pow2? -> -1 0 bits 1- 9 3 bits 8 true false }t
t{ 3. bits 1- dlshift  3. bits dlshift  0 3 bits 1+ drshift  3. 0 drshift -> min-n 1 0 3 1. 3. }t
t{ 1. 2. d<>  1. 2. d>  2. 2. d>=  -1. 1. du>  -1 0 d0> -> true false true true true }t
t{ 9 8 naligned  8 8 naligned  -1 cells cell/  sp@ sp0 @ swap - -> 16 8 -1 3 cells }t
t{ 7 pad 2 th!  pad 2 cells + @  pad 2 th@ -> 7 7 }t

testing floats
t{ 1e 2e 3e fthird 3 fpick ffourth -> 1e 2e 3e 1e 1e 2e }t
t{ :noname 80 0 do 79 i - s>f loop  true 80 0 do i fpick f>s i = and loop  fclearstack ; execute -> true }t
t{ nan nan f<=  nan nan f<>  1e 1e f>=  0e f0> -> false true true false }t
t{ 3e 0e fcopysign  3e -2e fcopysign -> 3e -3e }t
t{ 3e -0e fcopysign  4e 1/f  :noname 2e f>r 1e fr@ fr> ; execute -> -3e 0.25e 1e 2e 2e }t
create xs 1e f, 2e f,  create ys 3e f, 4e f,
t{ xs 8 ys 8 2 v*  2e xs 8 ys 8 2 faxpy  ys float+ f@ -> 11e 8e }t

testing a float in a field
t{ prints 12.3456e 8 2 1 f.rdp -0.5e 4 2 1 f.rdp 9.996e 6 2 1 f.rdp~   12.35-.50 10.00~ -> true }t
t{ prints 0.0006e 6 3 0 f.rdp 0.00004e 6 3 0 f.rdp 0.0123e 6 3 0 f.rdp~ 0.001 0.000 0.012~ -> true }t
t{ prints 0.0006e 7 3 1 f.rdp 12345678e 7 3 1 f.rdp 9.9999e9 6 0 1 f.rdp~6.00E-41.235E71.0E10~ -> true }t
t{ prints 1e-100 4 2 1 f.rdp infinity 5 1 1 f.rdp 0e 5 2 1 f.rdp~****inf   0.00~ -> true }t

testing strings
t{ s" a.fs" s" .fs" string-suffix?  s" s" s" .fs" string-suffix?  s" a" s" b" str< -> true false true }t
t{ s" aB" s" Ab" capscompare  s" a" s" B" capscompare  s" ab" s" A" capscompare -> 0 -1 1 }t
t{ s" a/b/c" '/' scan-back nip  s" a,bc" ',' $split nip rot drop  s" a" ',' $split 2nip nip -> 4 1 2 0 }t
t{ s" ab" pad place  s" c" pad +place  pad count s" abc" str= -> true }t
t{ s" xy" pad 1+ 3 insert  pad count s" xya" str=  pad 1+ 3 1 delete  pad count s" ya " str= -> true true }t
t{ here ," abcd" count s" abcd" str=  s\" ab\z" drop cstring>sstring nip -> true 2 }t
t{ s" a" s" b" s+ s" c" append 2dup s" abc" str= nip swap free -> true 0 }t

testing string variables
$variable text  $[]variable list-of
t{ text $@len  s" one" text $!  ',' text c$+!  text $@ text $+!  text $@ s" one,one," str= -> 0 true }t
t{ s" 1" text 1 $ins  text 4 99 $del  text $@ s" o1ne" str= -> true }t
t{ text $@ 1 /string text $!  text 'n' ' nip $iter  text $free text @ -> 1 1 0 }t
t{ s" bb" 1 list-of $[]!  s" c" list-of $+[]!  list-of ' nip $[]map  7 list-of $[]@ nip -> 0 2 1 0 }t
t{ list-of $[]free list-of $[]# -> 0 }t

testing output
t{ prints 255 hex. hex $10 dec. decimal 18446744073709551615. ud. .\" a\x42"~$FF 16 18446744073709551615 aB~ -> true }t
t{ prints 1. <<# #s 2. <<# #s #> type #>> #> type #>>~21~ -> true }t
t{ [: 1 . 5 throw ;] ' >string-execute catch nip  prints 2 .~2 ~ -> 5 true }t
t{ form -> 24 80 }t

testing files
s" out.txt" w/o create-file throw constant out
t{ [: 3000 0 do ." ab" loop ;] out outfile-execute  out close-file -> 0 }t
t{ s" out.txt" slurp-file nip  thrown s" absent" slurp-file~ -> 6000 -38 }t
t{ s" out.txt" r/o open-file throw dup key-file swap dup file-eof? swap slurp-fid nip -> 'a' false 5999 }t
t{ s" a/b.c" 2dup dirname nip -rot basename nip  sourcefilename basename s" library.fs" str= -> 2 3 true }t
t{ s" ../../support/helpers.fs" included?  s" out.txt" included? -> true false }t

testing random numbers, from a library that is built in
require random.fs
t{ 7 seed! rnd 7 seed! rnd =  rnd rnd = -> true false }t
: faces ( -- x ) 0 200 0 do 1 6 random lshift or loop ;
t{ faces -> %111111 }t
: bits-seen ( -- x1 x2 ) 0 -1 100 0 do rnd tuck and >r or r> loop ;
t{ bits-seen -> -1 0 }t

testing the words that Forth-2012 has dropped
t{ 0. s"  12x" drop convert c@ -> 12. 'x' }t
t{ tib #tib @ -> source }t
