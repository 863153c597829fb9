\ A cooperative multitasker, with the words of Gforth's. docs/libraries.md is its manual.

base @ decimal
get-current constant tasker-home ( -- wid )  \ The wordlist that the tasker's own words go to.
internal-wordlist >order  wordlist dup >order constant tasker-wordlist ( -- wid )
tasker-wordlist set-current

: internal ( -- ) tasker-wordlist set-current ;
: public ( -- ) tasker-home set-current ;

here
include tasker/tasks.fs
include tasker/switching.fs
include tasker/waiting.fs
include tasker/locks.fs
include tasker/ending.fs
include tasker/starting.fs
include tasker/system.fs

\ No Ctrl-C strikes while the queues are half changed.
guarded-start !  here guarded-end !

public  previous previous  base !
