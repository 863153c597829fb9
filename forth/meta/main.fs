\ The metacompiler: builds a kernel image from Forth source. It is standard Forth, and runs on Gforth
\ as on Weft. The kernel gets 32-bit cells, unless a constant target-bits is defined before this file
\ is loaded. docs/metacompiling.md says how to use it.

get-current get-order  wordlist dup set-current swap 1+ set-order  base @ decimal

[undefined] target-bits [if]  32 constant target-bits ( -- u )  [then]

include ../../kernel/layout.fs
include ./failure.fs
include ./target.fs
include ./reader.fs
include ./twins.fs
include ./symbols.fs
include ./headers.fs
include ./simulator.fs
include ./primitives.fs
include ./interpreter.fs
include ./directives.fs
include ./image.fs

: build ( c-addr1 u1 c-addr2 u2 -- )
  2>r  clear-reader check-width  clear-target clear-symbols clear-twins  read-main
  check-symbols  s" link-all" known simulate  2r> write-image ;

base ! set-current

: metacompile ( c-addr1 u1 c-addr2 u2 -- )
  \ Build the kernel whose main file is c-addr1 u1, into the image file c-addr2 u2.
  ['] build catch ?dup if report-failure abort then ;

[defined] next-arg [defined] (bye) and [if]
: metacompile-arguments ( -- )
  \ Like METACOMPILE, with the next two arguments; a failure ends the process.
  next-arg next-arg ['] metacompile catch if 1 (bye) then ;
[then]

previous
