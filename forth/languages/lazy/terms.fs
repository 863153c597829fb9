\ Terms: a program as the parser leaves it. They lie in the dictionary, and are never changed.
\
\   ┌─────────────┬──────────┬──────────┐
\   │ application │ function │ argument │   two terms
\   │ reference   │ name     │ place    │   a variable, a definition, a combinator or a primitive
\   │ literal     │ kind     │ contents │   the two sides of a value's node
\   └─────────────┴──────────┴──────────┘
\
\ There is no term for a lambda: abstraction.fs removes each as soon as it has been read.

require names.fs
require printing.fs

0 constant application-tag ( -- tag )
1 constant reference-tag ( -- tag )
2 constant literal-tag ( -- tag )

: term ( x1 x2 tag -- term ) align here >r  , swap , ,  r> ;
: parts ( term -- x1 x2 ) cell+ 2@ swap ;

: applied ( function argument -- term ) application-tag term ;
: applied2 ( function argument1 argument2 -- term ) >r applied r> applied ;
: reference ( name place -- term ) reference-tag term ;
: literal-term ( kind contents -- term ) literal-tag term ;

: application? ( term -- flag ) @ application-tag = ;
: reference? ( term -- flag ) @ reference-tag = ;
: function ( term1 -- term2 ) parts drop ;
: argument ( term1 -- term2 ) parts nip ;

: refers-to? ( term name -- flag ) over reference? -rot  swap parts drop = and ;

: .term ( term -- )
  dup reference? if parts drop .spelling exit then
  dup application? 0= if parts .simple exit then
  parts swap recurse space
  dup application? if ." (" recurse ." )" else recurse then ;
