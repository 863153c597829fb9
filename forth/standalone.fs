\ Saving a program together with all that it needs of Weft, and what the option --build asks of the system.

internal

216 service (save-standalone) ( c-addr u -- ior )
218 service (host-word-use) ( xt nt -- addr1 ... addru u )
  \ The cells of code that lead from xt to a host word, or none. Nt is the newest word.

-277 throw-code lacking-word ( -- n )
-278 throw-code no-entry-word ( -- n )
-279 throw-code output-is-source ( -- n )

lacking-word message: the program uses a word that it could not run once it is built
no-entry-word message: there is no word for the program to start in
output-is-source message: the output would overwrite a source

: own-source? ( addr -- flag )
  \ True if the cell at addr is no code, or was compiled from one of Weft's libraries.
  owner dup 0= if 0= exit then  >file @ file-name  free-lines 2dup (home) umin string-prefix? ;

: .use ( addr -- )
  \ Print the word that the cell at addr refers to, and the place of that.
  dup @ .frame-name  dup owner ?dup if ."  at " frame-place .place else drop then ;

: ?no-use ( addr1 ... addru u -- )
  \ Each of these cells leads to the next, and the last to what is lacking. Throw unless there are none, and name
  \ the last one that the program's author has written.
  ?dup 0= if exit then
  1 ?do dup own-source? if drop else nip then loop  ['] .use $tmp lacking-word throw-with ;

: prepare-program ( xt -- ) program !  'image saving ;

: prepare-build ( c-addr1 u1 c-addr2 u2 -- xt nt )
  \ Get ready to build the file c-addr1 u1, which starts in the word c-addr2 u2. Nt is the newest word.
  2swap 2dup was-included? if output-is-source throw-with then  2drop
  2dup find-name dup if name>interpret then
  ?dup 0= if s" define " 2swap concatenate s" , or name another with --entry before --build" concatenate no-entry-word throw-with then
  nip nip dup prepare-program newest @ ;

\ The host of a built program goes here, so that the dictionary is otherwise as loading left it. No image holds zeros.
$4000 cells $20000 + constant /host-room ( -- u )
/host-room buffer: host-room ( -- addr )

: begin-host ( -- addr u )
  \ Make this Forth one that compiles into host-room, with nothing of any program in it.
  here fence @ > if fence @ forget-from then
  decimal  only forth also  internal-wordlist >order internal  host-room dup dp ! /host-room ;

' prepare-build 20 serves  ' ?no-use 21 serves  ' begin-host 22 serves

: build-among? ( u1 u2 -- flag )
  \ True if one of the arguments from u2 up to u1 is the option --build.
  +do i argument '=' $split 2drop s" --build" str= if true unloop exit then loop  false ;

: system-arguments-end ( -- u ) in-script @ if #taken @ 1+ else separator @ then ;

:noname ( -- flag ) system-arguments-end #taken @ 1+ build-among? ; 24 serves

public

: building? ( -- flag )
  \ True while a program is loaded for the option --build, so that it can then keep from running.
  system-arguments-end 1 build-among? ;

: save-standalone ( xt c-addr u -- )
  \ Write one executable JavaScript file that runs xt and exits, and needs only Node.
  rot dup prepare-program  newest @ (host-word-use) ?no-use  2dup (save-standalone)
  dup unsupported-operation = if s" only the weft command can write a standalone program" rot throw-with then
  attach-detail throw ;

internal

:noname ( c-addr u -- ) program @ -rot save-standalone ; 23 serves
