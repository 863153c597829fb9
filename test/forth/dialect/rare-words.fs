\ Gforth's rarer words for numbers, strings, stacks, output and files. The tests run in an empty folder.

require ../../support/helpers.fs

testing division that says how it rounds
t{ -7 2 /mods  7 -2 /mods  -6 2 /mods  -7 -2 /mods  -7 2 /s  -7 2 mods -> -1 -3 1 -3 0 -3 -1 3 -3 -1 }t
t{ -7 2 /modf  -7 2 /f  -7 2 modf  -7 3 2 */f  -7 3 2 */modf -> 1 -4 -4 1 -11 1 -11 }t
t{ -7 3 2 */s  -7 3 2 */mods  -1 6 7 u*/mod  -1 -1 -1 u*/ -> -10 -1 -10 -1 6 um* 7 um/mod -1 }t
t{ #-7. 2 du/mod  #7. 2 du/mod  #5. -1 ?dnegate -> 1 -4 1 3 #-5. }t
staged/-size buffer: divisor
t{ 7 divisor /f-stage1m  -8 divisor /f-stage2m  -8 divisor modf-stage2m  -8 divisor /modf-stage2m -> -2 6 6 -2 }t
t{ 7 divisor u/-stage1m  9 divisor u/-stage2m  9 divisor umod-stage2m  9 divisor u/mod-stage2m -> 1 2 2 1 }t
t{ divisor staged/-divisor @  thrown 0 divisor /f-stage1m~ 0<> -> 7 true }t

testing rotating and shifting
t{ $18001 1 wrol  $8001 1 wror  $80000001 4 lrol  $80000001 4 lror  5 0 wrol -> 3 $c000 $18 $18000000 5 }t
t{ 1 min-n 1 drol  3 0 1 dror  1 2 bits drol  1 2 0 dror -> 3 0 1 min-n 2 1 1 2 }t
t{ #-8. 2 darshift  #8. 2 darshift  0 min-n bits darshift -> #-2. #2. min-n -1 }t

testing sizes and alignment
t{ /w /l /x  -9 float/  9 sfloat/  17 dfloat/ -> 2 4 8 -2 2 2 }t
t{ 3 waligned 5 laligned 9 xaligned 17 16 *aligned -> 4 8 16 32 }t
t{ xalign 1 c, walign here 7 and  lalign here 7 and  32 *align here 31 and -> 2 4 0 }t
t{ here dup 5 + ->here here swap - -> 5 }t
t{ here #-2. xd, xd@ xd>s -> #-2. }t
t{ $1234 pad be-w! pad c@ pad be-uw@  $12345678 pad be-l! pad c@ pad be-ul@ pad le-uw@ -> $12 $1234 $12 $12345678 $3412 }t
t{ 1 pad !  6 pad or!  5 pad and!  pad @+ swap pad -  255 pad c! pad sc@  2 pad c+! pad c@ -> 5 cell -1 1 }t
t{ 1 pad !  2 0 pad atomic?!@  3 1 pad atomic?!@  pad @ -> 1 1 3 }t

testing strings
t{ "Hello" "hE" capsstring-prefix?  "a Bc" "bC" capssearch -rot "Bc" str=  "ab" "abc" capssearch nip nip -> true true true false }t
t{ "a=" '=' $split nosplit? >r 2drop 2drop r>  "a" '=' $split nosplit? >r 2drop 2drop r> -> false true }t
t{ "€a" xc@+? rot drop  "\xffa" xc@+? rot drop -> 1 $20ac 1 invalid-char }t
variable text
t{ "hello" text $!  "XY" text 1 $over  "Q" text 7 $over  text $@ "hXYlo  Q" str= -> true }t

testing substitution
"a" "x" replaces  replacer: y "b" ;
t{ "%x%-%y%" $substitute -rot "a-b" str=  "%" $unescape "%%" str= -> 2 true true }t
t{ prints "<%x%>" .substitute .~<a>1 ~  "y" macros-wordlist find-name-in 0<> -> true true }t
t{ pad 300 2dup 'z' fill "long" replaces  "%long%%long%" $substitute rot drop -> 600 2 }t

testing stacks
4 stack: pile
t{ 1 pile >stack  2 pile >stack  0 pile >back  pile get-stack  pile stack# -> 0 1 2 3 3 }t
t{ pile stack> pile back> pile stack>  thrown pile stack>~ -> 2 0 1 -4 }t
t{ 5 6 5 3 pile set-stack  9 5 pile +after  pile get-stack -> 9 5 6 9 5 5 }t
t{ 9 pile -stack  pile get-stack  0 stack stack# -> 5 6 5 3 0 }t
' rec-number 1 rec-sequence: recs-of-mine
t{ ' rec-float ' recs-of-mine >body >back  ' rec-name ' recs-of-mine >body >stack  ' recs-of-mine get-recs
   -> ' rec-float ' rec-number ' rec-name 3 }t
t{ ' recs-of-mine >body dup stack> over back> rot stack# -> ' rec-name ' rec-float 1 }t
buffer% %allot constant growing
t{ growing init-buffer  100 growing adjust-buffer  growing 2@  3 growing adjust-buffer  growing 2@ -rot 3 roll = -> 3 100 true }t

testing printing floats
t{ prints 1e e. 0.1e e. 100e e. 1e21 e. -2.5e e. 0e e. 1.5e-7 e.~1e.1e100e1e21-2.5e0e1.5e-7~ -> true }t
t{ prints 1e15 e. 1e16 e. 0.00001e e. 123456789012345678e e.~1000000000000000e1e16.00001e123456789012345680e~ -> true }t
t{ prints pi 3 e.p 12345e 3 e.p 1234.6e 3 e.p 100e 2 e.p~3.14e1.23e41235e100e~ -> true }t
t{ prints 0.1e e.exact~.1000000000000000055511151231257827021181583404541015625e~ -> true }t
t{ precision 4 set-precision  prints 1500e fp. -0.025e fp. 1e fp. 1e40 fp.~1.500k -25.00m 1.000  10.00E39 ~ swap set-precision -> true }t
t{ "1,5" ',' >float1  "1.5" ',' >float1 -> true false 1.5e }t

testing the terminal
t{ [: 1 -2 at-deltaxy  0 3 at-deltaxy ;] $tmp "\e[1C\e[2A\e[3B" str= -> true }t
t{ [: "a\tb" typewhite 2 backspaces ;] $tmp " \t \b\b" str=  prints 5 3 hex.r~ $5~ -> true true }t
t{ prints error-color 1 . red >fg bold or attr! default-color~1 ~ -> true }t
t{ prints k-f1 k-shift-mask or fkey. space k-up simple-fkey-string type~k-f1 k-shift-mask or k-up~ -> true }t
t{ out drop cr ." abc" out @  cr out @ -> 3 0 }t
t{ maxdepth-.s @ >r  2 maxdepth-.s !  1 2 3 ' .s $tmp "2 3 " string-suffix?  r> maxdepth-.s ! -> 1 2 3 true }t

testing exceptions
t{ [: drop "one of three" ;] 3 exceptions  "after them" exception - -> 3 }t
t{ [: 5 fast-throw ;] catch-nobt  ' !!fixme!! catch 0<>  :noname 0 warning" none" ; execute -> 5 true }t

: write-text ( c-addr1 u1 c-addr2 u2 -- ) w/o create-file throw dup >r write-file throw r> close-file throw ;
: reading ( c-addr u -- fileid ) r/o open-file throw ;

testing reading files into string variables
variable lines
"one\n\nthree" "lines.txt" write-text
t{ "lines.txt" lines $[]slurp-file  lines $[]#  lines ' $[]. $tmp "one\n\nthree\n" str= -> 3 true }t
t{ "lines.txt" reading dup text $slurp close-file  "lines.txt" text $+slurp-file  text $@len -> 0 20 }t
pad 513 'x' fill  10 pad 512 + c!  pad 513 "long.txt" write-text
t{ "long.txt" lines $[]slurp-file  lines $[]#  0 lines $[]@ nip -> 1 512 }t

testing input from a file
"lines.txt" reading constant input
t{ [: key key? infile-id pad 9 accept ;] input infile-execute  infile-id -> 'o' true input 2 stdin }t
t{ input key?-file  ' key-ior input infile-execute  input close-file -> true 10 0 }t

testing search paths
variable folders
t{ folders path= nowhere|~+  folders path+ more  [: folders .path ;] $tmp "nowhere ~+ more " str= -> true }t
t{ "lines.txt" folders open-path-file >r basename "lines.txt" str= swap close-file r> -> true 0 0 }t
t{ "none.txt" folders open-path-file 0<>  folders clear-path  thrown "lines.txt" folders file>path~ 0<> -> true true }t
t{ "./a" absolute-file?  "a/b" absolute-file?  "~a" absolute-file? -> true false true }t
t{ "helpers.fs" ' file>fpath catch nip nip 0<> -> true }t
fpath path+ ./../../support
t{ "helpers.fs" file>fpath basename "helpers.fs" str=  "helpers.fs" included? -> true true }t

testing comma-separated values
"a,\"b,\"\"c\"\"\"\r\n,x\n" "table.csv" write-text
: .field ( c-addr u column line -- ) . . type '|' emit ;
t{ prints "table.csv" ' .field read-csv~1 0 a|1 1 b,"c"|2 0 |2 1 x|~ -> true }t
"\xff\xfea\z,\z\xe9\z\r\z\n\z" "wide.csv" write-text  "a,\"b\nc,d\n" "open.csv" write-text
t{ prints "wide.csv" ' .field read-csv~1 0 a|1 1 é|~  thrown "open.csv" :noname 2drop 2drop ; read-csv~ -> true -39 }t
t{ prints "a\"b" .quoted-csv~"a""b"~ -> true }t

testing locales
l" bank" constant bank  locale: de  locale: de_AT
t{ locales:de "Bank" bank locale!  locales:de_AT bank locale@ "Bank" str=  bank native@ "bank" str= -> true true }t
t{ locales:default bank locale@ "bank" str=  :noname l" bank" ; execute -> true bank }t
"program,fr\nbank,banque\n" "french.csv" write-text  locale-csv french.csv
t{ locales:fr bank locale@ "banque" str= -> true }t
locale-csv-out all.csv
t{ "all.csv" slurp-file "\"bank\",\"\",\"Bank\",\"\",\"banque\"" search nip nip -> true }t

testing blocks
use first.fb
: block! ( c-addr u n -- ) block dup 1024 blank swap move update ;
t{ "1 +load 1 2 +thru" 1 block!  "2" 2 block!  "3" 3 block!  3 updated?  flush 3 updated? -> true false }t
t{ use second.fb  "first.fb" block-included -> 2 2 3 }t
t{ use first.fb  1 block-offset !  3 block c@  flush 0 block-offset ! -> '2' }t

testing the command line as C has it
t{ argv @ @ cstring>sstring 0 arg str= -> true }t

testing a word of Gforth that is not there can be named, and only running it throws
: ends-in-code ( -- ) postpone ;code ;
: code-token ( -- xt ) ['] code ;
t{ ' ends-in-code catch  code-token catch -> -13 -13 }t
t{ :noname s" : t postpone no-such-word ;" evaluate ; catch -> -13 }t
t{ :noname s" : t ['] newtask ;" evaluate ; catch -> -13 }t

testing walking a wordlist
wordlist constant pair
t{ pair latest-name-in -> 0 }t
t{ :noname pair set-current ['] latest-name catch forth-wordlist set-current ; execute -> -13 }t
pair set-current  : older ( -- ) ;  : newer ( -- ) ;  :noname ; drop  latest-name  forth-wordlist set-current
constant newest-of-pair
t{ newest-of-pair name>string s" newer" str= -> true }t
t{ prints pair ' id. map-wordlist~newer older ~ -> true }t

testing .ADDR. and CTRL
create place-of-16 16 allot
t{ prints ' dup .addr. place-of-16 .addr. place-of-16 10 + .addr. 5 .addr.~`dup <place-of-16> <place-of-16+$A> $5 ~ -> true }t
t{ ctrl a ctrl ? :noname ctrl [ ; execute -> 1 127 27 }t

testing N>R outside a definition
t{ 5 6 2 n>r r@ 7 nr> -> 2 7 5 6 2 }t

testing small words that Gforth's manual omits
t{ 'a' pad c!+  $20ac swap u8!+ pad -  pad c@  pad 1+ u8@+ nip -> 4 'a' $20ac }t
t{ s" 2.5" sfnumber f2* f>s  s" x" sfnumber -> true 5 false }t
t{ 1 ?stack -> 1 }t
t{ prints 3 zeros -1 zeros~000~ -> true }t

testing the files of compat/ whose words are built in
t{ s" compat/required.fs" ' included catch  s" compat/none.fs" ' included catch nip nip -> 0 -38 }t

testing code that is laid down by hand
require code.fs
: sign-of ( n1 -- n2 )
  0< [ ' ?branch compile, here 0 , ]  [ ' lit compile, -1 , ' branch compile, here 0 , here rot ! ]  1 [ here swap ! ] ;
t{ -5 sign-of 5 sign-of -> -1 1 }t
t{ :noname s" lit" evaluate ; catch -> -14 }t
get-current init-asm definitions  : nop, ( -- n ) $90 ;  previous set-current
t{ [defined] nop,  also assembler nop, previous -> false $90 }t
t{ ' + is discode  1 2 discode -> 3 }t

testing R@ outside a definition, with nothing put there
t{ r@ 0<> -> true }t

testing the factors of Gforth that programs use
t{ s" abc" +string string- s" b" str= -> true }t
t{ \"-parse a\tb" s\" a\tb" str= -> true }t
t{ (') dup  :noname [(')] dup ; execute  s" dup" forth-wordlist (search-wordlist) -> ``dup dup dup }t
t{ 5 ?found  0 ' ?found catch nip -> 5 -13 }t
t{ s" €" drop u8@ dup u8len -> $20ac 3 }t
