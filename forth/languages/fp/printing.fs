\ Printing objects, in the notation that the parser reads.

require ../common/scanner.fs
require objects.fs

: .decimals ( c-addr u -- )
  \ Print digits that have a point among them, with no more zeros at the end than leave one decimal.
  -trailing  begin 2dup "0" string-suffix? while 1- repeat
  2dup type  "." string-suffix? if ." 0" then ;

: moderate? ( -- flag ) ( F: r -- ) fabs { f: size }  size f0=  size 1e-5 f>= size 1e15 f< and or ;

: .real ( F: r -- )
  fdup moderate? if ['] f. $tmp .decimals exit then
  ['] fs. $tmp 'E' $split 2swap .decimals ." e" -trailing type ;

: plain-name? ( c-addr u -- flag )
  over c@ letter? -rot  bounds ?do i c@ in-name? and loop ;

: .symbol ( object -- )
  symbol> spelling 2@ 2dup plain-name? if type else '"' emit type '"' emit then ;

: .object ( object -- )
  dup integer? if integer> .number exit then
  dup real? if number> .real exit then
  dup symbol? if .symbol exit then
  ." <"  begin dup while uncons swap recurse  dup if space then repeat drop  ." >" ;

: .briefly ( object -- )
  \ Print an atom; of a sequence, say only how long it is.
  dup has-elements? if ." a sequence of length " #elements .number else .object then ;
