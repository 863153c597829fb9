\ Alarms, which form a skew heap: a binary tree in which none is due before its parent. To set or cancel one takes
\ logarithmic time on average, and no memory.

internal

0
2field: alarm-time ( alarm -- a-addr )  \ When it is due, as UTIME counts.
field: alarm-number ( alarm -- a-addr )  \ Of two that are due together, the one that was set first comes first.
field: alarm-left ( alarm -- a-addr )
field: alarm-right ( alarm -- a-addr )
field: alarm-holder ( alarm -- a-addr )  \ The cell that points at it; 0 while it is not set.
constant /alarm ( -- u )

variable alarms ( -- a-addr )  \ The one that is due first, or 0.
variable #alarms-set ( -- a-addr )

: earlier? ( alarm1 alarm2 -- flag )
  {: a b :}  a alarm-time 2@ b alarm-time 2@ d-
  2dup d0= if 2drop a alarm-number @ b alarm-number @ - 0< else d0< then ;

: hang ( alarm | 0 a-addr -- )
  \ Have a cell of the tree point at an alarm.
  2dup !  swap ?dup if alarm-holder ! else drop then ;

: meld ( alarm1 | 0 alarm2 | 0 a-addr -- )
  \ Make two trees one, and hang that from a cell. Each alarm on the way has its branches exchanged, which is
  \ what keeps the way short.
  {: a b holder :}
  begin a 0<> b and while
    b a earlier? if a b to a to b then
    a holder hang  a alarm-right @  a alarm-left @ a alarm-right hang  a alarm-left to holder  to a
  repeat  a b or holder hang ;

: set-alarm ( ud alarm -- )
  \ Set an alarm that is not set, for the time ud.
  {: alarm :}  alarm alarm-time 2!  1 #alarms-set +!  #alarms-set @ alarm alarm-number !
  alarms @ alarm alarms meld ;

: cancel-alarm ( alarm -- )
  \ Take an alarm out of the tree, if it is set.
  {: alarm :}  alarm alarm-holder @ 0= if exit then
  alarm alarm-left @ alarm alarm-right @ alarm alarm-holder @ meld  alarm /alarm erase ;
