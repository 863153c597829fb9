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
