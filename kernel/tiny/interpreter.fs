\ A bare interpreter, grown from hello.fs. It reads stdin, and knows numbers and the words at the end of this file.

include ../layout.fs

 9 primitive exit ( -- )
10 primitive execute ( i*x xt -- j*x )
14 primitive (lit) ( -- x )
16 primitive (branch) ( -- )
17 primitive (0branch) ( flag -- )
35 primitive over ( x1 x2 -- x1 x2 x1 )
36 primitive rot ( x1 x2 x3 -- x2 x3 x1 )
55 primitive @ ( a-addr -- x )
56 primitive ! ( x a-addr -- )
57 primitive +! ( n a-addr -- )
58 primitive c@ ( c-addr -- char )
67 primitive /mod ( n1 n2 -- n3 n4 )
81 primitive and ( x1 x2 -- x3 )
88 primitive = ( x1 x2 -- flag )
90 primitive < ( n1 n2 -- flag )
92 primitive u< ( u1 u2 -- flag )

 0 service (return) ( n outcome -- )
36 service (read-line) ( c-addr u1 fileid -- u2 flag ior )
38 service (emit-file) ( char fileid -- ior )

1 constant stdin ( -- fileid )
2 constant stdout ( -- fileid )
2 constant arguments-request ( -- u )
0 constant done-outcome ( -- n )
2 constant bye-outcome ( -- n )

\ Control structures. These words run in the metacompiler while it compiles the rest, and lay down branches.
: here ( -- addr ) dp @ ;
: , ( x -- ) here !  /cell dp +! ;
: immediate ( -- ) newest @ dup >compilation ! ;
: if ( -- orig ) ['] (0branch) ,  here 0 , ; immediate
: then ( orig -- ) here swap ! ; immediate
: begin ( -- dest ) here ; immediate
: while ( dest -- orig dest ) postpone if swap ; immediate
: repeat ( orig dest -- ) ['] (branch) , ,  postpone then ; immediate

\ Parsing. The name that was parsed last lies from name-start up to next-char.
1024 constant /line ( -- u )
create line ( -- c-addr )  /line allot
create line-end ( -- a-addr )  0 ,
create name-start ( -- a-addr )  0 ,
create next-char ( -- a-addr )  0 ,

: read-line ( -- flag )
  \ Read a line of stdin; false at its end.
  line next-char !  line /line stdin (read-line) drop  swap line + line-end ! ;

: skip ( flag -- )
  \ Step over blanks if flag is true, and else over all but blanks.
  begin dup next-char @ c@ 33 < =  next-char @ line-end @ < and while 1 next-char +! repeat drop ;

: next-name ( -- u )
  \ Parse a name, and give its length.
  -1 skip  next-char @ name-start !  0 skip  next-char @ name-start @ - ;

\ Finding a word. The metacompiler has given each a header, with its name and a link to the one before.
create last-helper ( -- a-addr )  0 ,  \ The search stops at this word.

: aligned ( u1 -- u2 ) /cell + 1 -  0 /cell - and ;
: name-of ( nt -- c-addr u ) dup >flags c@  swap /header - over aligned -  swap ;

: is-name? ( c-addr u -- flag )
  \ True if the string is the name that was parsed last.
  next-char @ name-start @ - = 0 = if drop 0 exit then
  name-start @ begin dup next-char @ < while
    over c@ over c@ = 0 = if drop drop 0 exit then  1 + swap 1 + swap
  repeat drop drop -1 ;

: find ( -- xt | 0 )
  newest @ begin last-helper @ over < while
    dup name-of is-name? if exit then  >previous @
  repeat drop 0 ;

: put ( char -- ) stdout (emit-file) drop ;
: fail ( -- ) '?' put 10 put  1 bye-outcome (return) ;

: number ( -- n )
  \ The value of the name that was parsed last, which must have only digits.
  0 name-start @ begin dup next-char @ < while
    dup c@ '0' -  9 over u< if fail then  rot 10 * + swap 1 +
  repeat drop ;

: interpret ( i*x -- j*x )
  begin next-name while  find dup 0 = if drop ['] number then  execute  repeat ;

\ The two ways in for the host: a request, and a fault such as a stack underflow.
: serve ( i*x u -- j*x )
  arguments-request = if
    drop  begin read-line while interpret repeat  0 bye-outcome (return)
  then  0 done-outcome (return) ;

: uncaught ( n -- ) drop fail ;

' serve entry-xt !  ' uncaught uncaught-xt !

: put-digits ( n -- )
  \ Print the digits of a number that is not positive. The most negative one cannot be negated.
  9 + 10 /mod dup if dup recurse then drop  '9' swap - put ;

\ The words that the interpreter finds. Those above may call them too, since a call can come before its word.
newest @ last-helper !

32 primitive dup ( x -- x x )
33 primitive drop ( x -- )
34 primitive swap ( x1 x2 -- x2 x1 )
64 primitive + ( n1 n2 -- n3 )
65 primitive - ( n1 n2 -- n3 )
66 primitive * ( n1 n2 -- n3 )

: emit ( char -- ) put ;
: cr ( -- ) 10 put ;
: . ( n -- ) dup 0 < if '-' put 0 swap - then  0 swap - put-digits  32 put ;
: bye ( -- ) 0 bye-outcome (return) ;
