\ Comes before each program. SCRATCH ( -- c-addr u ) names a file that it may write.

: into-scratch ( i*x xt -- j*x )
  \ Execute xt with what it prints going to that file.
  scratch w/o create-file throw dup >r outfile-execute r> close-file throw ;
