\ Names, and the slot through which each function is called.
\
\   a caller's code        the slot
\   ┌─────────────┐      ┌──────────┐    the definition,
\   │ …  xt  …    │ ───→ │ deferred │ ─→ or a word that traces it,
\   └─────────────┘      └──────────┘    or one that says that there is none
\
\ The slot is made when its name is first seen, and never moves. So a function can be used before it
\ is defined, and its callers see a new definition without being compiled again.

require ../common/names.fs

/spelling
  field: slot ( name -- a-addr )  \ The xt of a deferred word, or 0 for a name that is only data so far.
  field: definition ( name -- a-addr )  \ An xt, or 0.
  field: tracer ( name -- a-addr )  \ An xt while the function is traced, else 0.
  field: unit ( name -- a-addr )  \ What inserting the function into <> gives, or 0 if nothing.
  field: next-defined ( name -- a-addr )  \ Links the names that the program has defined.
constant /name ( -- u )

table constant names ( -- wid )

: name ( c-addr u -- name )
  \ The record for this spelling.
  2dup names known-name ?dup if nip nip else names /name new-name then ;

: not-defined ( name -- ) error{ ." undefined function: " .spelling }error ;

: closure ( x xt1 -- xt2 )
  \ A new word that pushes x and executes xt1.
  { x xt }  :noname x lit, xt compile, postpone ; ;

: action ( name -- xt )
  \ What its slot is to hold.
  dup definition @ 0= if ['] not-defined closure exit then
  dup tracer @ ?dup if nip else definition @ then ;

: fill-slot ( name -- )
  dup slot @ 0= if noname defer latestxt over slot ! then
  dup action swap slot @ defer! ;

: function ( name -- xt )
  \ The word that calls whatever the name stands for at the time.
  dup slot @ 0= if dup fill-slot then  slot @ ;

: define ( xt name -- ) tuck definition !  dup unit off  fill-slot ;

: primitive: ( "name" -- )
  \ Start a Forth definition, ( object1 -- object2 ), that is the FP function of that name.
  parse-name name { name }  name fill-slot  noname :  latestxt name define ;
