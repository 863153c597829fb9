\ Listing, making and choosing folders.

include ../lib/sort.fs

$4000 constant listing-right ( -- x )

\ WASI lists a folder as entries that stand side by side: where the next one is, the length of a name, and the name.
24 constant /entry ( -- u )
: entry-name ( entry -- c-addr u ) dup /entry +  swap 16 + l@ ;
: next-entry ( entry1 -- entry2 ) entry-name + ;

: read-entries ( fd -- addr u )
  \ All the entries of a folder, in a transient string. One that fills its buffer is read again, with twice the room.
  /buffer {: fd size :}
  begin  size transient  fd over size 0. result fd_readdir ?errno  result l@ size = while
    drop  size +to size
  repeat result l@ ;

: dots? ( entry -- flag ) entry-name 2dup s" ." str= -rot s" .." str= or ;

: sorted-entries ( addr u1 -- a-addr u2 )
  \ An array of these entries in the order of their names, without . and .. .
  dup /entry / 1+ cells transient 0 {: table count :}
  bounds begin 2dup > while
    dup dots? 0= if dup table count cells + !  1 +to count then  next-entry
  repeat 2drop
  table count [: entry-name rot entry-name compare 0> ;] sort  table count ;

: add-name ( c-addr1 c-addr2 u -- c-addr3 )
  \ Store a name at c-addr1, and step past it and a zero.
  >r over r@ move r> + 1+ ;

: listing ( addr u1 -- c-addr u2 )
  \ A transient text of the names in these entries, each with a zero byte after it.
  dup /entry + transient dup 2swap 2>r  s" ." add-name  s" .." add-name
  2r> sorted-entries cells bounds ?do i @ entry-name add-name cell +loop  over - ;

: open-folder ( c-addr u -- fileid )
  {: d: name :}  ?room-for-file  name file-type folder-type <> not-a-folder ?throw
  name folder-flag listing-right 0 open-path  dup ['] read-entries 1 2 with-ior  3 roll fd_close drop  throw
  listing name new-text ;

: make-folder ( c-addr u mode -- ) folder_mode drop  locate-path path_create_directory ?errno ;

: choose-folder ( c-addr u -- )
  2dup file-type folder-type <> not-a-folder ?throw  real-path without-last-slash working-folder 2! ;

:noname ( c-addr u -- fileid ior ) 2dup ?range  ['] open-folder 2 1 with-ior ; 200 provides
:noname ( c-addr u mode -- ior ) third third ?range  ['] make-folder 3 0 with-ior ; 201 provides
:noname ( c-addr u -- ior ) 2dup ?range  ['] choose-folder 2 0 with-ior ; 202 provides
:noname ( c-addr u1 -- u2 ior ) 2dup ?range  [: current-folder with-root give-text ;] 2 1 with-ior ; 203 provides
