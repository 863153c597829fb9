\ Sorting cells: a merge sort, which is stable and takes n log n steps at worst.
\
\ Two sorted runs are merged into spare memory and then copied back. So the array always holds all of its cells,
\ even if the comparison throws.

base @ decimal
get-current  wordlist dup >order set-current

: merge ( a-addr1 a-addr2 a-addr3 spare xt -- )
  \ Merge the run from a-addr1 up to a-addr2 with the one from there up to a-addr3. In a tie the left one goes first.
  {: start middle end spare xt: before? :}
  middle @ middle cell- @ before? 0= if exit then
  start middle spare {: left right out :}
  begin
    right @ left @ before? if  right @ out !  cell +to right  else  left @ out !  cell +to left  then
    cell +to out
  left middle = right end = or until
  \ What remains of the right run is in its place already.
  left out middle left - move  spare start right start - move ;

: merge-sort ( a-addr u spare xt -- )
  {: start u spare order :}  u 2 < if exit then
  start u 2/ cells + {: middle :}
  start u 2/ spare order recurse  middle u u 2/ - spare order recurse
  start middle start u cells + spare order merge ;

set-current

: sort ( a-addr u xt -- )
  \ Sort u cells. Xt, ( x1 x2 -- flag ), is true if x1 goes before x2. Cells that tie keep their order.
  {: start u order :}  u cells allocate throw {: spare :}
  start u spare order ['] merge-sort catch  spare free throw  throw ;

previous  base !
