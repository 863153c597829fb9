\ The text interpreter, which is the loop that all source goes through. It parses a name, asks the
\ recognizers what that means, and then interprets or compiles it, as STATE says. There is no other compiler.

internal

' rec-number ' rec-name 2 rec-sequence: rec-default ( c-addr u -- translation )
  \ A name is a word if it can be found, or else a number.
' rec-default is rec-forth
' rec-default value main-sequence ( -- xt )  \ The sequence that the word sets add to, and that MARKER restores.

defer name-compiled ( -- )  \ Called after each name that is met while compiling.
' noop is name-compiled

: recognize-name ( c-addr u -- translation )
  \ REC-FORTH for the name that has just been parsed, with a warning if it is too large a number.
  overflowed-text off  rec-forth  overflowed-text @ if dup warn-of-overflow then ;

public

defer before-word ( -- )  \ Called before the text interpreter parses each name.
defer before-line ( -- )  \ Called before it starts on a line or a string.
defer line-end-hook ( -- )  \ Called when it has finished a line of a file.
' noop is before-word  ' noop is before-line  ' noop is line-end-hook

internal

: interpret ( i*x -- j*x )
  \ Interpret the rest of the input line.
  before-line  begin before-word parse-name dup while
    state @ if note-place then
    recognize-name state @ if compiling name-compiled else interpreting then
  repeat 2drop ;

: push-text ( c-addr u -- )
  \ Make a string the input source.
  ?in-memory push-source source-length 2! ;

public

: evaluate ( i*x c-addr u -- j*x )
  \ Interpret a string.
  push-text interpret pop-source ;
