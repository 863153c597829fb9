\ The pictures in the kernel's source show what is really in memory.

internal-wordlist >order

: cells-at ( a-addr u -- x1 ... xu ) cells bounds ?do i @ cell +loop ;
: code ( xt u -- x1 ... xu ) swap body swap cells-at ;
: at ( xt u -- a-addr ) cells swap body + ;

testing headers.fs
: before ;
: sq dup * ;
t{ ' sq -11 cells + 2 s" sq" str= -> true }t
t{ ' sq -10 cells + @  ' sq -8 cells + @ -> ' before get-current }t
t{ ' sq -5 cells + 10 cells-at -> ' sq 3 at 0 0 0 $0102 docol 0 ' dup ' * ' exit }t

testing literals.fs
: pushes dup 42 s" Hi" ;
t{ ' pushes 6 code -> ' dup ' (lit) 42 ' (string) 2 'H' 'i' 8 lshift or }t

testing control.fs
: choice if dup else drop then swap ;
t{ ' choice 7 code -> ' (0branch) ' choice 5 at ' dup ' (branch) ' choice 6 at ' drop ' swap }t
: repeats begin dup while drop repeat swap ;
t{ ' repeats 7 code -> ' dup ' (0branch) ' repeats 6 at ' drop ' (branch) ' repeats 0 at ' swap }t

testing loops.fs
: counts 5 0 do i . loop dup ;
t{ ' counts 10 code -> ' (lit) 5 ' (lit) 0 ' (do) ' i ' . ' (loop) ' counts 5 at ' dup }t
: parameters 5 0 do rp@ 2 cells-at leave loop ;
t{ parameters -> 0 5 }t

testing colon.fs
: const create , does> @ ;  7 const seven
' seven >does @ constant part
t{ ' const 8 cells-at -> docol 0 ' create ' , ' (lit) part ' set-does> ' exit }t
t{ part 4 cells-at -> docol 0 ' @ ' exit }t
t{ ' seven 3 cells-at -> dodoes part 7 }t

testing exceptions.fs
create frame  8 cells allot
: copy-frame rp@ frame 8 cells move ;
: catches ['] copy-frame catch throw ;
catches
t{ frame @ @  frame 5 th@ frame @ - -> ' (uncatch) cell }t
t{ frame 3 th@ fp@ =  frame 4 th@ data-base = -> true true }t
t{ frame 6 th@  frame 7 th@ -> locals-top @ source-depth @ }t

previous
