\ Names. Those of the combinators, the primitives and the prelude are in one table, and the program's
\ in another. A program may thus define any name for itself, and the prelude goes on working.

require ../common/names.fs

/spelling
  field: definition ( name -- a-addr )  \ A term, or 0.
  field: code-word ( name -- a-addr )  \ The xt of a combinator or a primitive, or 0.
  field: takes-place ( name -- a-addr )  \ True for a primitive.
  field: built-node ( name -- a-addr )  \ The graph of its definition,
  field: built-for ( name -- a-addr )  \ and the number of the run in which that is valid.
constant /name ( -- u )

table constant standard-names ( -- wid )
standard-names value names ( -- wid )  \ The table for the source that is being read.

: name-in { c-addr u wid -- name } c-addr u wid known-name ?dup 0= if c-addr u wid /name new-name then ;
: name ( c-addr u -- name ) names name-in ;
: standard-name ( c-addr u -- name ) standard-names name-in ;

: defined? ( name -- flag ) dup definition @ swap code-word @ or 0<> ;

: meaning ( name1 -- name2 )
  \ The record that says what a name stands for: its own, or else the standard one.
  dup defined? ?exit  spelling 2@ standard-name
  dup defined? 0= if error{ ." undefined name: " .spelling }error then ;
