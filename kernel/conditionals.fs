\ Conditional compilation.

internal

: opens-if? ( c-addr u -- flag )
  2dup s" [if]" name= >r  2dup s" [ifdef]" name= >r  s" [ifundef]" name= r> or r> or ;

: closes-if? ( c-addr u -- flag ) 2dup s" [then]" name= -rot s" [endif]" name= or ;

: next-bracketed ( -- c-addr u )
  \ The next name that starts with a bracket, on any line; u is 0 at the end of the source.
  begin
    parse-name dup if over c@ '[' = else refill 0= then  0=
  while 2drop repeat ;

: skip-branch ( flag -- )
  \ Skip to the matching [THEN], or, if flag is true, to an [ELSE] before that.
  token-column source-line @ 2>r  0
  begin next-bracketed dup while
    2dup opens-if? if rot 1+ -rot then
    2dup s" [else]" name=  3 pick 0= and  4 pick and if 2drop 2drop rdrop rdrop exit then
    closes-if? if 1- dup 0< if 2drop rdrop rdrop close-if exit then then
  repeat 2drop 2drop
  2r> reads-lines? if s" inside an [IF], which begins here" ends-inside then  2drop close-if ;

public

: [if] ( flag -- )
  \ If flag is zero, skip the input up to the matching [ELSE] or [THEN].
  token-column source-line @ open-if 2!  0= if true skip-branch then ; immediate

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
