\ Twins: host words that stand for target words of the same name at build time.

wordlist constant twins ( -- wid )
wordlist constant compiling-twins ( -- wid )  \ They run while compiling, like immediate words.

\ A mark for each target cell. At a code field, it is the number of the word's twin, or 0. A cell
\ that waits for a definition has the number of that word's twin, or no-twin.
/dictionary cell-shift rshift constant #marks ( -- u )
create marks ( -- c-addr )  #marks allot
255 constant no-twin ( -- char )

create twin-xts ( -- a-addr )  no-twin cells allot
variable #twins ( -- a-addr )

: clear-twins ( -- ) marks #marks erase  0 #twins ! ;

: mark ( addr -- c-addr )
  dictionary - dup /dictionary u< 0= if s" code outside the image" fail then  cell-shift rshift marks + ;

: run-twin ( i*x char -- j*x ) cells twin-xts + @ execute ;

: find-twin ( c-addr u wid -- xt | 0 ) search-wordlist dup if drop then ;

: twin-number ( c-addr u -- char | 0 )
  2dup twins find-twin ?dup if nip nip else compiling-twins find-twin then
  dup 0= if exit then
  #twins @ 1+ 1 ?do dup twin-xts i cells + @ = if drop i unloop exit then loop
  1 #twins +!  twin-xts #twins @ cells + !  #twins @ ;
