\ Reversi played against itself: alpha-beta search with a transposition table and history ordering.
\ The style: many small words, state in VALUEs, tables made by CREATE ... DOES>.

require ../lib/checksum.fs
require ../lib/xorshift.fs

\ Defining words

: zeroes, ( u -- )  here over allot swap erase ;
: array ( u "name" -- )  create cells zeroes,  does> ( i -- a-addr ) swap cells + ;
: byte-array ( u "name" -- )  create zeroes, align  does> ( i -- c-addr ) + ;
: lookup ( "name" -- )  create  does> ( i -- x ) swap cells + @ ;

: grid ( rows columns "name" -- )
  create dup , * cells zeroes,
  does> ( row column -- a-addr ) >r swap r@ @ * + cells r> + cell+ ;

\ The board: eight by eight squares inside a border

0 constant vacant
1 constant black
2 constant white
3 constant border
100 constant #squares
11 constant first-square
89 constant past-squares

#squares byte-array board
3 array discs
3 #squares grid disc-key

black value player
0 value position-key
0 value ply

lookup direction  -11 , -10 , -9 , -1 , 1 , 9 , 10 , 11 ,
lookup corner  11 , 18 , 81 , 88 ,
lookup beside-corner  22 , 27 , 72 , 77 ,

: other ( colour1 -- colour2 )  3 xor ;
: opponent ( -- colour )  player other ;
: disc@ ( square -- colour )  board c@ ;
: vacant? ( square -- flag )  disc@ vacant = ;
: mine? ( square -- flag )  disc@ player = ;
: theirs? ( square -- flag )  disc@ opponent = ;
: row ( square -- u )  10 / ;
: column ( square -- u )  10 mod ;
: inner? ( u -- flag )  1 9 within ;
: playable? ( square -- flag )  dup row inner? swap column inner? and ;
: squares ( -- limit start )  past-squares first-square ;

: rekey ( x -- )  position-key xor to position-key ;
: toggle-key ( colour square -- )  disc-key @ rekey ;
: change-sides ( -- )  opponent to player  $15a5a5a5 rekey ;

: put-disc ( colour square -- )
  2dup board c!  over discs 1 swap +!  toggle-key ;

: lift-disc ( square -- )
  dup disc@  dup discs -1 swap +!  over toggle-key  vacant swap board c! ;

: turn-disc ( square -- )
  dup disc@ other  over lift-disc  swap put-disc ;

: choose-keys ( -- )
  3 0 do  #squares 0 do  random-bits j i disc-key !  loop  loop ;

: clear-board ( -- )
  #squares 0 do  i playable? if vacant else border then  i board c!  loop
  0 black discs !  0 white discs !  0 to position-key ;

: set-up ( -- )
  clear-board  black to player
  white 44 put-disc  black 45 put-disc  black 54 put-disc  white 55 put-disc ;

\ The rules

: run-end ( square1 step -- square2 )
  \ The first square from square1 on that holds no disc of the opponent.
  >r  begin  dup theirs?  while  r@ +  repeat  r> drop ;

: captures? ( square step -- flag )
  tuck +  dup theirs? if  swap run-end mine?  else  2drop false  then ;

: legal? ( square -- flag )
  dup vacant? 0= if  drop false exit  then
  8 0 do  dup i direction captures? if  drop true unloop exit  then  loop
  drop false ;

: mobility ( -- u )  0  squares do  i legal? if 1+ then  loop ;
: can-move? ( -- flag )  squares do  i legal? if  true unloop exit  then  loop  false ;
: their-mobility ( -- u )  change-sides mobility change-sides ;
: can-reply? ( -- flag )  change-sides can-move? change-sides ;
: game-over? ( -- flag )  can-move? if false else can-reply? 0= then ;

\ Making moves and taking them back

4096 array journal
0 value #journal

: note ( x -- )  #journal journal !  #journal 1+ to #journal ;
: recall ( -- x )  #journal 1- dup to #journal  journal @ ;

: capture ( square step -- )
  tuck +  begin  dup theirs?  while  dup turn-disc  dup note  over +  repeat  2drop ;

: capture-all ( square -- )
  8 0 do  dup i direction captures? if  dup i direction capture  then  loop  drop ;

: deeper ( -- )  ply 1+ to ply  change-sides ;
: shallower ( -- )  ply 1- to ply  change-sides ;

: make-move ( square -- )
  0 note  dup capture-all  player over put-disc  note  deeper ;

: take-back ( -- )
  shallower  recall lift-disc  begin  recall ?dup  while  turn-disc  repeat ;

\ Judging a position

30000 constant unbounded

lookup quadrant-weight
   90 , -12 , 10 ,  6 ,
  -12 , -20 , -3 , -2 ,
   10 ,  -3 ,  4 ,  1 ,
    6 ,  -2 ,  1 ,  0 ,

#squares array weight

: fold ( u1 -- u2 )  1- dup 7 swap - min ;
: weigh-square ( square -- )  dup row fold 4 *  over column fold +  quadrant-weight swap weight ! ;
: weigh-squares ( -- )  squares do  i playable? if i weigh-square then  loop ;

: ownership ( square -- n )
  dup mine? if  drop 1  else  theirs? if -1 else 0 then  then ;

: placement ( -- n )  0  squares do  i ownership i weight @ * +  loop ;

: exposure ( -- n )
  \ Minus the number of discs that offer the other side a corner.
  0  4 0 do  i corner vacant? if  i beside-corner ownership -  then  loop ;

: lead ( -- n )  player discs @ opponent discs @ - ;
: #vacant ( -- u )  64 black discs @ - white discs @ - ;
: endgame? ( -- flag )  #vacant 12 < ;
: freedom ( -- n )  mobility their-mobility - ;
: final-score ( -- n )  lead 200 * ;

: estimate ( -- n )
  placement  exposure 25 * +  endgame? if lead 8 * else freedom 6 * then + ;

\ Move lists, best first

24 constant max-ply
max-ply 40 grid candidates
max-ply array #candidates
#squares array history
0 value favourite

: candidate ( u -- a-addr )  ply swap candidates ;
: #moves ( -- u )  ply #candidates @ ;

: promise ( square -- n )
  dup favourite = if  drop 1000000  else  dup history @ swap weight @ +  then ;

: outranks? ( square u -- flag )
  \ True if square belongs before the move that precedes place u.
  dup if  1- candidate @ promise swap promise <  else  2drop false  then ;

: add-move ( square -- )
  #moves  begin  2dup outranks?  while  dup 1- candidate @ over candidate !  1-  repeat
  candidate !  1 ply #candidates +! ;

: list-moves ( -- )
  0 ply #candidates !  squares do  i legal? if i add-move then  loop ;

\ The transposition table remembers the best move of a position

4096 constant #slots
#slots array slot-key
#slots byte-array slot-move

: slot ( -- u )  position-key #slots 1- and ;
: remember ( square -- )  slot slot-move c!  position-key slot slot-key ! ;
: known? ( -- flag )  slot slot-key @ position-key = ;
: remembered ( -- square|0 )  known? if slot slot-move c@ else 0 then ;
: forget-all ( -- )  0 slot-key #slots cells erase  0 history #squares cells erase ;

\ The search

0 value horizon
0 value #nodes
max-ply array alpha
max-ply array beta

defer best-score ( alpha beta -- n )

: alpha@ ( -- n )  ply alpha @ ;
: beta@ ( -- n )  ply beta @ ;
: window! ( alpha beta -- )  ply beta !  ply alpha ! ;
: reply-window ( -- alpha beta )  beta@ negate alpha@ negate ;
: remaining ( -- n )  horizon ply - ;
: cutoff? ( -- flag )  alpha@ beta@ < 0= ;
: reward ( square -- )  remaining dup * swap history +! ;

: move-score ( square -- n )
  >r reply-window r> make-move  best-score negate  take-back ;

: pass-score ( -- n )
  can-reply? if  reply-window deeper best-score negate shallower  else  final-score  then ;

: consider ( square -- )
  dup move-score  dup alpha@ > if  ply alpha !  dup reward remember  else  2drop  then ;

: try-moves ( -- n )
  #moves 0 do  i candidate @ consider  cutoff? if leave then  loop  alpha@ ;

:noname ( alpha beta -- n )
  #nodes 1+ to #nodes
  remaining 0= if  2drop estimate exit  then
  window!  remembered to favourite  list-moves
  #moves if try-moves else pass-score then ; is best-score

: look-ahead ( u -- n )  to horizon  unbounded negate unbounded best-score ;

: think ( -- square )
  4 1 do  i look-ahead mix  loop
  known? if remembered else 0 candidate @ then ;

\ Games

: commit ( square -- )  dup mix  make-move  0 to ply  0 to #journal ;
: any-move ( -- square )  list-moves  #moves below candidate @ ;
: opening? ( -- flag )  #vacant 54 > ;

: take-turn ( -- )
  can-move? if  opening? if any-move else think then commit  else  change-sides  then ;

: play-game ( -- )
  set-up forget-all  0 to #nodes
  begin  game-over? 0=  while  take-turn  repeat
  black discs @ mix  white discs @ mix  #nodes mix ;

: bench ( n -- )
  choose-keys weigh-squares  0 ?do  play-game  loop  .checksum ;
