\ The stack-effect checker. src/check judges the code; this side tells it of words, comments and places.

include ./describing.fs
include ./checking.fs
