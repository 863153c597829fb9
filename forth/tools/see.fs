\ SEE: source that would define a word as it is now.

internal

8 constant max-shown-cells ( -- u )

: .defined ( nt c-addr u -- )
  \ Show the defining word of this name, and then the word's name and stack comments.
  rot name-and-effect items ;

: remark ( c-addr u -- )
  \ Show a backslash comment.
  s" \" 2swap items ;

: .action ( xt -- )
  \ Show source that pushes xt.
  dup named? if s" '" rot name>string items else number-item then ;

: .xt ( x -- )
  \ Show a cell of data: by name if it is an execution token, and else as a number.
  dup nameable? if ticked .action else number-item then ;

: data-size ( nt -- u )
  \ What lies before the next word, which may include a cell that aligns that word's body.
  dup newer-word ?dup if start-of else here then  swap body - 0 max ;

: .data ( nt -- )
  \ Show source that lays down the data of a word.
  dup body swap data-size
  dup aligned? 0=  over max-shown-cells cells > or if nip number-text s" allot" items exit then
  bounds ?do i @ .xt s" ," item cell +loop ;

: .created ( nt -- )
  \ Show a word as made by CREATE, with its data.
  dup s" create" .defined  .data ;

: one-cell? ( nt -- flag )
  \ True if its data is a cell, and perhaps zeros that align the next word's body for a float.
  dup data-size cell = if drop true exit then
  dup data-size float =  swap body cell+ @ 0= and ;

: .variable ( nt -- )
  \ Show a word that has dovar in its code field.
  dup one-cell? 0= if .created exit then
  dup s" variable" .defined  dup body @ .xt  name>string s" !" items ;

: .maker ( nt -- )
  \ Say which defining word has made a word.
  dup named? if s" from" rot name>string join-with-space remark else drop then ;

: .made ( nt -- )
  \ Show a word that DOES> or SET-DOES> has changed.
  dup .created  end-line  >does @
  dup token? if
    dup does-part-bit has-flag? if
      s" does>" item  dup .colon  parent .maker exit
    then
  then .xt s" set-does>" item ;

: .deferred ( nt -- )
  \ Show a deferred word, a synonym, or a word with two actions.
  dup >interpretation @ 0= if
    dup s" defer" .defined  dup body @ .xt  s" is" rot name>string items exit
  then
  dup nt>xt over >compilation @  over >compilation @ over = if
    drop s" synonym" item  swap name>string item  name>string item exit
  then
  swap .action .action  s" interpret/compile:" .defined ;

: .built-in ( nt c-addr u -- )
  \ Show a word that has no source, with a remark that says why.
  rot name-and-effect 2swap join-with-space remark ;

: .flags ( nt -- )
  dup immediate-bit has-flag? if s" immediate" item then
  compile-only-bit has-flag? if s" compile-only" item then ;

: .header ( nt -- )
  dup does-part-bit has-flag? if drop s" does>" item exit then
  dup named? if s" :" rot name>string items else drop s" :noname" item then ;

: lay-out ( nt -- )
  \ Show any word, in the layout that has been begun.
  dup colon? if dup .header dup .colon .flags exit then
  dup host-word? if s" is a host word" .built-in exit then
  dup @ case
    dovar of dup .variable .flags endof
    docon of dup body @ .xt  dup s" constant" .defined .flags endof
    dovalue of dup body @ .xt  dup s" value" .defined .flags endof
    dofield of dup >does @ number-item  dup s" 0 +field" .defined s" drop" item .flags endof
    dodoes of dup .made .flags endof
    dodefer of .deferred endof
    doservice of s" is a service of the host" .built-in endof
    swap s" is a primitive" .built-in
  endcase ;

: decompile ( nt -- )
  \ Print any word.
  marked-address off  0 begin-layout lay-out end-line ;

: (see) ( nt -- )
  \ A word with two actions is followed by both.
  fresh-line  dup decompile  dup >interpretation @ 0= if drop exit then
  dup nt>xt decompile
  dup nt>xt >compilation @ swap >compilation @ tuck <> if decompile else drop then ;

public

: xt-see ( xt -- )
  \ Print source that would define the word whose execution token is xt.
  ?token ['] (see) run-tool ;

: see ( "name" -- )
  \ Print source that would define name, decompiled from its code.
  parse-subject xt-see ;
