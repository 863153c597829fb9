\ Warnings: what is wrong with a source, but does not stop it.

internal

: place-text ( file line -- c-addr u )
  \ A place as the text file:line .
  >r file-name s" :" concatenate r> in-decimal concatenate ;

: print-warning ( c-addr u file line column -- )
  \ Print a warning to stderr. A failure of stderr is ignored, since a warning changes no outcome.
  >r place-text s" :" concatenate r> in-decimal concatenate  s" : warning: " concatenate 2swap concatenate
  stdout flush-file throw  stderr write-line drop ;

defer warn ( c-addr u file line column -- )  \ Every warning goes through here. The column counts characters.
' print-warning is warn

48 constant max-shown-digits ( -- u )

: shown-literal ( -- c-addr u )
  \ The name that was parsed last, cut short if it is long.
  token dup max-shown-digits > if drop max-shown-digits s" ..." concatenate then ;

: capacity-text ( token -- c-addr u )
  \ What a number with this translation token has to fit, such as "a cell of 32 bits".
  translate-cell = if s" a cell of " 8 cells else s" a double of " 16 cells then
  in-decimal concatenate  s"  bits" concatenate ;

: overflow-message ( token -- c-addr u )
  >r shown-literal s"  does not fit " concatenate  r> capacity-text concatenate
  s" , and loses its high bits" concatenate
  1 cells 8 < if s" ; for 64-bit cells, use --cells 64" concatenate then ;

: first-overflow? ( -- flag )
  \ True only the first time that it is asked in a source.
  warned-of-literal @ 0=  warned-of-literal on ;

: warn-of-overflow ( token -- )
  \ Warn that the name that was parsed last is too large a number. Say nothing if a recognizer has tried
  \ REC-NUMBER on only a part of the name, or has made something else of it.
  dup translate-cell = over translate-dcell = or  overflowed-text @ token drop = and 0= if drop exit then
  error-source ['] first-overflow? with-source 0= if drop exit then
  overflow-message  error-source ['] source-place with-source warn ;
