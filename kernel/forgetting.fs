\ Taking the dictionary back to an earlier state, for MARKER, a negative ALLOT, and a definition that fails.
\
\ Moving HERE back is the easy part. Whatever points into the space that is given up must go too: the chains
\ of the hash table, notes, messages, wordlists in the search order, and native code.

internal

defer forgetting ( addr -- )  \ Called before everything from addr up is forgotten.
' drop is forgetting

: renew-source-name ( note1 -- note2 )
  \ Note the name of the current source again. A string or a block takes note1, which is the name of the
  \ source that it is nested in.
  reads-lines? if drop name-source else source-file ! then  source-file @ ;

: renew-source-names ( -- )
  \ Note the name of every open source again, since the old notes may have been forgotten.
  0 source-depth @ 1 ?do i swap-source renew-source-name i swap-source loop renew-source-name drop ;

: forget-notes ( note -- )
  \ Cut the log of notes back to just before this note.
  last-note off  first-thrown off  passing-name off
  dup newest-file @ u> if notes-used ! exit then
  dup prune-names notes-used !  renew-source-names ;

: forget-headers ( addr -- )
  \ Take the words from addr up out of the hash table, and forget their notes.
  0 swap begin newest @ body over u> while
    nip newest @ >note @ swap
    newest @ dup revealed-bit has-flag? if dup unlink then  >previous @ newest !
  repeat drop
  ?dup if forget-notes  newest @ parent recent !  then ;

: forget-scratch ( addr -- )
  \ Take the buffers from addr up out of the list that SCRATCH: keeps.
  begin dup scratch-list @ u<= while scratch-list @ @ scratch-list ! repeat drop ;

: prune-sequence ( addr a-addr -- )
  \ Take the recognizers from addr up out of a sequence.
  dup cell+ over recognizers ?do
    i @ 3 pick u< if i @ over ! cell+ then
  cell +loop  over - cell / 1- swap !  drop ;

: forget-recognizers ( addr -- )
  \ Stop using the recognizers and wordlists from addr up.
  dup ['] search-order body prune-sequence  dup main-sequence body prune-sequence
  dup action-of rec-forth u<= if main-sequence is rec-forth then
  current @ u<= if forth-wid current ! then ;

: forget-from ( addr -- )
  \ Forget everything from addr up.
  dup fence @ here 1+ within 0= invalid-forget ?throw
  dup (forget-native)  dup forget-messages  dup forget-scratch
  dup newest @ body u< if
    dup forgetting  dup forget-headers  dup forget-recognizers
    dup open-word @ u<= if leave-definition then
  then  dp ! ;

: wipe-from ( addr1 addr2 -- )
  \ Clear what has been forgotten, from addr1 up to the old HERE, so that no later ALLOT uncovers it. If a
  \ stack or an input source points there it is still in use, and stays.
  over - (wipe-unused) ;

: discard-from ( addr -- )
  \ Forget everything from addr up, and clear it.
  here over forget-from wipe-from ;

defer definition-abandoned ( -- )  \ Called after abandon-definition.
' noop is definition-abandoned

: abandon-definition ( -- )
  \ Forget the definition that is open, if there is one, and go back to interpreting.
  open-word @ ?dup if
    dup does-part-bit has-flag? if ['] no-action over parent does! then  start-of discard-from
  then leave-definition definition-abandoned ;

: run-marker ( a-addr -- )
  \ The action of a marker. Its body holds the old HERE, compilation wordlist and action of REC-FORTH, and
  \ then copies of the search order and of main-sequence. It can still be read after it has been forgotten.
  dup @ here 2>r  dup @ forget-from  cell+
  dup @ current !  cell+  dup @ is rec-forth  cell+
  dup ['] search-order body /sequence move
  /sequence + main-sequence body /sequence move  2r> wipe-from ;

public

: marker ( "name" -- )
  \ Define a word that forgets itself and all that follows, and restores the search order.
  here create ,  current @ ,  action-of rec-forth ,
  ['] search-order body /sequence mem,  main-sequence body /sequence mem,
  ['] run-marker set-does> ;
