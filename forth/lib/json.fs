\ JSON, as in RFC 8259: values in memory, read from text and printed as text. docs/libraries.md is its manual.

require map.fs

base @ decimal  warnings @ warnings off
get-current  internal-wordlist >order  wordlist >order definitions

constant public-wordlist ( -- wid )
: public ( -- ) public-wordlist set-current ;
: internal ( -- ) definitions ;

include json/values.fs
include json/reading.fs
include json/printing.fs

public  previous previous  warnings !  base !
