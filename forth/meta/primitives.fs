\ The twins of the primitives that kernel source runs during the build. The others have none, and running
\ one of those fails the build.
\
\ The wordlist of the twins is not searched here, so  : dup dup ;  defines the twin by the host's DUP.
\ A result that could be wider than a target cell is narrowed.
: branch ( -- )
  \ Go to the address that follows.
  operand ip ! ;

: branch-if ( flag -- )
  \ Go to the address that follows if flag is true, and else step past it.
  operand swap if ip ! else drop then ;

: loop-index ( -- a-addr ) 0 return-item ;
: loop-limit ( -- a-addr ) 1 return-item ;

: crosses-limit? ( n -- flag )
  \ True if adding n takes the index across the border between limit-1 and limit. Then the distance
  \ from the limit changes its sign, and had the other sign than n before.
  loop-index @ loop-limit @ - narrow
  2dup + narrow over xor  rot rot xor and 0< ;

: step-loop ( n -- )
  \ Add n to the index, and branch back or end the loop.
  dup crosses-limit? if drop -2 #returns +! false else loop-index @ + narrow loop-index ! true then
  branch-if ;

get-current twins set-current

: exit ( -- ) pop-return ip ! ;
: execute ( i*x xt -- j*x ) dispatch ;
: throw ( n -- ) throw ;
: (lit) ( -- x ) operand ;
: (string) ( -- addr u ) operand ip @ swap  dup t-aligned ip +! ;
: (branch) ( -- ) branch ;
: (0branch) ( flag -- ) 0= branch-if ;
: (do) ( limit index -- ) swap push-return push-return ;
: (?do) ( limit index -- ) 2dup = dup branch-if if 2drop else swap push-return push-return then ;
: (loop) ( -- ) 1 step-loop ;
: (+loop) ( n -- ) step-loop ;
: unloop ( -- ) -2 #returns +! ;
: i ( -- n ) loop-index @ ;
: i' ( -- n ) loop-limit @ ;
: j ( -- n ) 2 return-item @ ;
: >r ( x -- ) push-return ;
: r> ( -- x ) pop-return ;
: r@ ( -- x ) 0 return-item @ ;
: rdrop ( -- ) pop-return drop ;
: 2>r ( x1 x2 -- ) swap push-return push-return ;
: 2r> ( -- x1 x2 ) pop-return pop-return swap ;
: 2r@ ( -- x1 x2 ) 1 return-item @ 0 return-item @ ;

: dup ( x -- x x ) dup ;
: drop ( x -- ) drop ;
: swap ( x1 x2 -- x2 x1 ) swap ;
: over ( x1 x2 -- x1 x2 x1 ) over ;
: rot ( x1 x2 x3 -- x2 x3 x1 ) rot ;
: nip ( x1 x2 -- x2 ) nip ;
: tuck ( x1 x2 -- x2 x1 x2 ) tuck ;
: 2dup ( x1 x2 -- x1 x2 x1 x2 ) 2dup ;
: 2drop ( x1 x2 -- ) 2drop ;
: ?dup ( x -- 0 | x x ) ?dup ;
: pick ( xu ... x0 u -- xu ... x0 xu ) pick ;
: roll ( xu ... x0 u -- ... x0 xu ) roll ;

: @ ( addr -- x ) t@ ;
: ! ( x addr -- ) t! ;
: +! ( n addr -- ) t+! ;
: c@ ( addr -- char ) tc@ ;
: c! ( char addr -- ) tc! ;
: 2@ ( addr -- x1 x2 ) dup t-cell+ t@ swap t@ ;
: 2! ( x1 x2 addr -- ) tuck t! t-cell+ t! ;
: move ( addr1 addr2 u -- ) rot swap range>host rot t-place ;
: fill ( addr u char -- ) >r range>host r> fill ;

: + ( n1 n2 -- n3 ) + narrow ;
: - ( n1 n2 -- n3 ) - narrow ;
: * ( n1 n2 -- n3 ) * narrow ;
: /mod ( n1 n2 -- n3 n4 ) >r s>d r> fm/mod narrow ;
: negate ( n1 -- n2 ) negate narrow ;
: 1+ ( n1 -- n2 ) 1+ narrow ;
: 1- ( n1 -- n2 ) 1- narrow ;
: 2* ( x1 -- x2 ) 2* narrow ;
: 2/ ( x1 -- x2 ) 2/ ;
: cells ( n1 -- n2 ) /cell * narrow ;
: cell+ ( addr1 -- addr2 ) t-cell+ narrow ;
: min ( n1 n2 -- n3 ) min ;
: max ( n1 n2 -- n3 ) max ;
: and ( x1 x2 -- x3 ) and ;
: or ( x1 x2 -- x3 ) or ;
: xor ( x1 x2 -- x3 ) xor ;
: invert ( x1 -- x2 ) invert ;
: lshift ( x1 u -- x2 ) dup cell-bits u< if lshift narrow else 2drop 0 then ;
: rshift ( x1 u -- x2 ) dup cell-bits u< if swap unsigned swap rshift narrow else 2drop 0 then ;
: = ( x1 x2 -- flag ) = ;
: <> ( x1 x2 -- flag ) <> ;
: < ( n1 n2 -- flag ) < ;
: > ( n1 n2 -- flag ) > ;
: u< ( u1 u2 -- flag ) u< ;
: 0= ( x -- flag ) 0= ;
: 0< ( n -- flag ) 0< ;

set-current
