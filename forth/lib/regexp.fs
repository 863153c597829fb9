\ Regular expressions that are compiled into the word that holds them, with the words of Gforth's manual.
\
\ While a pattern runs, the address that it has reached is on top of the stack. A choice saves that
\ address with a number. A check that fails does a LEAVE to the end of the pattern, where the newest
\ choice is taken back, and its number says where to go on. What has been noted since, such as the
\ bounds of a group, is undone on the way.

base @ decimal
get-current  internal-wordlist >order  wordlist dup >order set-current

\ Matching.

\ What points into the subject is scratch, or is freed when the pattern ends, so that no image holds the subject.
2 cells scratch: subject ( -- a-addr )
20 cells scratch: groups ( -- a-addr )  \ The end and the start of each group.
variable choices ( -- a-addr )  \ Pairs: an address and a choice, or a cell's old value and its negated address.
variable running ( -- a-addr )  \ True from the start of a pattern until any pattern ends.

: subject-end ( -- c-addr ) subject 2@ + ;

: group ( u -- a-addr )
  \ The two cells that hold the bounds of group u.
  2* cells groups + ;

: group-text ( u -- c-addr u2 ) group 2@ over - 0 max ;

: start-over ( -- )
  \ Forget all choices and groups.
  0 choices $!len  groups 20 cells erase ;

: begin-match ( c-addr u -- c-addr ) 2dup subject 2!  drop  start-over  running on ;

: ?running ( -- ) running @ 0= abort" another pattern has run in the middle of this one" ;
: end-match ( -- ) ?running  running off  choices $free ;

: note! ( x a-addr -- )
  \ Store x, until an earlier choice is taken back.
  dup @ choices >stack  dup negate choices >stack  ! ;

: choose ( c-addr n -- c-addr )
  \ Save the address, to go on from it at choice n if what follows fails.
  over choices >stack  choices >stack ;

: take-back ( c-addr1 -- c-addr2 n | c-addr1 0 )
  \ The address and the number of the newest choice, which is then used up; n is 0 if there is none.
  ?running  begin choices $@len while
    choices stack> choices stack> swap  dup 0> if rot drop exit then  negate !
  repeat 0 ;

: step ( c-addr1 -- c-addr2 char flag )
  \ Take the next byte of the subject. Flag is true at its end.
  dup subject-end u< if count false else 0 true then ;

\ Each check takes some of the subject, and gives true if it has failed.
: outside? ( c-addr1 class -- c-addr2 flag ) >r step swap r> + c@ 0= or ;
: inside? ( c-addr1 class -- c-addr2 flag ) >r step swap r> + c@ or ;
: other? ( c-addr1 char -- c-addr2 flag ) >r step swap r> <> or ;
: same? ( c-addr1 char -- c-addr2 flag ) >r step swap r> = or ;

: lacks? ( c-addr1 c-addr2 u -- c-addr3 flag )
  {: at d: text :}  at text nip +  at subject-end over - text string-prefix? 0= ;

\ Replacing.

variable result ( -- a-addr )
variable result-size ( -- a-addr )  \ How much of it counts; the rest is from a branch that has failed.
cell scratch: copied ( -- a-addr )  \ The subject up to here has gone to the result.
cell scratch: region ( -- a-addr )  \ Where the text that is to be replaced starts.

: add-to-result ( c-addr u -- )
  ?running  result-size @ result $!len  result $+!  result $@len result-size note! ;

: copy-to ( c-addr -- )
  \ Add the subject up to c-addr to the result, as far as it is not there yet.
  copied @ over copied note!  tuck - 0 max add-to-result ;

: begin-result ( c-addr -- c-addr ) dup copied !  dup region !  result-size off ;

: end-result ( c-addr -- c-addr2 u )
  \ Add the rest of the subject, and give the result in allocated memory.
  drop subject-end copy-to  end-match  result $@ save-mem  result $free ;

: next-search ( c-addr1 -- c-addr2 flag )
  \ After an empty match the search goes on one character later. Flag is true at the end.
  start-over  dup region @ = if step nip else false then ;

\ Compiling.

variable resumptions ( -- a-addr )  \ A stack: for each choice so far, where it goes on.
variable #groups ( -- a-addr )
variable open-groups ( -- a-addr )  \ A stack of their numbers.
variable alternatives ( -- a-addr )  \ A stack: for each {{ , its count, the groups before and after, and a choice.
variable loop-choices ( -- a-addr )  \ A stack.

: new-choice ( -- n )
  \ The number for one more choice in the pattern.
  0 resumptions >stack  resumptions stack# ;

: choice, ( n -- )
  \ Compile the making of choice n.
  lit, postpone choose ;

: resume-here ( n -- )
  \ Have choice n go on at HERE when it is taken back.
  here swap 1- resumptions $[] !  here joined-at ! ;

: backtrack, ( -- )
  \ Compile the code that takes a choice back, and goes on past it if there is none.
  postpone take-back  resumptions stack# 0 ?do
    postpone dup  i 1+ lit,  ]] = if drop (branch) [[  i resumptions $[] @ ,  postpone then
  loop postpone drop ;

: begin-pattern ( -- dest )
  resumptions $free  open-groups $free  alternatives $free  loop-choices $free  #groups off
  ]] begin-match begin-result begin [[ ;

: begin-alternative ( -- ) new-choice dup alternatives >stack  choice, ;

: end-alternative ( -- orig )
  \ Compile the branch past the other alternatives, and have a failure of this one go on after that.
  alternatives stack> alternatives stack> alternatives stack> alternatives stack> {: choice most before count :}
  count 1+ alternatives >stack  before alternatives >stack  most #groups @ max alternatives >stack
  before #groups !  postpone ahead  choice resume-here ;

variable latest-class ( -- a-addr )

: member ( char -- c-addr )
  \ The byte that says whether char is in the newest class.
  $ff and latest-class @ + ;

set-current

\ Classes of bytes.

: charclass ( "name" -- )
  \ Define an empty class, which +CHAR and its like then change.
  256 buffer:  latestxt >body latest-class ! ;

: +char ( char -- )
  \ Add a character to the newest class.
  member 1 swap c! ;

: -char ( char -- )
  \ Take a character out of the newest class.
  member 0 swap c! ;

: ..char ( char1 char2 -- )
  \ Add the characters from char1 to char2.
  1+ swap +do i +char loop ;

: +chars ( c-addr u -- )
  \ Add each character of a string.
  bounds ?do i c@ +char loop ;

: +class ( class -- )
  \ Add the characters of another class.
  256 0 do dup i + c@ if i +char then loop drop ;

: -class ( class -- )
  \ Take out the characters of another class.
  256 0 do dup i + c@ if i -char then loop drop ;

charclass digit ( -- class )  '0' '9' ..char
charclass blanks ( -- class )  0 bl ..char
charclass letter ( -- class )  'a' 'z' ..char  'A' 'Z' ..char
charclass any ( -- class )  0 255 ..char  #lf -char

\ A pattern.

: (( ( C: -- dest ) ( c-addr u -- c-addr )
  \ Start a pattern, which must match at the start of the string.
  begin-pattern ; immediate compile-only

: )) ( C: dest -- ) ( c-addr -- flag )
  \ End a pattern; flag is true if it has matched.
  ]] true ahead but done [[ backtrack, ]] false then nip end-match [[ ; immediate compile-only

\ Checks. A program's own gives ?LEAVE a true flag to fail.

: c? ( c-addr1 class -- c-addr2 )
  \ Match a byte of the class.
  ]] outside? ?leave [[ ; immediate compile-only

: -c? ( c-addr1 class -- c-addr2 )
  \ Match a byte that is not of the class.
  ]] inside? ?leave [[ ; immediate compile-only

: \d ( c-addr1 -- c-addr2 )
  \ Match a digit.
  ]] digit c? [[ ; immediate compile-only

: \s ( c-addr1 -- c-addr2 )
  \ Match white space.
  ]] blanks c? [[ ; immediate compile-only

: -\d ( c-addr1 -- c-addr2 )
  \ Match any byte but a digit.
  ]] digit -c? [[ ; immediate compile-only

: -\s ( c-addr1 -- c-addr2 )
  \ Match any byte but white space.
  ]] blanks -c? [[ ; immediate compile-only

: .? ( c-addr1 -- c-addr2 )
  \ Match any byte but a line feed.
  ]] any c? [[ ; immediate compile-only

: ` ( "char" -- ) ( c-addr1 -- c-addr2 )
  \ Match this character.
  char lit, ]] other? ?leave [[ ; immediate compile-only

: -` ( "char" -- ) ( c-addr1 -- c-addr2 )
  \ Match any other character.
  char lit, ]] same? ?leave [[ ; immediate compile-only

: `? ( "char" -- ) ( c-addr1 -- c-addr2 )
  \ Match this character, or nothing.
  new-choice dup >r choice,  postpone `  r> resume-here ; immediate compile-only

: \^ ( c-addr -- c-addr )
  \ Match the start of the string.
  ]] dup subject cell+ @ <> ?leave [[ ; immediate compile-only

: \$ ( c-addr -- c-addr )
  \ Match the end of the string.
  ]] dup subject-end <> ?leave [[ ; immediate compile-only

: str=? ( c-addr1 c-addr2 u -- c-addr3 )
  \ Match the string c-addr2 u.
  ]] lacks? ?leave [[ ; immediate compile-only

: =" ( "ccc<quote>" -- ) ( c-addr1 -- c-addr2 )
  \ Match the text up to the next quote.
  compile-s" postpone str=? ; immediate compile-only

\ Repetition.

: {** ( C: -- dest )
  \ Match what stands before **} as often as possible, or never.
  postpone begin  new-choice dup loop-choices >stack choice, ; immediate compile-only

: **} ( C: dest -- )
  \ End what {** has begun.
  postpone again  loop-choices stack> resume-here ; immediate compile-only

: {++ ( C: -- dest )
  \ Match what stands before ++} as often as possible, and at least once.
  postpone begin ; immediate compile-only

: ++} ( C: dest -- )
  \ End what {++ has begun.
  new-choice dup >r choice,  postpone again  r> resume-here ; immediate compile-only

: {+ ( -- )
  \ Match what stands before +} as seldom as possible, and at least once.
  new-choice dup resume-here loop-choices >stack ; immediate compile-only

: +} ( -- )
  \ End what {+ has begun.
  loop-choices stack> choice, ; immediate compile-only

: {* ( C: -- orig )
  \ Match what stands before *} as seldom as possible, or never.
  ]] ahead {+ [[ ; immediate compile-only

: *} ( C: orig -- )
  \ End what {* has begun.
  ]] then +} [[ ; immediate compile-only

: // ( c-addr1 -- c-addr2 )
  \ Skip to wherever the rest of the pattern matches.
  ]] {* step nip ?leave *} [[ ; immediate compile-only

\ Alternatives. The groups in each start from the same number.

: {{ ( -- )
  \ Match one of the patterns up to }} , which have || between them.
  0 alternatives >stack  #groups @ dup alternatives >stack alternatives >stack  begin-alternative
; immediate compile-only

: || ( C: -- orig )
  \ End one alternative, and start the next.
  end-alternative begin-alternative ; immediate compile-only

: }} ( C: orig1 ... orign -- )
  \ End the last alternative.
  end-alternative  postpone leave
  alternatives stack> #groups !  alternatives stack> drop  alternatives stack> 0 do postpone then loop
; immediate compile-only

\ Groups.

: \( ( c-addr -- c-addr )
  \ Start a group, whose text \1 to \9 then give.
  #groups @ 9 = if s" a pattern has at most 9 groups" control-mismatch throw-with then
  1 #groups +!  #groups @ dup open-groups >stack  postpone dup group cell+ lit, postpone note!
; immediate compile-only

: \) ( c-addr -- c-addr )
  \ End a group.
  postpone dup  open-groups stack> group lit,  postpone note! ; immediate compile-only

: \0 ( -- c-addr u )
  \ The whole string that was last matched against.
  subject 2@ ;

: \1 ( -- c-addr u ) 1 group-text ;
: \2 ( -- c-addr u ) 2 group-text ;
: \3 ( -- c-addr u ) 3 group-text ;
: \4 ( -- c-addr u ) 4 group-text ;
: \5 ( -- c-addr u ) 5 group-text ;
: \6 ( -- c-addr u ) 6 group-text ;
: \7 ( -- c-addr u ) 7 group-text ;
: \8 ( -- c-addr u ) 8 group-text ;
: \9 ( -- c-addr u ) 9 group-text ;

\ Replacing.

: s>> ( c-addr -- c-addr )
  \ The text that is to be replaced starts here.
  dup region note! ;

: >> ( c-addr -- c-addr )
  \ The text that is to be replaced ends here. The code that follows gives its replacement.
  region @ copy-to  dup copied note! ;

: << ( c-addr1 c-addr2 u -- c-addr1 )
  \ Put the string in the place of the text that >> has ended.
  add-to-result ;

: <<" ( "ccc<quote>" -- )
  \ Like << , with the text up to the next quote.
  compile-s" postpone << ; immediate compile-only

: s// ( C: -- dest ) ( c-addr u -- c-addr )
  \ Start a pattern that is sought in the string, to be replaced. The result is allocated.
  begin-pattern ]] // s>> [[ ; immediate compile-only

: //s ( C: dest -- ) ( c-addr1 -- c-addr2 u )
  \ End the pattern of S// , and give the string with what << has put in.
  ]] ahead but done [[ backtrack, ]] then end-result [[ ; immediate compile-only

: //o ( C: dest -- ) ( c-addr1 c-addr2 u1 -- c-addr3 u2 )
  \ End the pattern of S// , and replace its first match with the string.
  ]] << //s [[ ; immediate compile-only

: //g ( C: dest -- ) ( c-addr1 c-addr2 u1 -- c-addr3 u2 )
  \ End the pattern of S// , and replace every match with the string.
  ]] << next-search yet until //s [[ ; immediate compile-only

previous previous  base !
