\ The types of a declaration, such as  s xt( n -- f ) -- o . They become two texts. One is for the host, in JSON:
\ ["s",["n","f"],"o"] . The other is the stack comment of the new word, for HELP and the checker.

internal

variable signature$ ( -- a-addr )
variable cells$ ( -- a-addr )  \ The comment for the data stack,
variable floats$ ( -- a-addr )  \ and the one for the float stack.

: bad-types ( c-addr u -- ) bad-declaration throw-with ;

: next-type ( "name" -- c-addr u )
  \ Parse a type, or a mark among types, in lower case.
  parse-name dup 0= if s" the line ends too soon; types are written as in  s n -- s" bad-types then  host-key ;

: unknown-type ( c-addr1 u1 c-addr2 u2 -- )
  \ Throw, because the first name stands where one of those in the second string should.
  [: 2swap type ."  is none of  " type ;] $tmp bad-types ;

: add-type ( c-addr1 u1 c-addr2 u2 -- )
  \ Add a type to the signature. It must be one of the names in the second string.
  2over 2over among? 0= if unknown-type then  2drop
  '"' signature$ c$+!  signature$ $+!  '"' signature$ c$+! ;

: add-result ( c-addr1 u1 c-addr2 u2 -- ) add-type  ']' signature$ c$+! ;

: add-callback ( "types" -- )
  '[' signature$ c$+!
  begin next-type 2dup s" --" str= 0= while  s" n f r s b o --" add-type  ',' signature$ c$+!  repeat 2drop
  next-type s" n f r s b o void" add-result
  next-type 2dup s" )" str= 0= if s" )" unknown-type then 2drop ;

: add-parameter ( c-addr u -- )
  2dup s" xt(" str= if 2drop add-callback exit then
  2dup s" xt" str= if 2drop s\" [\"void\"]" signature$ $+! exit then
  s" n f r s b o xt xt( --" add-type ;

: items ( char -- c-addr u )
  \ What stands for a type in the comment for the data stack, by the type's first letter.
  case
    'n' of s" n " endof
    'f' of s" flag " endof
    's' of s" c-addr u " endof
    'b' of s" c-addr u " endof
    'o' of s" handle " endof
    'p' of s" handle " endof
    'x' of s" xt " endof
    s" " rot
  endcase ;

: add-to-comments ( c-addr u -- )
  drop c@  dup 'r' = if s" r " floats$ $+! then  items cells$ $+! ;

: parse-types ( "types" -- u flag )
  \ Make the texts. There are u parameters, and flag is true if there is a result.
  s" [" signature$ $!  s" " cells$ $!  s" F: " floats$ $!
  0 begin next-type 2dup s" --" str= 0= while
    2dup add-parameter add-to-comments  ',' signature$ c$+!  1+
  repeat 2drop
  s" -- " 2dup cells$ $+! floats$ $+!
  next-type 2dup s" n f r s b o p void" add-result  2dup add-to-comments  s" void" str= 0= ;

: note-comments ( -- )
  \ Give the newest word the stack comments.
  cells$ $@ comment-note,  floats$ $@ 2dup s" F: -- " str= if 2drop else comment-note, then ;
