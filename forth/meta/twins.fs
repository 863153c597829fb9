\ Twins: host words that stand in for target words of the same name while the image is built.
\
\ The target's DUP is only an opcode, which the host cannot run, and the target's PARSE would read an input
\ line that does not exist yet. So when the build has to run such a word, it runs the twin.
\ primitives.fs and directives.fs define the twins. This file finds them.

wordlist constant twins ( -- wid )
wordlist constant compiling-twins ( -- wid )  \ They run while compiling, like immediate words.

\ The simulator meets addresses and not names, so each cell of the target has a byte here, its mark.
\ At a code field, the mark is the number of the word's twin, or 0. At a forward reference, it is the
\ number of the twin of the word that is awaited, or no-twin. Everywhere else it is 0.
/dictionary cell-shift rshift constant #marks ( -- u )
create marks ( -- c-addr )  #marks allot
255 constant no-twin ( -- char )

create twin-xts ( -- a-addr )  no-twin cells allot
  \ The xt for each number. Twins are numbered from 1 as they are met.
variable #twins ( -- a-addr )

: clear-twins ( -- ) marks #marks erase  0 #twins ! ;

: twin-mark ( addr -- c-addr )
  \ The mark of the target cell at addr.
  dictionary - dup /dictionary u< 0= if s" code outside the image" fail then  cell-shift rshift marks + ;

: run-twin ( i*x char -- j*x )
  \ Execute the twin that has this number.
  cells twin-xts + @ execute ;

: find-twin ( c-addr u wid -- xt | 0 )
  \ The twin of this name in one of the two wordlists, or 0.
  search-wordlist dup if drop then ;

: number-twin ( xt -- char )
  \ The number of a twin. It is given the next one if it has none yet.
  #twins @ 1+ 1 ?do dup twin-xts i cells + @ = if drop i unloop exit then loop
  1 #twins +!  twin-xts #twins @ cells + !  #twins @ ;

: twin-number ( c-addr u -- char | 0 )
  \ The number of the twin of this name, or 0 if there is none.
  2dup twins find-twin ?dup if nip nip else compiling-twins find-twin then
  dup if number-twin then ;
