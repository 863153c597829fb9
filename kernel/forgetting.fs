\ Taking the dictionary back to an earlier state.

internal

defer forgetting ( addr -- )  \ Called before everything from addr up is forgotten.
' drop is forgetting

: name-source ( -- )
  \ Give the current source, which reads lines, the note of its name.
  free-lines 2dup source-fileid (file-name) umin file-named source-file ! ;

: swap-source ( u -- )
  \ Exchange the current source with waiting source u.
  waiting-source /source 0 do
    dup i + @  this-source i + @  2 pick i + !  this-source i + !
  cell +loop drop ;

: renew-name ( note1 -- note2 )
  \ Note1 is the name of the source that this one is nested in.
  reads-lines? if drop name-source else source-file ! then  source-file @ ;

: renew-names ( -- )
  \ The sources being read may have lost the notes of their names.
  0 source-depth @ 1 ?do i swap-source renew-name i swap-source loop renew-name drop ;

: forget-notes ( note -- )
  dup notes-used !  last-note off  first-thrown off
  dup newest-file @ u> if drop exit then
  begin newest-file @ 2dup u<= while note-address newest-file ! repeat 2drop
  renew-names ;

: forget-headers ( addr -- )
  0 swap begin newest @ body over u> while
    nip newest @ >note @ swap
    newest @ dup revealed-bit marked? if dup unlink then  >previous @ newest !
  repeat drop
  ?dup if forget-notes  newest @ parent recent !  then ;

: prune ( addr a-addr -- )
  \ Take the recognizers from addr up out of a sequence.
  dup cell+ over recognizers ?do
    i @ 3 pick u< if i @ over ! cell+ then
  cell +loop  over - cell / 1- swap !  drop ;

: forget-recognizers ( addr -- )
  dup ['] search-order body prune  dup ['] rec-default body prune
  dup action-of rec-forth u<= if ['] rec-default is rec-forth then
  current @ u<= if forth-wid current ! then ;

: release ( addr -- )
  \ Forget everything from addr up.
  dup fence @ here 1+ within 0= invalid-forget ?throw
  dup (forget-native)  dup forget-messages
  dup newest @ body u< if
    dup forgetting  dup forget-headers  dup forget-recognizers
    dup open-word @ u<= if leave-definition then
  then  dp ! ;

defer definition-abandoned ( -- )
' noop is definition-abandoned

: abandon-definition ( -- )
  open-word @ ?dup if
    dup does-part-bit marked? if ['] no-action over parent does! then  start-of release
  then leave-definition definition-abandoned ;

: restore-marked ( a-addr -- )
  \ Releasing leaves the marker's own body readable.
  dup @ release  cell+
  dup @ current !  cell+  dup @ is rec-forth  cell+
  dup ['] search-order body /sequence move
  /sequence + ['] rec-default body /sequence move ;

public

: marker ( "name" -- )
  \ Define a word that forgets itself and all that follows, and restores the search order.
  here create ,  current @ ,  action-of rec-forth ,
  ['] search-order body /sequence mem,  ['] rec-default body /sequence mem,
  ['] restore-marked set-does> ;
