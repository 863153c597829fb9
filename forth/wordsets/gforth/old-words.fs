\ Words of earlier Gforths, and of none of its manuals, that programs still use.

public

0 constant nil ( -- 0 )  \ The address of nothing.
/block-line constant c/l ( -- u )  \ How many characters a line of a block has.
/block /block-line / constant l/s ( -- u )  \ How many lines a block has.
/block constant chars/block ( -- u )  \ How many characters a block has.
synonym offset block-offset ( -- a-addr )  \ An older name of BLOCK-OFFSET .
leaves constant leave-sp ( -- a-addr )  \ Holds the newest LEAVE that waits for the end of its loop, or 0.
recent constant last ( -- a-addr )  \ Holds the most recent definition.

synonym name parse-name ( "name" -- c-addr u )  \ An older name of PARSE-NAME .
synonym cfalign maxalign ( -- )  \ Move HERE up to where a word can start.
synonym cfaligned maxaligned ( addr1 -- addr2 )  \ Round up to where a word can start.
synonym name?int name>int ( nt -- xt )  \ An older name of NAME>INT .
synonym what's action-of ( "name" -- xt )  \ An older name of ACTION-OF .
synonym <is> interpret-is ( xt "name" -- )  \ What IS does when it is interpreted.
synonym ;s exit ( -- ) ( R: nest-sys -- )  \ Another name of EXIT .
synonym c@+ count ( c-addr1 -- c-addr2 char )  \ Fetch a byte, and step past it.
synonym u8@+ xc@+ ( xc-addr1 -- xc-addr2 xchar )  \ Another name of XC@+ .
synonym u8!+ xc!+ ( xchar xc-addr1 -- xc-addr2 )  \ Another name of XC!+ .
synonym u8@ xc@ ( xc-addr -- xchar )  \ Another name of XC@ .
synonym u8len xc-size ( xchar -- u )  \ Another name of XC-SIZE .
synonym u8emit xemit ( xchar -- )  \ Another name of XEMIT .
synonym u8key xkey ( -- xchar )  \ Another name of XKEY .
synonym (name) parse-name ( "name" -- c-addr u )  \ An older name of PARSE-NAME .
synonym \"-parse interpret-s\" ( "ccc<quote>" -- c-addr u )  \ What S\" does when it is interpreted.
synonym (search-wordlist) find-name-in ( c-addr u wid -- nt | 0 )  \ An older name of FIND-NAME-IN .
synonym (') parse-known-name ( "name" -- nt )  \ The name token of name.
synonym sfnumber >float ( c-addr u -- flag ) ( F: -- r | )  \ Another name of >FLOAT .
synonym ?stack noop ( -- )  \ Check the depths of the stacks, which every step has done already.
synonym u= = ( u1 u2 -- flag )  \ Another name of = .
synonym u<> <> ( u1 u2 -- flag )  \ Another name of <> .
synonym du= d= ( ud1 ud2 -- flag )  \ Another name of D= .
synonym du<> d<> ( ud1 ud2 -- flag )  \ Another name of D<> .
synonym varue value ( x "name" -- )  \ An older name for a VALUE on which ADDR works.
synonym 2varue 2value ( x1 x2 "name" -- )  \ An older name for a 2VALUE on which ADDR works.
synonym fvarue fvalue ( "name" -- ) ( F: r -- )  \ An older name for an FVALUE on which ADDR works.

\ Gforth's cross-compiler tells addresses from numbers by these.
synonym a, , ( addr -- )  \ Like , for an address.
synonym a! ! ( addr a-addr -- )  \ Like ! for an address.
synonym avariable variable ( "name" -- )  \ Like VARIABLE , for an address.
synonym aconstant constant ( addr "name" -- )  \ Like CONSTANT , for an address.
synonym avalue value ( addr "name" -- )  \ Like VALUE , for an address.
synonym aliteral literal ( C: addr -- ) ( -- addr )  \ Like LITERAL , for an address.

synonym k1 k-f1 ( -- u )  \ An older name of K-F1 .
synonym k2 k-f2 ( -- u )  \ An older name of K-F2 .
synonym k3 k-f3 ( -- u )  \ An older name of K-F3 .
synonym k4 k-f4 ( -- u )  \ An older name of K-F4 .
synonym k5 k-f5 ( -- u )  \ An older name of K-F5 .
synonym k6 k-f6 ( -- u )  \ An older name of K-F6 .
synonym k7 k-f7 ( -- u )  \ An older name of K-F7 .
synonym k8 k-f8 ( -- u )  \ An older name of K-F8 .
synonym k9 k-f9 ( -- u )  \ An older name of K-F9 .
synonym k10 k-f10 ( -- u )  \ An older name of K-F10 .
synonym k11 k-f11 ( -- u )  \ An older name of K-F11 .
synonym k12 k-f12 ( -- u )  \ An older name of K-F12 .

: [is] ( "name" -- ) ( xt -- )
  \ What IS does when it is compiled.
  compile-is ; immediate compile-only

: [(')] ( "name" -- ) ( -- nt )
  \ Compile the name token of name as a number.
  (') postpone literal ; immediate compile-only

: ?found ( nt | 0 -- nt )
  \ Throw -13 for zero.
  dup 0= undefined-word ?throw ;

: defined ( "name" -- flag )
  \ Like [DEFINED] , but not immediate.
  postpone [defined] ;

: sfind ( c-addr u -- 0 | xt 1 | xt -1 )
  \ Like FIND , for a string; 0 alone if there is no such word.
  find-name dup if find-result then ;

: look ( xt -- nt flag )
  \ The word that has this execution token, and whether there is one.
  >name dup 0<> ;

: number? ( c-addr -- c-addr 0 | n -1 | d u )
  \ Like SNUMBER? , for a counted string, which stays if it is no number.
  dup >r count snumber? ?dup if rdrop else r> 0 then ;

: number ( c-addr -- d )
  \ Convert a counted string as the text interpreter would. Throws -24 if it is no number.
  count 2dup s>number? if 2nip else 2drop invalid-numeric-argument throw-with then ;

: capscomp ( c-addr1 u c-addr2 -- n )
  \ Like CAPSCOMPARE , for two strings of one length.
  over capscompare ;

: x@+/string ( xc-addr1 u1 -- xc-addr2 u2 xchar )
  \ Take the first character off a string.
  xc@+? ;

: +string ( c-addr1 u1 -- c-addr2 u2 )
  \ Take the first byte off a string.
  1 /string ;

: string- ( c-addr u1 -- c-addr u2 )
  \ Take the last byte off a string.
  1- ;

: c!+ ( char c-addr1 -- c-addr2 )
  \ Store a byte, and step past it.
  tuck c! 1+ ;

: cset ( char c-addr -- )
  \ Set these bits in the byte at c-addr.
  tuck c@ or swap c! ;

: creset ( char c-addr -- )
  \ Clear these bits in the byte at c-addr.
  swap invert over c@ and swap c! ;

: ctoggle ( char c-addr -- )
  \ Flip these bits in the byte at c-addr.
  tuck c@ xor swap c! ;

internal

: parse-control ( "char" -- char ) char toupper $40 xor ;
: compile-control ( "char" -- ) parse-control postpone literal ;

public

' parse-control ' compile-control interpret/compile: ctrl ( "char" -- char )
  \ The control character that this letter stands for.

synonym esc[ .csi ( -- )  \ Print the start of an escape sequence.

\ Words with two actions, each of which is given the word's body.

internal

: with-body ( xt1 -- xt2 )
  \ A closure that executes xt1 with the body of the most recent definition.
  recent @ body swap [{: a-addr xt: action :}h a-addr action ;] ;

public

synonym create-interpret/compile create ( "name" -- )
  \ Define a word that INTERPRETATION> and COMPILATION> will give its actions.

: interpretation> ( C: -- quotation-sys ) ( -- a-addr )
  \ Start what the word just defined does with its body when it is interpreted.
  postpone [: ; immediate compile-only

: <interpretation ( C: quotation-sys -- )
  \ End what INTERPRETATION> has begun.
  ]] ;] set-does> [[ ; immediate compile-only

synonym compilation> interpretation> ( C: -- quotation-sys ) ( -- a-addr )
  \ Start what the word just defined does with its body when it is compiled.

: <compilation ( C: quotation-sys -- )
  \ End what COMPILATION> has begun.
  ]] ;] with-body set-compsem [[ ; immediate compile-only

internal

: compat-library? ( c-addr u -- flag )
  \ True for a file of Gforth's compat/ , which gives other systems words that Weft has.
  2dup s" compat/" string-prefix? 0= if 2drop false exit then  '/' $split 2nip {: d: name :}
  name s" assert.fs caseext.fs control.fs defer.fs exception.fs execute-parsing.fs find-name.fs" listed?
  name s" loops.fs required.fs strcomp.fs struct.fs vocabulary.fs" listed? or ;

:noname ( c-addr u -- flag ) 2dup compat-library? -rot defers built-in? or ; is built-in?

\ The extensions that Forth-2012 has taken in, by the names of their proposals.
environment-answers

: x:deferred ( -- ) ;
: x:defined ( -- ) ;
: x:ekeys ( -- ) ;
: x:extension-query ( -- ) ;
: x:fp-stack ( -- ) ;
: x:number-prefixes ( -- ) ;
: x:parse-name ( -- ) ;
: x:required ( -- ) ;
: x:structures ( -- ) ;
