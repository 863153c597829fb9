\ What is kept of the last error that was reported, for BT and for an EDIT without a name.

internal

max-frames 2* cells scratch: last-frames ( -- a-addr )  \ For each call, its address and its count.
cell scratch: #last-frames ( -- a-addr )
cell scratch: last-error-line ( -- a-addr )  \ 0 if the error has no place in a file.
2 cells scratch: last-error-path ( -- a-addr )  \ A transient string.

: last-frame ( u -- a-addr ) 2* cells last-frames + ;

: keep-frame ( addr nt count -- ) nip #last-frames @ last-frame 2!  1 #last-frames +! ;

: keep-place ( file line -- )
  \ Make this the place of the error, unless it has one already or there is no such file.
  swap file-path 2dup exists? 0=  last-error-line @ or if 2drop drop exit then
  >transient last-error-path 2!  last-error-line ! ;

: keep-error ( -- )
  \ The place of an error is its innermost call in a file, or else the line that was being interpreted.
  #last-frames off  last-error-line off  ['] keep-frame each-frame
  [: ( addr nt count -- ) drop frame-place drop keep-place ;] each-frame
  error-source ?dup if ['] source-place with-source drop keep-place then ;

:noname ( n -- ) defers explain keep-error ; is explain

: forget-frames ( addr -- )
  \ Other words may come to lie where those of the backtrace were.
  #last-frames @ 0 ?do dup i last-frame cell+ @ u<= if 0 0 i last-frame 2! then loop  defers forgetting ;

' forget-frames is forgetting

public

: bt ( -- )
  \ Print the backtrace of the last error again.
  fresh-line  #last-frames @ 0= if ." there is no backtrace" cr then
  #last-frames @ 0 ?do
    i last-frame 2@ over owner ?dup if swap .frame else 2drop ."   in a word that has been forgotten" cr then
  loop ;
