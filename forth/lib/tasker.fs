\ A cooperative multitasker, with the words of Gforth's. docs/libraries.md is its manual.

base @ decimal  warnings @ warnings off
get-current  internal-wordlist >order  wordlist >order definitions

constant public-wordlist ( -- wid )
: public ( -- ) public-wordlist set-current ;
: internal ( -- ) definitions ;

here
include tasker/rings.fs
include tasker/alarms.fs
include tasker/tasks.fs
include tasker/switching.fs
include tasker/waiting.fs
include tasker/outside.fs
include tasker/locks.fs
include tasker/ending.fs
include tasker/starting.fs
include tasker/system.fs

\ No Ctrl-C strikes while the queues are half changed.
guarded-start !  here guarded-end !

public  previous previous  warnings !  base !
