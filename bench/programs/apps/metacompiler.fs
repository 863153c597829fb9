\ The driver of the metacompiler, which must be loaded first. It runs in the project's root and needs
\ image-file ( -- c-addr u ), the name of the file to write. The result is that file's bytes.

: bench ( n -- )
  0 ?do  s" kernel/main.fs" image-file metacompile  loop ;
