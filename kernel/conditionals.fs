\ Conditional compilation. [IF] compiles no branch. If its flag is false, it parses names and throws them
\ away until it meets its own [ELSE] or [THEN], and counts the [IF]s on the way to know which that is.

internal

: opens-if? ( c-addr u -- flag )
  \ True for the name of [IF] or of one of its relatives.
  2dup s" [if]" name= >r  2dup s" [ifdef]" name= >r  s" [ifundef]" name= r> or r> or ;

: closes-if? ( c-addr u -- flag )
  \ True for either name of [THEN].
  2dup s" [then]" name= -rot s" [endif]" name= or ;

: next-bracketed ( -- c-addr u )
  \ The next name that starts with a bracket; u is 0 at the end of the line.
  begin parse-name dup while  over c@ '[' <> while  2drop  repeat then ;

: skip-in-line ( flag1 u1 -- flag1 u2 flag2 )
  \ Skip as skip-branch does, inside u1 further [IF]s. Flag2 is false if the line ends first.
  begin next-bracketed dup while
    2dup opens-if? if rot 1+ -rot then
    2dup s" [else]" name=  3 pick 0= and  4 pick and if 2drop true exit then  \ If u1 is 0, and flag1 true.
    closes-if? if 1- dup 0< if close-if true exit then then
  repeat nip ;

: skip-branch ( flag -- )
  \ Skip to the matching [THEN], or, if flag is true, to an [ELSE] before that.
  token-start @ >r  0 skip-in-line if 2drop rdrop exit then
  r> offset-place >r 2>r  \ The place of the [IF] or [ELSE], for the warning.
  begin refill while  skip-in-line if 2drop rdrop rdrop rdrop exit then  repeat 2drop  close-if
  s" the file ends inside skipped text, which begins here; a [THEN] is missing" 2r> r>
  reads-lines? if warn else drop 2drop 2drop then ;

public

: [if] ( flag -- )
  \ If flag is zero, skip the input up to the matching [ELSE] or [THEN].
  open-if on  0= if true skip-branch then ; immediate

: [else] ( -- )
  \ Skip the input up to the matching [THEN].
  false skip-branch ; immediate

: [then] ( -- )
  \ End an [IF].
  close-if ; immediate

: [defined] ( "name" -- flag )
  \ True if name can be found.
  parse-name find-name 0<> ; immediate

: [undefined] ( "name" -- flag )
  \ True if name cannot be found.
  postpone [defined] 0= ; immediate
