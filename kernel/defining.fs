\ The simple defining words, and the words that change how the most recent definition behaves.
\
\ Every word has a code field, which says what kind of word it is, and a body. So a defining word has two
\ things to do: it lays down a header with the right code field, and it fills the body.
\
\                      code field   does-field   body
\   variable v         dovar        0            0
\   7 constant seven   docon        0            7
\   7 value v          dovalue      0            7
\   defer d            dodefer      0            the xt of no-action

internal

: define ( x "name" -- )
  \ Define a word whose code field holds x.
  definition-name header reveal ;

: set-flag ( x nt -- )
  \ Set the bits of x in the flags of a word.
  >flags tuck @ or swap ! ;

: has-flag? ( nt x -- flag )
  \ True if the word has any of the flags in x.
  swap >flags @ and 0<> ;

: colon? ( xt -- flag )
  \ True for a word whose body is threaded code.
  @ dup docol =  swap doframe = or ;

: constant-or-value? ( xt -- flag ) @ dup docon =  swap dovalue = or ;

: does! ( xt1 xt2 -- )
  \ Have xt2 push its body and execute xt1.
  dup (forget-native)  dodoes over !  >does ! ;

: nt>xt ( nt -- xt )
  \ The interpretation action, or the word itself if it has no other.
  dup >interpretation @  tuck 0= and or ;

: no-action ( -- )
  \ The action of a deferred word until it is given one.
  defer-without-action throw ;

public

: create ( "name" -- )
  \ Define a word that pushes the address of the data space that follows it.
  dovar define ;

: variable ( "name" -- )
  \ Define a word that pushes the address of a cell, which starts as zero.
  create 0 , ;

: 2variable ( "name" -- )
  \ Define a word that pushes the address of two cells, which start as zero.
  create 0 , 0 , ;

: buffer: ( u "name" -- )
  \ Define a word that pushes the address of u aligned bytes, which start as zero.
  dup 0< dictionary-full ?throw  create here swap dup allot 0 fill ;

internal

: scratch: ( u "name" -- )
  \ Like BUFFER: , for what the system needs only for a while, and no image is to hold. The buffer is followed
  \ by a link to the one before, and by its own address.
  aligned dup buffer:  here swap -  here scratch-list @ , scratch-list !  , ;

public

: constant ( x "name" -- )
  \ Define a word that pushes x.
  docon define , ;

: value ( x "name" -- )
  \ Define a word that pushes x, until TO gives it another value.
  dovalue define , ;

: defer ( "name" -- )
  \ Define a word that executes whatever IS gives it.
  dodefer define ['] no-action , ;

: set-does> ( xt -- )
  \ Have the most recent definition push its body and execute xt.
  recent @ does! ;

: set-optimizer ( xt -- )
  \ Have COMPILE, execute xt, whose effect is ( xt -- ), for the most recent definition.
  recent @ >optimizer ! ;

: immediate ( -- )
  \ Have the most recent definition execute even while compiling.
  immediate-bit recent @ set-flag  recent @ nt>xt recent @ >compilation ! ;

: compile-only ( -- )
  \ Make it an error to interpret the most recent definition.
  compile-only-bit recent @ set-flag ;

: interpret/compile: ( xt1 xt2 "name" -- )
  \ Define a word that executes xt1 when it is interpreted and xt2 when it is compiled.
  dodefer define  recent @ >compilation !  dup ,  recent @ >interpretation ! ;

internal

: service ( u "name" -- )
  \ Define a word that calls service u of the host.
  doservice define recent @ >does ! ;

: only-compile ( "name" -- )
  \ Make it an error to interpret name. COMPILE-ONLY did not exist yet when the primitives were named.
  compile-only-bit ' set-flag ;

only-compile exit   only-compile unloop  only-compile i      only-compile i'
only-compile j      only-compile k       only-compile >r     only-compile r>
only-compile r@     only-compile rdrop   only-compile 2>r    only-compile 2r>
only-compile 2r@    only-compile n>r     only-compile nr>
