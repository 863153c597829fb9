\ Copies of what a test has left on the stacks, for the report of its failure.

1024 constant max-kept ( -- u )

variable depth-before ( -- a-addr )  \ The depths of the stacks when the test began.
variable fdepth-before ( -- a-addr )

0
field: >#cells ( copy -- a-addr )  \ How many items the test has added to the data stack.
field: >#floats ( copy -- a-addr )
max-kept floats +field >floats ( copy -- f-addr )  \ The topmost first.
max-kept cells +field >cells ( copy -- a-addr )
constant /copy ( -- u )

/copy buffer: actual ( -- copy )
/copy buffer: expected ( -- copy )

: kept ( n -- u ) 0 max max-kept min ;

: copy-stacks ( copy -- )
  \ Copy the items that the test has added.
  {: copy :}
  depth depth-before @ - dup copy >#cells !  kept 0 ?do i pick copy >cells i cells + ! loop
  fdepth fdepth-before @ - dup copy >#floats !  kept 0 ?do i fpick copy >floats i floats + f! loop ;

: restore-depths ( i*x -- j*x ) ( F: i*r -- j*r )
  \ Make the stacks as deep as they were when the test began.
  begin depth depth-before @ > while drop repeat  begin depth depth-before @ < while 0 repeat
  begin fdepth fdepth-before @ > while fdrop repeat  begin fdepth fdepth-before @ < while 0e repeat ;

: .item ( x -- )
  \ Print a cell in hex if the tests are written so, and else in decimal.
  space  base @ 16 = if '$' emit 0 u.r else .decimal then ;

: .count ( n -- ) ."  <" .decimal '>' emit ;

: .copy ( copy -- )
  \ Print the items as .S does, and end the line.
  {: copy :}
  copy >#cells @ dup .count  kept begin ?dup while  1- copy >cells over cells + @ .item  repeat
  copy >#floats @ ?dup if
    ."  F:" dup .count  kept begin ?dup while  1- copy >floats over floats + f@ space float-text type  repeat
  then cr ;
