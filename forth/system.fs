\ Everything that the system image has beyond the kernel. The build boots the kernel, loads this
\ file and runs SAVE-SYSTEM. While it loads, the internal wordlist is searched first.

internal-wordlist >order  one-place-per-line on

include wordsets/all.fs
include packages.fs
include embedding.fs
include standalone.fs
include tools/all.fs
include tools/prompt.fs
include tools/completion.fs
include check/all.fs
include wordsets/gforth/tools.fs
include wordsets/gforth/absent.fs
include tools/advice/all.fs

internal

: forget-paths ( -- )
  \ The full paths of these files mean nothing on another computer.
  [: ( note -- ) dup note-kind dup path-note = swap origin-note = or if note-text erase else drop then ;] /note each-note ;

: save-system ( c-addr u -- )
  \ Save the dictionary as the system that users start with.
  only forth also  public  one-place-per-line off  forget-paths  here fence !  save-image ;
