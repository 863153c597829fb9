\ The module that declarations refer to. Each source has its own, so a library that names one does not disturb the
\ file that requires it.

internal

0
field: choice-link ( choice -- a-addr )
field: choice-file ( choice -- a-addr )  \ The note of the source's name.
field: choice-source ( choice -- a-addr )  \ Its SOURCE-ID , which tells one inclusion of a file from the next.
field: choice-module ( choice -- a-addr )  \ A string variable.
constant /choice ( -- u )

variable choices ( -- a-addr )  \ The newest first. They are allocated, so that a marker leaves the list whole.

: choose-module ( c-addr u -- )
  /choice allocate throw {: choice :}  choice /choice erase
  choice choice-module $!  lasting-file choice choice-file !  source-id choice choice-source !
  choice choices !@ choice choice-link ! ;

: applies? ( choice -- flag )
  \ True if it was made in this source. A string that is evaluated counts as a part of its file.
  dup choice-file @ source-file @ =  swap choice-source @  dup source-id =  swap source-id min 0< or  and ;

: chosen-module ( -- c-addr u )
  choices begin @ ?dup while  dup applies? if choice-module $@ exit then  repeat  s" globalThis" ;

: this-file ( -- c-addr u )
  \ The full path of the file that is being interpreted; empty if there is none.
  source-file @ file-path full-path if 2drop s" " else >transient then ;
