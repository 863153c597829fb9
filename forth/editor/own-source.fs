\ The files that Weft itself is built from. Their words are there already, and loading them again would replace the
\ compiler while it runs. So new words go behind those that are there, and nothing is stored into the system.

wordlist constant copies ( -- wid )
variable own-source ( -- a-addr )  \ True while such a file is loaded.

: own-file? ( c-addr u -- flag )
  \ The name starts at Weft's home.
  file-note find-file-note 0<> ;

: begin-own-source ( -- )
  own-source on  copies forth-wid internal-wid 3 set-order ;

: set-aside ( nt1 -- nt2 | 0 )
  \ Put a new word behind the system's, and give the one that it is a copy of.
  dup local-bit has-flag?  over named? 0= or if drop 0 exit then
  copies over >wordlist !  name>string ['] find-name without-telling  dup system? and ;

: stores? ( nt -- flag )
  \ True for a word with which Weft's source changes the system as it loads.
  name>string s" ! does! serves" among? ;

: interpret-own ( i*x translation -- j*x )
  \ Interpret a name in one of Weft's own files, but skip it if it would store into the system.
  dup translate-name = if
    over stores? if 2drop 2drop exit then
    over name>string s" is" str= if 2drop ' 2drop exit then
  then interpreting ;

\ The metacompiler has these two words for the kernel.
get-current copies set-current
8 cells constant target-bits ( -- u )
: primitive ( u "name" -- ) docol + define ;
set-current
