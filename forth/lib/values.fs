\ Arrays, matrices and strings that are values: the name fetches, TO stores, +TO adds, and every index
\ is checked. The words are those of Nick J. Nelson, "Extending the VALUE concept", EuroForth 2020.
\
\ An index runs from 0 to the size that was given, both included, so a program may count from 0 or from 1.

base @ decimal
get-current  internal-wordlist >order  wordlist dup >order set-current

index-out-of-range message: index out of range
string-does-not-fit message: the string is too long

\ The body of each such value starts with these cells. The elements follow, row by row.
0
field: last-row ( body -- a-addr )
field: last-column ( body -- a-addr )
field: capacity ( body -- a-addr )  \ Of a string.
field: /element ( body -- a-addr )
0 +field elements ( body -- addr )
drop

: .value-name ( body -- ) body> name>string type ;

: bad-index ( n u body -- )
  \ Throw, because index n is not from 0 to u.
  [: {: index last body :}
    index .decimal ." , and " body .value-name ."  has 0 to " last .decimal ;] $tmp
  index-out-of-range throw-with ;

: ?index ( n u body -- n )
  \ Throw unless n is from 0 to u.
  third third u> if bad-index 0 else 2drop then ;

: row ( n body -- u )
  \ The index n, once it has been checked against the number of rows.
  dup last-row @ swap ?index ;

: place-in-matrix ( n1 n2 body -- u )
  \ The number of the element in row n1 and column n2, both of which are checked.
  {: n1 n2 body :}  n1 body row  body last-column @ 1+ *  n2 body last-column @ body ?index + ;

: cell-at ( n body -- a-addr ) tuck row cells + elements ;
: float-at ( n body -- f-addr ) tuck row floats + elements ;
: cell-at-2 ( n1 n2 body -- a-addr ) dup >r place-in-matrix cells r> + elements ;
: float-at-2 ( n1 n2 body -- f-addr ) dup >r place-in-matrix floats r> + elements ;
: string-at ( n body -- a-addr ) tuck row over /element @ * + elements ;

: fetch-cell ( n body -- x ) cell-at @ ;
: fetch-float ( n body -- ) ( F: -- r ) float-at f@ ;
: fetch-cell-2 ( n1 n2 body -- x ) cell-at-2 @ ;
: fetch-float-2 ( n1 n2 body -- ) ( F: -- r ) float-at-2 f@ ;

:noname ( n xt -- a-addr ) body cell-at ;          cell-table   to-class: cell-array ( -- a-addr )
:noname ( n xt -- f-addr ) body float-at ;         float-table  to-class: float-array ( -- a-addr )
:noname ( n1 n2 xt -- a-addr ) body cell-at-2 ;    cell-table   to-class: cell-matrix ( -- a-addr )
:noname ( n1 n2 xt -- f-addr ) body float-at-2 ;   float-table  to-class: float-matrix ( -- a-addr )

\ A string is a cell that holds its length, and then its characters.

: too-long ( u body -- )
  \ Throw, because a string of u bytes does not fit the value.
  [: {: length body :}
    length .decimal ."  bytes, and " body .value-name ."  holds " body capacity @ .decimal ;] $tmp
  string-does-not-fit throw-with ;

: put-string ( c-addr u a-addr kept body -- )
  \ Store a text behind the first characters of the string at a-addr, or throw and change nothing.
  {: text length string kept body :}
  length body capacity @ kept - u> if length kept + body too-long then
  text string cell+ kept + length move  length kept + string ! ;

: fetch-string ( n body -- c-addr u ) string-at sized@ ;
: store-string ( c-addr u n body -- ) tuck string-at 0 rot put-string ;
: append-string ( c-addr u n body -- ) tuck string-at dup @ rot put-string ;
: fetch-only-string ( body -- c-addr u ) elements sized@ ;

to-table: text-table store-string append-string n/a n/a string-at

' body text-table to-class: text-array ( -- a-addr )
:noname ( xt -- n body ) 0 swap body ;  text-table to-class: only-text ( -- a-addr )

: times ( u1 u2 -- u3 )
  \ Multiply. A product that does not fit a cell does not fit the dictionary either.
  um* over 0< or dictionary-full ?throw ;

: define-values ( rows columns capacity size xt1 xt2 "name" -- )
  \ Define a value whose elements have this size. Xt1 fetches one, and xt2 is the class for TO.
  {: rows columns capacity size action class :}
  rows columns or capacity or 0< if s" a size is negative" invalid-numeric-argument throw-with then
  rows 1+ columns 1+ times size times {: bytes :}  bytes unused u> dictionary-full ?throw
  create rows , columns , capacity , size ,  here bytes dup allot erase  action set-does>  class set-to ;

: define-strings ( rows capacity xt1 xt2 "name" -- ) 2>r 0 swap dup aligned cell+ 2r> define-values ;

set-current

: vindex ( u "name" -- )
  \ Define an array of cells that start as zero:  n name  fetches one, and  x n TO name  stores it.
  0 0 cell ['] fetch-cell ['] cell-array define-values ;

: fvindex ( u "name" -- )
  \ Like VINDEX , for floats.
  0 0 1 floats ['] fetch-float ['] float-array define-values ;

: vmatrix ( u1 u2 "name" -- )
  \ Define a matrix of cells that start as zero:  n1 n2 name  fetches one, and  x n1 n2 TO name  stores it.
  0 cell ['] fetch-cell-2 ['] cell-matrix define-values ;

: fvmatrix ( u1 u2 "name" -- )
  \ Like VMATRIX , for floats.
  0 1 floats ['] fetch-float-2 ['] float-matrix define-values ;

: strvalue ( u "name" -- )
  \ Define a string of up to u bytes, which starts empty. TO stores a copy of a text, and +TO appends one.
  0 swap ['] fetch-only-string ['] only-text define-strings ;

: strindex ( u1 u2 "name" -- )
  \ Define an array of strings of up to u2 bytes:  n name  gives one, and  c-addr u n TO name  stores it.
  ['] fetch-string ['] text-array define-strings ;

previous previous  base !
