\ The Locals word set, and quotations.

require ../../support/helpers.fs

testing the order of declarations
t{ 1 2 :noname {: a b | c -- anything at all :} b a c ; execute -> 2 1 0 }t
t{ 1 2 :noname locals| a b | a b ; execute -> 2 1 }t
: local ( "name" -- ) parse-name (local) ; immediate
: end-locals ( -- ) 0 0 (local) ; immediate
t{ 1 2 :noname local a local b end-locals a b ; execute -> 2 1 }t
: spread ( n1 n2 -- n3 ) {: a  \ the first
    b ( the second ) :} a b - ;
t{ 5 3 spread -> 2 }t

testing a local hides a word or a number, in its definition alone
t{ 1 2 :noname {: swap 7 :} 7 SWAP ; execute swap -> 1 2 }t

testing each call has its own locals
: fib ( n1 -- n2 ) {: n :} n 2 < if n exit then  n 1- recurse n 2 - recurse + ;
t{ 15 fib -> 610 }t
: adder ( n "name" -- ) {: n :} create n , does> ( n1 -- n2 ) {: n body :} n body @ + ;
3 adder 3+
t{ 4 3+ -> 7 }t
t{ 5 :noname {: a :} 9 [: {: b :} b throw ;] catch nip a ; execute -> 9 5 }t

testing locals beside loops and the return stack
t{ 4 :noname {: n | sum :} n 0 do sum i + to sum loop sum ; execute -> 6 }t
t{ :noname 1 >r 2 {: a :} r> a ; execute -> 1 2 }t
t{ :noname 3 0 do {: | fresh :} fresh 9 to fresh loop ; execute -> 0 0 0 }t

testing locals with an address give up their room on every way out
internal-wordlist >order  : top ( -- addr ) locals-top @ ;  previous
: balanced? ( i*x xt -- j*x flag ) top >r execute top r> = ;
: early ( flag -- n ) 1 {: flag w^ a :} flag if a @ exit then  2 {: w^ b :} a @ b @ + ;
: sometimes ( flag -- ) if {: | b[ 40 ] :} then ;
: rounds ( -- flag ) 0 3 0 do i {: w^ a :} i if a = else drop a then  i 1 = if drop a then loop ;
: back-to-exit ( -- n ) 0 begin dup 3 = if exit then {: w^ a :} a @ 1+ again ;
: failing ( -- ) {: | w^ a :} 7 throw ;
: maker ( n "name" -- ) {: w^ a :} create a @ , does> {: w^ b :} b @ @ ;
: outer ( -- n1 n2 ) 1 {: w^ a :} [: 2 {: w^ b :} b @ ;] execute a @ ;
t{ true ' early balanced?  false ' early balanced? -> 1 true 3 true }t
t{ true ' sometimes balanced?  false ' sometimes balanced?  ' rounds balanced? -> true true true true }t
t{ ' back-to-exit balanced?  ' outer balanced? -> 3 true 2 1 true }t
t{ :noname ['] failing catch ; balanced? -> 7 true }t
t{ :noname top try failing 0 restore drop endtry top = ; execute -> true }t
t{ :noname top try failing 0 endtry-iferror then drop top = ; execute -> true }t
t{ 5 ' maker balanced? five  ' five balanced? -> true 5 true }t

testing each call has its own locals with an address, and buffers start as zeros
: total ( n -- n ) {: w^ n | b[ 100 ] :} b[ 99 + c@  1 b[ 99 + c!  n @ if n @ 1- recurse + then  n @ + ;
t{ 100 total  100 total -> 5050 5050 }t
: bottomless ( -- ) {: | b[ 500000 ] :} recurse ;
t{ :noname ['] bottomless catch ; balanced? -> -286 true }t
t{ thrown : t {: | a[ 1000000 ] b[ 100000 ] :} ;~ thrown : t {: | a[ -1 ] :} ;~ -> -280 -280 }t

testing limits and mistakes
: many, ( n -- ) 0 do 1 postpone literal s" x" (local) loop ;
t{ :noname [ 256 many, ] x ; execute -> 1 }t
t{ thrown : t [ 5000 many, ] ;~ thrown : t {: a~ thrown : t {: a :} [ a ] ;~ -> -280 -39 -14 }t
t{ thrown ] {: a :}~ thrown : t {: a :} ['] a ;~ -> -14 -14 }t

testing quotations
t{ :noname 1 [: 2 [: 3 ;] ;] 4 ; execute swap execute execute -> 1 4 2 3 }t
t{ :noname 3 0 do i 1 = if [: 9 0 do i 2 = if leave then i loop ;] execute leave then loop ; execute -> 0 1 }t
t{ :noname [: dup if 1- recurse 2 + then ;] ; execute 3 swap execute -> 6 }t
t{ 1 :noname {: a :} 2 [: {: a :} a ;] execute a ; execute -> 2 1 }t
t{ :noname [: create 5 , does> @ 1+ ;] ; execute execute made  made -> 6 }t
t{ thrown : t [: does> ;~ -> -22 }t
t{ thrown : t {: hidden :} [: hidden ;] ;~ -> -13 }t
t{ thrown : t [: ;~ thrown : t ;] ;~ thrown : t [: if ;] then ;~ -> -22 -22 -22 }t

testing a quotation leaves the most recent definition alone
: at-once ( -- n ) [: 8 ;] execute ; immediate
t{ :noname at-once literal ; execute -> 8 }t
create doubled 21 ,  [: @ 2* ;] set-does>
t{ doubled -> 42 }t
