\ Backus's FP, in the notation of Berkeley FP, compiled to threaded code.
\
\   weft languages/fp.fs [--heap NODES] [FILE...]
\
\   {innerProduct !+ @ &* @ trans}
\   innerProduct : <<1 2 3> <4 5 6>>
\
\ The design follows Surapol Pungsornruk, "A Threaded FP Interpreter/Compiler" (UCLA, 1986).
\ An FP function is a Forth word ( object1 -- object2 ). The parts, in the order to read them:

require fp/heap.fs        \ Nodes, and their collector
require fp/slots.fs       \ Names, and the slot through which each function is called
require fp/objects.fs     \ Numbers, symbols and sequences
require fp/printing.fs
require fp/bottom.fs      \ The undefined result
require fp/sequences.fs   \ The primitive functions on sequences
require fp/arithmetic.fs  \ Those on numbers and truth values
require fp/forms.fs       \ The functional forms, which make words out of words
require fp/parser.fs
require fp/tracing.fs
require fp/statements.fs  \ Definitions, applications and commands

' make-heap run-command
