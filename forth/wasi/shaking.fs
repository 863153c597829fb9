\ What src/builder/shaking.ts has to know of the system, to leave out the words that nothing reaches.
\
\ A program that can find words by their names, or walk from one to the next, is open, and keeps them all. Any other
\ is closed, and keeps none of the fields of a header that serve for that. It is open if it reaches one of these:

' buckets (opens)  ' >previous (opens)  ' >chain (opens)  ' >wordlist (opens)
' >interpretation (opens)  ' >compilation (opens)  ' >optimizer (opens)  ' quit (opens)

\ A backtrace does walk the dictionary, but only among the program's own words, which are all kept.
' owner (stays-closed)  ' parent (stays-closed)

\ The words that convert numbers only compare these tokens, and do not use their actions to compile.
' translate-cell (stays-closed)  ' translate-dcell (stays-closed)  ' translate-float (stays-closed)

\ A closed program compiles nothing, has no source to give advice on, and does not go on after an uncaught throw.
' noop ' call-abandoned replaces-if-closed
' noop ' abandon-definition replaces-if-closed
' noop ' go-on-with-stdin replaces-if-closed
' drop ' explain replaces-if-closed
' drop ' .lookalike replaces-if-closed
' noop ' .excerpts replaces-if-closed
' noop ' .includers replaces-if-closed
' drop ' send-parts replaces

\ There is no debugger, and no checker of memory.
' uncaught ' watch-abandoned replaces  ' noop ' swap-replacements replaces  ' noop ' conclude replaces

: give-back ( addr -- )
  \ What a negative ALLOT does where no word can be found, and so none has to be forgotten.
  dup fence @ here 1+ within 0= invalid-forget ?throw  dup forget-native  dp ! ;

' give-back ' forget-from replaces-if-closed

\ These cells speak of the notes, which no built program has, or of the command line that has built it.
last-note (clears)  name-tree (clears)  newest-file (clears)  passing-name (clears)  trace-depth (clears)
#arguments (clears)  #taken (clears)  separator (clears)  argc (clears)

\ Of the system's deferred words, these lead to code that is worth compiling. The others are hooks for the tools.
' type (runs-often)  ' emit (runs-often)  ' key (runs-often)  ' key? (runs-often)  ' rec-forth (runs-often)

\ Every CATCH calls this, but only after a throw out of a source.
' unwind-sources (runs-seldom)
