\ The metacompiler: it builds a kernel image from Forth source. docs/metacompiling.md says how to use it.
\
\ The Forth that runs it is the host, and the Forth that it builds is the target. It is standard Forth, so
\ the host can be Gforth or a bare kernel, and it does without locals. A word whose name starts with t, such
\ as t@ or t-header, does in the target what the word without the t does in the host.
\
\ The kernel gets cells as wide as the host's, unless a constant target-bits is defined before this file is loaded.

\ All but the last words go into a wordlist of their own.
get-current get-order  wordlist dup set-current swap 1+ set-order  base @ decimal

[undefined] target-bits [if]  8 cells constant target-bits ( -- u )  [then]

\ The layout has a wordlist of its own, so that the target's copy of it can be compared with it.
wordlist constant layout-words ( -- wid )
get-order layout-words swap 1+ set-order
get-current layout-words set-current  include ../../kernel/layout.fs
set-current

\ The files, in reading order.
include ./failure.fs      \ Failing with a place.
include ./target.fs       \ The memory of the image.
include ./reader.fs       \ Lines, names and numbers of the source.
include ./twins.fs        \ Host words that stand in for target words.
include ./symbols.fs      \ The target's names, and forward references.
include ./headers.fs      \ The target's headers and notes.
include ./simulator.fs    \ Running target words during the build.
include ./primitives.fs   \ The twins of primitives.
include ./verifying.fs    \ Refusing a kernel that would not work.
include ./interpreter.fs  \ The text interpreter for kernel source.
include ./directives.fs   \ The twins of the words that parse, define and compile.
include ./image.fs        \ Writing the file.
include ./report.fs       \ Printing a failure, with advice.

: build ( c-addr1 u1 c-addr2 u2 -- )
  \ Read the main file c-addr1 u1, and write the image file c-addr2 u2.
  2>r  0 0 advise  clear-reader check-width  clear-target clear-symbols clear-twins  read-main
  check-symbols check-entry link-words  0 line# !  2r> write-image ;

base ! set-current

: metacompile ( c-addr1 u1 c-addr2 u2 -- )
  \ Build the kernel whose main file is c-addr1 u1, into the image file c-addr2 u2.
  ['] build catch ?dup if report-failure abort then ;

: metacompile-for ( c-addr1 u1 c-addr2 u2 c-addr3 u3 flag -- )
  \ Have later builds record their files as lying in the folder c-addr1 u1, and keep the place of every name if
  \ flag is true. The other strings have a 1 at the number of each primitive, and of each service, that exists.
  every-place !  known-services text!  known-primitives text!  recorded-folder text! ;

[defined] next-arg [defined] (bye) and [if]
: metacompile-arguments ( -- )
  \ Like METACOMPILE, with the next two arguments; a failure ends the process.
  next-arg next-arg ['] metacompile catch if 1 (bye) then ;
[then]

previous previous
