\ Value fields, kinds of value that a program defines, and the recognizers beyond numbers and strings.

require ../../support/helpers.fs

testing value fields of each size
0 cvalue: .c  scvalue: .sc  wvalue: .w  swvalue: .sw  lvalue: .l  slvalue: .sl  addressable: value: .n
  2value: .d  fvalue: .f  sfvalue: .sf  dfvalue: .df  zvalue: .z  constant /all
create all /all allot  all /all erase
t{ -1 all to .c  -1 all to .sc  -1 all to .w  -2 all to .sw  all .c all .sc all .w all .sw -> 255 -1 65535 -2 }t
t{ 2 all +to .c  3 all +to .sw  -1 all to .l  -5 all to .sl  1 all +to .sl  all .c all .sw all .l all .sl -> 1 1 $ffffffff -4 }t
t{ :noname 5 all to .n  2 all +to .n  all .n  all addr .n @ ; execute -> 7 7 }t
t{ -1 0 all to .d  1 0 all +to .d  all .d -> 0 1 }t
t{ 1e all to .f  2e all +to .f  0.5e all to .sf  1e all +to .sf  4e all to .df  all .f all .sf all .df -> 3e 1.5e 4e }t
t{ 1e 2e all to .z  10e 20e all +to .z  all .z -> 11e 22e }t

testing fields for strings, arrays and tokens
0 $value: .text  value[]: .cells  $value[]: .texts  defer: .act  constant /rest
create rest /rest allot  rest /rest erase
t{ "ab" rest to .text  "cd" rest +to .text  rest .text "abcd" str= -> true }t
t{ 5 2 rest to .cells  1 2 rest +to .cells  2 rest .cells  3 rest .cells -> 6 0 }t
t{ "a" 1 rest to .texts  "b" 1 rest +to .texts  1 rest .texts "ab" str=  0 rest .texts nip -> true 0 }t
t{ ' negate rest is .act  5 rest .act  rest action-of .act -> -5 ' negate }t
t{ ' abs rest ' .act defer!  rest ' .act defer@ -> ' abs }t
t{ 2 cells extend-structure /longer field: >third end-structure  /longer 0 >third -> 3 cells 2 cells }t

testing a kind of value of the program's own
: add-pair ( d a-addr -- ) dup >r 2@ d+ r> 2! ;
to-table: pair-table 2! add-pair
' >body pair-table to-class: pair-class
: pair-value ( d "name" -- ) create 2,  ['] 2@ set-does>  ['] pair-class set-to ;
#5. pair-value five
t{ #2. +to five five  :noname #1. to five five ; execute -> #7. #1. }t
t{ thrown ' dup is five~ -> -21 }t
t{ 1 [noop] :noname [noop] ; execute -> 1 }t

testing the address of a value
5 addressable: value apples  1e 2e zvalue point  "a" $value word
t{ 6 addr apples !  apples  ' apples >addr @ -> 6 6 }t
t{ 1e 1e +to point point  "b" +to word word "ab" str= -> 2e 3e true }t
: bump ( n1 -- n2 ) {: n :} 10000 0 do 1 addr n +! n drop loop n ;
t{ 5 bump -> 10005 }t

testing more kinds of local
t{ :noname {: z: a | z: b :} a +to b a +to b b ; 1e 2e execute -> 2e 4e }t
t{ :noname {: z^ a :} a f@ a float+ f@ ; 1e 2e execute -> 1e 2e }t
t{ :noname {: xt: act :} action-of act  ['] abs is act  -3 act ; ' negate swap execute -> ' negate 3 }t

testing deferred words for a while
defer hook  ' 1+ is hook
: restore-hook ( -- ) preserve hook ;
t{ 5 ' 2* ' hook ' hook wrap-xt hook -> 11 }t
:is hook 3 + ;
t{ 1 hook  restore-hook 1 hook -> 4 2 }t

testing recognizers for TO and its like
t{ 5 ->apples 2 +>apples apples '>apples @ -> 7 7 }t
t{ ' negate =>hook @>hook -> ' negate }t
t{ :noname {: n :} 2 +>n n ->apples apples ; 1 swap execute -> 3 }t
: store-apples ( -- ) postpone ->apples ; immediate
t{ :noname 9 store-apples apples ; execute -> 9 }t
t{ thrown ->nothing~  thrown ->dup~ -> -13 -13 }t

testing words of a vocabulary
vocabulary outer  in outer vocabulary inner
also outer  in inner : deep 4 ;  previous  3 in outer constant shallow
t{ outer:shallow outer:inner:deep  1 forth:dup  ' outer:shallow execute -> 3 4 1 1 3 }t
t{ environment:max-char  thrown outer:dup~  thrown dup:dup~  thrown outer:~ -> 255 -13 -13 -13 }t

testing bodies, the environment, and naming a recognizer
create row 1 , 2 c,
t{ <row>  <row+3>  <apples> @  thrown <row+x>~ -> row row 3 + apples -13 }t
t{ ${PATH} "PATH" getenv str=  :noname ${NO_SUCH_VARIABLE} nip ; execute -> true 0 }t
: cafe ( -- n ) 1 ;
t{ hex num?cafe decimal  float?123.  thrown float?x~ -> $cafe 123e -13 }t

testing more ways to write a number
t{ 1_000 $ff_ff #1_0. -> 1000 65535 #10. }t
t{ 6k5 23% -2m5 3h 1X -> 6500e 0.23e -0.0025e 300e 1e18 }t
t{ 1e+2ei -1.5e-3-4ei -> 1e 2e -1.5e-3 -4e }t
t{ thrown 1k5k~  thrown k5x~  thrown 2ei~ -> -13 -13 -13 }t
t{ false to .-is-dcell?  1.5 #2.  true to .-is-dcell?  3. -> 1.5e #2. #3. }t

testing filters of recognizers
t{ "dup" rec-forth-nt?  "12" rec-forth-nt?  "1e" rec-forth-nt? -> "dup" find-name 0 0 }t
t{ "12" [: dup translate-cell = ;] ' rec-number rec-filter -> 12 translate-cell }t
t{ thrown translate-none ?rec-found~ -> -13 }t
