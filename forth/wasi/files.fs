\ Opening, closing, measuring and naming files.

\ Bits of an access method that only the C library uses.
 8 constant appending ( -- x )
16 constant exclusive ( -- x )

\ The rights that path_open asks for: to seek, tell, measure and poll; and those to read, and to write and resize.
$8200024 constant common-rights ( -- x )
$0000002 constant read-rights ( -- x )
$0400040 constant write-rights ( -- x )

\ Its flags.
1 constant create-flag ( -- x )
2 constant folder-flag ( -- x )
4 constant exclusive-flag ( -- x )
8 constant truncate-flag ( -- x )

: open-path ( c-addr u flags rights fd-flags -- fd )
  {: d: name flags rights fd-flags :}
  name locate-path 1 -rot flags rights 0 0. fd-flags result path_open ?errno  result l@ ;

: rights-for ( fam flags -- x )
  \ To create a file takes the right to write.
  over can-write and or 0<> write-rights and  swap can-read and 0<> read-rights and or  common-rights or ;

: creating-flags ( fam -- flags )
  dup appending and 0= truncate-flag and  swap exclusive and 0<> exclusive-flag and or  create-flag or ;

: ?room-for-file ( -- ) #channels @ report-file - max-files >= too-many-files ?throw ;

: read-status ( fd -- )
  \ Read the status of a file into result: its type is the byte at 16, and its size the 64 bits at 32.
  result fd_filestat_get ?errno ;

: add-file ( c-addr u fam fd -- channel )
  {: d: name fam fd :}  fd read-status  result 16 + c@ {: type :}
  type folder-type = is-a-folder ?throw
  type character-device = if fd terminal? else type regular-file <> type block-device <> and then
  is-stream and  fam r/w and or  name rot fd swap new-channel ;

: open-channel ( c-addr u fam flags -- fileid )
  \ A probe leaves a pipe or a device alone, since opening one can take what another process is waiting for.
  {: d: name fam flags :}  fam r/w and 0= invalid-argument ?throw  ?room-for-file  drain-all
  fam probe and if
    name file-type  dup folder-type = is-a-folder ?throw
    regular-file <> if 0 0 name new-text exit then
  then
  name flags  fam flags rights-for  fam appending and 0<> 1 and  open-path {: fd :}
  name fam fd ['] add-file 4 1 with-ior  dup if fd fd_close drop then  throw >fileid @ ;

: close-channel ( fileid -- )
  \ The standard streams stay open. A failed write comes before a failure to close.
  dup >channel {: fileid channel :}  channel drain
  fileid report-file <= if channel ?failure exit then
  channel >failure @  channel text? if 0 else channel >fd @ fd_close then
  channel remove-channel  channel spare-channel !  swap throw ?errno ;

: seekable ( fileid -- channel )
  \ The channel of a file that has positions.
  dup report-file <= bad-file-id ?throw  >channel  dup is-stream mode? no-positions ?throw ;

: position ( fileid -- ud )
  seekable {: channel :}  channel text? if channel >next @ channel >text @ - 0 exit then
  0. 1 channel seek  channel is-writing mode? if channel unwritten nip else channel lent-part nip negate then m+ ;

: ?offset ( ud -- ud )
  \ Throw unless a file could be so large.
  2dup $20000000000000. du< 0= invalid-argument ?throw ;

: text-length ( channel -- u ) dup >limit @ swap >text @ - ;

: reposition ( ud fileid -- )
  seekable {: channel :}  ?offset  channel has-met-end clear-mode
  channel text? if channel text-length 0 dmin drop  channel >text @ + channel >next ! exit then
  channel drain  0 channel seek 2drop  channel empty-buffer ;

: size ( fileid -- ud )
  seekable dup text? if text-length 0 else >fd @  drain-all read-status  result 32 + xd@ then ;

: set-size ( ud fileid -- )
  dup seekable {: d: size fileid channel :}  channel can-write ?mode  drain-all
  fileid position fileid reposition  channel >fd @ size ?offset fd_filestat_set_size ?errno ;

: delete ( c-addr u -- ) locate-path path_unlink_file ?errno ;
: rename ( c-addr1 u1 c-addr2 u2 -- ) 2>r locate-path 2r> locate-path path_rename ?errno ;

: give-name ( c-addr u1 fileid -- u2 )
  ['] >channel 1 1 with-ior if 0 else >file-name 2@ then  give-text ;

:noname ( c-addr u fam -- fileid ior ) third third ?range  0 ['] open-channel 4 1 with-ior ; 32 provides
:noname ( c-addr u fam -- fileid ior ) third third ?range  dup creating-flags ['] open-channel 4 1 with-ior ; 33 provides
:noname ( fileid -- ior ) ['] close-channel 1 0 with-ior ; 34 provides
:noname ( fileid -- ud ior ) ['] position 1 2 with-ior ; 39 provides
:noname ( ud fileid -- ior ) ['] reposition 3 0 with-ior ; 40 provides
:noname ( fileid -- ud ior ) ['] size 1 2 with-ior ; 41 provides
:noname ( ud fileid -- ior ) ['] set-size 3 0 with-ior ; 42 provides
:noname ( c-addr u -- ior ) 2dup ?range  ['] delete 2 0 with-ior ; 44 provides
:noname ( c-addr1 u1 c-addr2 u2 -- ior ) 2over ?range 2dup ?range  ['] rename 4 0 with-ior ; 45 provides
' give-name 49 provides

:noname ( c-addr1 u1 c-addr2 u2 -- fileid ior )
  2over ?range 2dup ?range  [: ?room-for-file 2swap >transient 2swap new-text ;] 4 1 with-ior ;
48 provides
