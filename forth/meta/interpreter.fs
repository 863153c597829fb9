\ The text interpreter for kernel source.

variable compiling? ( -- a-addr )
variable open-word ( -- a-addr )  \ The definition that : began, or 0.
variable defining ( -- a-addr )  \ That word, or its DOES> part.
variable empty-depth ( -- a-addr )  \ The depth of the host's stack when the build's is empty.

: build-depth ( -- n ) depth empty-depth @ - ;

: literal, ( x -- ) s" (lit)" call, t, ;

: interpret-name ( i*x c-addr u -- j*x )
  2dup twins find-twin ?dup if nip nip execute exit then
  2dup defined ?dup if
    dup >flags t@ compile-only-bit and if drop s" interpreting a compile-only word" fail-with then
    nip nip nt>xt simulate exit
  then
  2dup number if nip nip else drop s" undefined word" fail-with then ;

: compilation-action ( c-addr u -- xt | 0 ) defined dup if >compilation t@ then ;

: optimizer ( c-addr u -- xt | 0 ) defined dup if >optimizer t@ then ;

: compile-name ( i*x c-addr u -- j*x )
  note-place
  2dup compiling-twins find-twin ?dup if nip nip execute exit then
  2dup compilation-action ?dup if nip nip simulate exit then
  2dup optimizer ?dup if >r known r> simulate exit then
  2dup defined 0= if 2dup number if nip nip literal, exit then drop then
  call, ;

\ Where the stack was last seen to be empty: what is left on it was put there next.
2variable balanced-at ( -- a-addr )

: interpret-line ( i*x -- j*x )
  begin read-name dup while
    build-depth 2 = if line# @ column @ balanced-at 2! then
    compiling? @ if compile-name else interpret-name then
    build-depth 0< if stack-underflow throw then
  repeat 2drop ;

: check-file-end ( -- )
  open-word @ ?dup if
    dup >note t@ note-line line# !  1 column !
    t-name s" the file ends inside the definition" fail-with
  then
  build-depth if
    balanced-at 2@ column ! line# !  s" unbalanced stack: this leaves an item that nothing takes" fail
  then ;

: read-lines ( -- ) note-file  begin next-line while interpret-line repeat  check-file-end ;

: read-path ( c-addr u -- )
  \ A failure leaves the place as it is, for the report.
  2dup r/o open-file if drop s" cannot open" fail-with then
  file !  path text!  0 line# !
  ['] read-lines catch  file @ close-file drop  throw ;

: folder ( c-addr u1 -- c-addr u2 )
  begin dup while 2dup + 1- c@ dup [char] / <> swap [char] \ <> and while 1- repeat then ;

: read-main ( c-addr u -- )
  2dup folder main-folder text!  depth 2 - empty-depth !
  false compiling? !  0 open-word !  0 #returns !  0 last-note !  read-path  0 line# ! ;

\ What an include interrupts, besides three cells: the path, and the rest of the line.
16 constant max-includes ( -- u )
/text cell+ /line + constant /including ( -- u )
create includings ( -- addr )  max-includes /including * allot
variable #includes ( -- a-addr )
text included-path ( -- a-addr )

: including ( -- addr ) includings #includes @ /including * + ;
: saved-line ( -- c-addr ) including /text cell+ + ;

: read-included ( c-addr u -- )
  \ Read a file that lies beside the current one.
  #includes @ max-includes = if s" includes nested too deeply" fail then
  path text@ folder included-path text!  included-path text+
  path text@ including text!  line saved-line swap move  1 #includes +!
  file @ line# @ 2>r  line-length @ offset @ 2>r  file-name-note @ >r
  included-path text@ ['] read-path catch  -1 #includes +!
  r> file-name-note !  2r> offset ! line-length !  2r> swap file !  swap throw  line# !
  including text@ path text!  saved-line line move ;
