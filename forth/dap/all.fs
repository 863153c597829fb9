\ The Forth half of the debug adapter. It takes the place of the debugger's keys, and of what the debugger prints.
\ It is not in the system image: src/dap loads it before the program, and has the other half.

get-current  internal-wordlist >order  wordlist dup >order set-current

get-current constant adapter-wordlist ( -- wid )

include ./host.fs
include ./frames.fs
include ./values.fs
include ./marks.fs
include ./stepping.fs
include ./stops.fs
include ./top-level.fs
include ./requests.fs

\ The adapter counts as part of the system, so it is in no backtrace and is never stepped through.
here fence !  previous previous set-current
