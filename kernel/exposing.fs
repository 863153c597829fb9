\ Addresses through which a program can change a word.
\
\ Native code takes constants and threaded code to be fixed, so that no store has to be watched. The words that
\ give a program such an address therefore mark the word as exposed, and it is then not compiled:
\
\   variable p   : five [ here cell+ p ! ] 5 ;   7 p @ !
\
\ The system's own words take such addresses only to compile with. They have a HERE of their own, in space.fs.

internal

: expose ( xt -- )
  \ Tell the native tier that the body of this word may now be written to.
  dup @ docon = if dovalue over ! (forget-native) exit then
  dup >does @ exposed-bit and if drop exit then
  exposed-bit over >does +! (forget-native) ;

: expose-open-code ( -- )
  \ Expose the code that is being compiled, if there is any.
  defining @ ?dup if expose then ;

public

: >body ( xt -- a-addr )
  \ The address of a word's data.
  dup colon?  over @ docon = or if dup expose then  body ;

: here ( -- addr )
  \ The address of the next free byte of data space.
  expose-open-code dp @ ;
