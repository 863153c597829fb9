\ Refusing source that would build, and give a kernel that does not work.

\ The virtual machine and the metacompiler both rely on the layout, so the target's has to be the same.

: in-layout? ( -- flag )
  \ True while a file named layout.fs is read.
  path text@ dup 9 - 0 max /string s" layout.fs" same-name? ;

: sample ( xt -- x )
  \ The top item that a word of the layout leaves when it is given 1. A constant takes nothing.
  depth >r  1 swap execute  depth r> > if nip then ;

variable sampled ( -- a-addr )  \ The target word that run-sampled runs.
: run-sampled ( i*x -- j*x ) sampled @ simulate ;

: check-layout ( nt -- )
  \ Fail if this new word belongs to the layout, and differs from the metacompiler's own.
  in-layout? 0= if drop exit then
  dup sampled !  t-name layout-words search-wordlist 0= if exit then
  sample narrow  ['] run-sampled sample = if exit then
  sampled @ >note t@ dup note-line line# !  note> t@ 8 rshift column !
  s" the virtual machine relies on layout.fs, so you can add to that file but not change it" advise
  sampled @ t-name s" this differs from the layout of the machine" fail-with ;

\ Which primitives and services the machine has: a 1 at each number. They are empty if nobody has told.
text known-primitives ( -- a-addr )
text known-services ( -- a-addr )

: known? ( u a-addr -- flag )
  dup @ 0= if 2drop true exit then
  2dup @ u< if cell+ + c@ [char] 1 = else 2drop false then ;

: check-primitive ( u -- )
  known-primitives known? if exit then
  s" the kernel's primitives.fs lists those that it has; a new one has to be added to Weft itself" advise
  current-name s" the machine has no primitive of this number" fail-with ;

: check-service ( u -- )
  known-services known? if exit then
  s" the kernel's services.fs lists the common ones; a new one has to be added to Weft itself" advise
  current-name s" the host has no service of this number" fail-with ;

: check-radix ( -- )
  \ Fail if the source has changed BASE. It holds 0 until it is first set.
  s" base" target-variable dup if t@ then  dup 0= swap 10 = or if exit then
  s" kernel source is read in decimal, and the kernel starts so; write $ff or %101 for another radix" advise
  s" BASE cannot be changed at build time" fail ;

\ What the whole kernel must have. These fail at the last line of the main file.

: holds-word? ( addr -- flag )
  \ True if the target cell at addr holds an execution token.
  t@ newest t@ begin dup while 2dup <> while >previous t@ repeat then nip 0<> ;

: check-entry ( -- )
  \ Fail unless the host has a word to start in, and, if the kernel has exceptions, one for those that escape.
  1 column !
  entry-xt holds-word? 0= if
    s" name the word that serves the host's requests, as in: ' serve entry-xt !" advise
    s" the kernel ends without an entry word" fail
  then
  s" catch" find-target 0<>  uncaught-xt holds-word? 0= and if
    s" name the word that is given such a throw, as in: ' uncaught uncaught-xt !" advise
    s" the kernel ends without a word for uncaught throws" fail
  then ;

: link-words ( -- )
  \ Have the target fill its hash table. A kernel that uses no wordlist needs none.
  s" link-all" find-target ?dup if simulate exit then
  current t@ if
    s" a kernel with wordlists needs that word to make its names findable; see headers.fs" advise
    s" the kernel ends without link-all" fail
  then ;
