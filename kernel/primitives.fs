\ The primitives: the words that the virtual machine runs itself. Each line makes a word whose code field
\ holds the opcode of that number. Opcodes are only ever appended, and a test holds this list equal to
\ src/vm/primitives.ts, which has their actions.

\ What the compiler lays down.
 11 primitive (catch) ( i*x xt -- j*x )  \ Push a catch frame and execute xt; (uncatch) must follow.
 12 primitive (uncatch) ( -- 0 )  \ Pop the catch frame. A throw goes on after this cell.
121 primitive (try) ( -- 0 | n )  \ Push a catch frame and 0. A throw goes on here again, with its code.
 14 primitive (lit) ( -- x )  \ Push the cell that follows.
 15 primitive (string) ( -- c-addr u )  \ Push the string that follows: a length cell, then padded bytes.
 16 primitive (branch) ( -- )  \ Go to the address that follows.
 17 primitive (0branch) ( flag -- )  \ Go to the address that follows if flag is zero.
 18 primitive (do) ( limit index -- ) ( R: -- limit index )  \ Start a counted loop.
 19 primitive (?do) ( limit index -- ) ( R: -- limit index )  \ Start a counted loop, or branch past an empty one.
 20 primitive (loop) ( -- )  \ Add 1 to the index, and branch back or end the loop.
 21 primitive (+loop) ( n -- )  \ Add n to the index, and branch back or end the loop.
 22 primitive (-loop) ( u -- )  \ Subtract u from the index, and branch back while it is above the limit.
 28 primitive (unframe) ( -- )  \ Discard the frame of locals.
 29 primitive (local@) ( -- x )  \ Fetch the local whose slot follows. Slots count from 1.
 30 primitive (local!) ( x -- )  \ Store into the local whose slot follows.
 31 primitive (local) ( -- a-addr )  \ The address of the slot that follows. Higher slots lie lower.
 95 primitive (flit) ( F: -- r )  \ Push the float in the eight bytes that follow.
 96 primitive (flocal@) ( F: -- r )  \ Fetch the float at the address of the slot that follows.
 97 primitive (flocal!) ( F: r -- )  \ Store a float there.

forth-wid set-current

\ Calls and the return stack.
  9 primitive exit ( -- ) ( R: nest-sys -- )  \ Return from the current word.
 10 primitive execute ( i*x xt -- j*x )  \ Run the word whose execution token is xt.
 13 primitive throw ( k*x n -- k*x | i*x n )  \ Unless n is zero, return to the innermost CATCH with n.
 23 primitive unloop ( -- ) ( R: loop-sys -- )  \ Discard the innermost loop's parameters, before EXIT.
 24 primitive i ( -- n )  \ The index of the innermost loop.
 25 primitive i' ( -- n )  \ The limit of the innermost loop.
 26 primitive j ( -- n )  \ The index of the second innermost loop.
 27 primitive k ( -- n )  \ The index of the third innermost loop.
 44 primitive >r ( x -- ) ( R: -- x )  \ Move x to the return stack.
 45 primitive r> ( -- x ) ( R: x -- )  \ Move x from the return stack.
 46 primitive r@ ( -- x ) ( R: x -- x )  \ Copy x from the return stack.
 47 primitive rdrop ( -- ) ( R: x -- )  \ Discard the top of the return stack.
 48 primitive 2>r ( x1 x2 -- ) ( R: -- x1 x2 )  \ Move a pair to the return stack.
 49 primitive 2r> ( -- x1 x2 ) ( R: x1 x2 -- )  \ Move a pair from the return stack.
 50 primitive 2r@ ( -- x1 x2 ) ( R: x1 x2 -- x1 x2 )  \ Copy a pair from the return stack.
122 primitive n>r ( i*x +n -- ) ( R: -- i*x +n )  \ Move n items and n to the return stack, for NR> .
123 primitive nr> ( -- i*x +n ) ( R: i*x +n -- )  \ Move back what N>R has moved.
 53 primitive rp@ ( -- a-addr )  \ The address of the top item of the return stack.
 54 primitive rp! ( a-addr -- )  \ Set the return stack pointer, within the return stack.

\ The data stack.
 32 primitive dup ( x -- x x )  \ Duplicate x.
 33 primitive drop ( x -- )  \ Discard x.
 34 primitive swap ( x1 x2 -- x2 x1 )  \ Exchange the top two items.
 35 primitive over ( x1 x2 -- x1 x2 x1 )  \ Copy the second item to the top.
 36 primitive rot ( x1 x2 x3 -- x2 x3 x1 )  \ Move the third item to the top.
 37 primitive nip ( x1 x2 -- x2 )  \ Discard the second item.
 38 primitive tuck ( x1 x2 -- x2 x1 x2 )  \ Copy the top item below the second.
 39 primitive 2dup ( x1 x2 -- x1 x2 x1 x2 )  \ Duplicate the top pair.
 40 primitive 2drop ( x1 x2 -- )  \ Discard the top pair.
 41 primitive ?dup ( x -- 0 | x x )  \ Duplicate x unless it is zero.
 42 primitive pick ( xu ... x0 u -- xu ... x0 xu )  \ Copy item u to the top; 0 PICK is DUP.
 43 primitive roll ( xu xu-1 ... x0 u -- xu-1 ... x0 xu )  \ Move item u to the top; 2 ROLL is ROT.
 51 primitive sp@ ( -- a-addr )  \ The address of the top item of the data stack.
 52 primitive sp! ( i*x a-addr -- j*x )  \ Set the data stack pointer, within the data stack.

\ Memory.
 55 primitive @ ( a-addr -- x )  \ Fetch the cell at a-addr.
 56 primitive ! ( x a-addr -- )  \ Store x at a-addr.
 57 primitive +! ( n a-addr -- )  \ Add n to the cell at a-addr.
 58 primitive c@ ( c-addr -- char )  \ Fetch the byte at c-addr.
 59 primitive c! ( char c-addr -- )  \ Store the low byte of char at c-addr.
124 primitive w@ ( c-addr -- u )  \ Fetch 16 bits, unsigned.
125 primitive w! ( x c-addr -- )  \ Store the low 16 bits of x.
126 primitive l@ ( c-addr -- u )  \ Fetch 32 bits, unsigned.
127 primitive l! ( x c-addr -- )  \ Store the low 32 bits of x.
 60 primitive 2@ ( a-addr -- x1 x2 )  \ Fetch x2 from a-addr and x1 from the next cell.
 61 primitive 2! ( x1 x2 a-addr -- )  \ Store x2 at a-addr and x1 in the next cell.
 62 primitive move ( addr1 addr2 u -- )  \ Copy u bytes from addr1 to addr2; the two may overlap.
 63 primitive fill ( c-addr u char -- )  \ Store char in u bytes.

\ Arithmetic.
 64 primitive + ( n1 n2 -- n3 )  \ Add.
 65 primitive - ( n1 n2 -- n3 )  \ Subtract n2 from n1.
 66 primitive * ( n1 n2 -- n3 )  \ Multiply.
 67 primitive /mod ( n1 n2 -- n3 n4 )  \ Divide n1 by n2, floored: remainder n3 and quotient n4.
 68 primitive negate ( n1 -- n2 )  \ Change the sign.
 69 primitive 1+ ( n1 -- n2 )  \ Add one.
 70 primitive 1- ( n1 -- n2 )  \ Subtract one.
 71 primitive 2* ( x1 -- x2 )  \ Shift left by one bit.
 72 primitive 2/ ( x1 -- x2 )  \ Shift right by one bit, keeping the sign.
 73 primitive cells ( n1 -- n2 )  \ The size of n1 cells in bytes.
 74 primitive cell+ ( a-addr1 -- a-addr2 )  \ Add the size of a cell.
 75 primitive min ( n1 n2 -- n3 )  \ The lesser number.
 76 primitive max ( n1 n2 -- n3 )  \ The greater number.
 77 primitive um* ( u1 u2 -- ud )  \ Multiply unsigned, to a double.
 78 primitive m* ( n1 n2 -- d )  \ Multiply, to a double.
 79 primitive um/mod ( ud u1 -- u2 u3 )  \ Divide unsigned: remainder u2 and quotient u3.
 80 primitive fm/mod ( d n1 -- n2 n3 )  \ Divide, floored: remainder n2 and quotient n3.

\ Bits and comparisons.
 81 primitive and ( x1 x2 -- x3 )  \ Bitwise and.
 82 primitive or ( x1 x2 -- x3 )  \ Bitwise or.
 83 primitive xor ( x1 x2 -- x3 )  \ Bitwise exclusive or.
 84 primitive invert ( x1 -- x2 )  \ Flip every bit.
 85 primitive lshift ( x1 u -- x2 )  \ Shift left by u bits.
 86 primitive rshift ( x1 u -- x2 )  \ Shift right by u bits, filling with zeros.
 87 primitive arshift ( x1 u -- x2 )  \ Shift right by u bits, keeping the sign.
 88 primitive = ( x1 x2 -- flag )  \ True if the two are equal.
 89 primitive <> ( x1 x2 -- flag )  \ True if the two differ.
 90 primitive < ( n1 n2 -- flag )  \ True if n1 is less than n2.
 91 primitive > ( n1 n2 -- flag )  \ True if n1 is greater than n2.
 92 primitive u< ( u1 u2 -- flag )  \ True if u1 is less than u2, unsigned.
 93 primitive 0= ( x -- flag )  \ True if x is zero.
 94 primitive 0< ( n -- flag )  \ True if n is negative.

\ Floats.
 98 primitive f@ ( f-addr -- ) ( F: -- r )  \ Fetch the float at f-addr.
 99 primitive f! ( f-addr -- ) ( F: r -- )  \ Store r at f-addr.
100 primitive sf@ ( sf-addr -- ) ( F: -- r )  \ Fetch the 32-bit float at sf-addr.
101 primitive sf! ( sf-addr -- ) ( F: r -- )  \ Store r at sf-addr as a 32-bit float.
102 primitive fdup ( F: r -- r r )  \ Duplicate r.
103 primitive fdrop ( F: r -- )  \ Discard r.
104 primitive fswap ( F: r1 r2 -- r2 r1 )  \ Exchange the top two floats.
105 primitive fover ( F: r1 r2 -- r1 r2 r1 )  \ Copy the second float to the top.
106 primitive frot ( F: r1 r2 r3 -- r2 r3 r1 )  \ Move the third float to the top.
107 primitive fp@ ( -- f-addr )  \ The address of the top item of the float stack.
108 primitive fp! ( f-addr -- ) ( F: i*r -- j*r )  \ Set the float stack pointer, within the float stack.
109 primitive f+ ( F: r1 r2 -- r3 )  \ Add.
110 primitive f- ( F: r1 r2 -- r3 )  \ Subtract r2 from r1.
111 primitive f* ( F: r1 r2 -- r3 )  \ Multiply.
112 primitive f/ ( F: r1 r2 -- r3 )  \ Divide r1 by r2.
113 primitive fnegate ( F: r1 -- r2 )  \ Change the sign.
114 primitive fabs ( F: r1 -- r2 )  \ The absolute value.
115 primitive fsqrt ( F: r1 -- r2 )  \ The square root.
116 primitive floor ( F: r1 -- r2 )  \ Round towards negative infinity.
117 primitive f< ( -- flag ) ( F: r1 r2 -- )  \ True if r1 is less than r2.
118 primitive f= ( -- flag ) ( F: r1 r2 -- )  \ True if the two are equal.
119 primitive s>f ( n -- ) ( F: -- r )  \ Convert a number to a float.
120 primitive f>s ( -- n ) ( F: r -- )  \ Convert a float to a number, towards zero; out of range gives the nearest cell.

: internal-wordlist ( -- wid )
  \ The wordlist of the system's helpers, which may change in any release.
  internal-wid ;

internal-wid set-current

: public ( -- )
  \ Have the definitions that follow go where programs find them.
  forth-wid set-current ;

: internal ( -- )
  \ Have the definitions that follow go among the system's helpers.
  internal-wid set-current ;
