\ Gforth's words for the text interpreter: comments, conditionals, loops over the input, and parsing.

public

synonym parse-word parse-name ( "name" -- c-addr u )  \ An older name of PARSE-NAME .
synonym interpret interpret ( i*x -- j*x )  \ Interpret the rest of the input line.
synonym \g \ ( "ccc<eol>" -- )  \ A comment up to the end of the line, meant for a glossary.
synonym #! \ ( "ccc<eol>" -- )  \ A comment up to the end of the line, as at the start of a script.
synonym [endif] [then] ( -- )  \ Another name of [THEN] .

: \\\ ( -- )
  \ Skip the rest of the file.
  begin skip-line refill 0= until ; immediate

: [ifdef] ( "name" -- )
  \ The same as [DEFINED] name [IF] .
  postpone [defined] postpone [if] ; immediate

: [ifundef] ( "name" -- )
  \ The same as [UNDEFINED] name [IF] .
  postpone [undefined] postpone [if] ; immediate

: execute-parsing ( i*x c-addr u xt -- j*x )
  \ Execute xt with the string as the input.
  >r push-text r> execute pop-source ;

: execute-parsing-file ( i*x fileid xt -- j*x )
  \ Execute xt with an open file as the input, and close it. REFILL gives its first line.
  over 0> 0= bad-file-id ?throw  >r push-file r> execute pop-source ;

: string-parse ( c-addr1 u1 "ccc<string>" -- c-addr2 u2 )
  \ The text up to the next place where the string stands, or to the end of the line.
  {: d: delimiter :}  parse-area 2dup delimiter search if
    nip -  dup delimiter nip + >in +!
  else 2drop skip-line then ;

: #line ( "u" "file" -- )
  \ Make u the number of this line, and a name in quotes, if one follows, that of the file.
  0. parse-name 10 convert-digits 2drop drop source-line !
  '"' parse 2drop  '"' parse dup if file-named source-file ! else 2drop then  skip-line ; immediate

\ Loops over the input: each round interprets, or compiles, the text again.

internal

too-many-input-loops message: [DO] and [BEGIN] nested too deeply: the limit is 16

6 cells constant /position ( -- u )  \ What SAVE-INPUT gives, without the count.

begin-structure /input-loop ( -- u )
  /position +field >position ( loop -- a-addr )
  field: >index ( loop -- a-addr )
  field: >limit ( loop -- a-addr )
end-structure

16 constant max-input-loops ( -- u )
max-input-loops /input-loop * scratch: input-loops ( -- addr )
cell scratch: #input-loops ( -- a-addr )

: input-loop ( -- loop )
  \ The innermost loop over the input. Throw if there is none.
  #input-loops @ dup 0= ?mismatch  1- /input-loop * input-loops + ;

: end-input-loop ( -- ) input-loop drop  -1 #input-loops +! ;

: abandon-input-loops ( -- ) #input-loops off  defers definition-abandoned ;
' abandon-input-loops is definition-abandoned

: begin-input-loop ( n1 n2 -- )
  \ Start a loop with the limit n1 and the index n2, at the current position in the input.
  #input-loops @ max-input-loops = too-many-input-loops ?throw  1 #input-loops +!
  input-loop >index 2!  save-input drop  6 0 do input-loop >position i th! loop ;

: go-round ( -- )
  \ Go back in the input to the start of the innermost loop.
  input-loop >position dup /position + cell - do i @ cell negate +loop  /position cell / restore-input
  if s" a loop over stdin must end on the line where it begins" unsupported-operation throw-with then ;

: skip-input-loop ( xt -- )
  \ Skip the input up to the end of a loop. Xt, ( c-addr u -- n ), gives 1 for a name that opens a loop and
  \ -1 for one that closes it.
  >r 1 begin dup while  s" a loop over the input" next-word r@ execute +  repeat drop rdrop ;

: counted-nesting ( name u -- n )
  \ 1 for a name that opens a counted loop, -1 for one that closes it, and else 0.
  {: name u :}
  name u s" [loop]" name=  name u s" [+loop]" name= or
  name u s" [do]" name=  name u s" [?do]" name= or - ;

: indefinite-nesting ( name u -- n )
  \ The same, for a [BEGIN] loop.
  {: name u :}
  name u s" [repeat]" name=  name u s" [until]" name= or  name u s" [again]" name= or
  name u s" [begin]" name= - ;

: input-index ( -- n ) input-loop >index @ ;

public

: [do] ( n1 n2 -- )
  \ Like DO, for the input up to [LOOP] or [+LOOP] .
  begin-input-loop ; immediate

: [?do] ( n1 n2 -- )
  \ Like [DO], but skip the loop if the two are equal.
  2dup = if 2drop ['] counted-nesting skip-input-loop else begin-input-loop then ; immediate

: [+loop] ( n -- )
  \ Like +LOOP, for [DO] .
  input-loop >index 2@ swap - {: step distance :}  step input-loop >index +!
  distance dup step + xor  distance step xor and 0< if end-input-loop else go-round then ; immediate

: [loop] ( -- )
  \ Like LOOP, for [DO] .
  1 postpone [+loop] ; immediate

' input-index :noname ( -- ) input-index postpone literal ; interpret/compile: [i] ( -- n )
  \ The index of the innermost [DO] or [FOR] .

synonym int-[i] input-index ( -- n )  \ The index of the innermost [DO] or [FOR] , with no compiling action.

: [for] ( u -- )
  \ Like FOR, for the input up to [NEXT] .
  0 swap begin-input-loop ; immediate

: [next] ( -- )
  \ End a [FOR] loop.
  -1 postpone [+loop] ; immediate

: [begin] ( -- )
  \ Like BEGIN, for the input up to [UNTIL], [AGAIN] or [REPEAT] .
  0 0 begin-input-loop ; immediate

: [until] ( x -- )
  \ Go back to [BEGIN] if x is zero.
  if end-input-loop else go-round then ; immediate

: [again] ( -- )
  \ Go back to [BEGIN] .
  go-round ; immediate

: [while] ( x -- )
  \ Leave a [BEGIN] loop if x is zero.
  0= if end-input-loop ['] indefinite-nesting skip-input-loop then ; immediate

synonym [repeat] [again] ( -- )  \ Go back to [BEGIN]; [WHILE] leaves the loop to just after here.
