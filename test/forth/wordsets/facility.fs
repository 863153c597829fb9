\ The Facility word set, and sized memory access. test/host/keys.test.js has the keyboard.

require ../../support/helpers.fs

testing structures
begin-structure record  cfield: >tag  field: >count  ffield: >weight  3 +field >code  wfield: >port  end-structure
t{ 0 >tag 0 >count 0 >weight 0 >code 0 >port record -> 0 cell 2 cells dup 8 + dup 4 + dup 2 + }t
t{ 1 lfield: >l  1+ sffield: >sf  1+ xfield: >x  0 >l 0 >sf 0 >x -> 32 4 12 24 }t
t{ :noname 100 >weight record ; execute -> 100 2 cells + 2 cells 14 + }t
t{ thrown ' dup 0 end-structure~ -> -22 }t

testing the screen
t{ [: hex 9 19 at-xy decimal ;] $tmp s\" \e[20;10H" str= -> true }t
t{ ' page $tmp s\" \e[2J\e[1;1H" str=  emit? -> true true }t

testing time
t{ utime 20 ms utime 2swap d- 19000. d> -> true }t
t{ time&date 2020 > swap 1 13 within and nip nip nip nip -> true }t

testing sized memory access
create bytes $01 c, $82 c, $03 c, $84 c, $05 c, $06 c, $07 c, $08 c,
t{ bytes w@ bytes w@ wbe bytes w@ w>s bytes 1+ c@ c>s -> $8201 $0182 $-7dff -126 }t
t{ bytes l@ lle bytes l@ lbe l>s -> $84038201 $01820384 }t
t{ -1 wle -1 lle  $12345 wbe -> -1 -1 $4523 }t
t{ bytes xd@ xdle bytes xd@ xdbe -> $0807060584038201. $0182038405060708. }t
t{ 0. pad xd!  $12345 pad 1+ w!  pad l@ -> $00234500 }t
t{ bytes l@ bytes ul@ bytes sl@  bytes 4 + sl@ -> $84038201 dup $-7bfc7dff $08070605 }t
t{ pad 16 $ff fill  0 pad 1+ l!  pad xd@ -> $ffffff00000000ff. }t
t{ 0. pad xd!  -1 pad l!  pad xd@  pad 8 + c@ -> $ffffffff. $ff }t
t{ here 1 l, -1 l, 2 l,  here over - swap 8 + l@  align -> 12 2 }t
t{ [defined] x@ -> wide? }t
wide? [if]
  t{ bytes x@ xle x>s  bytes x@ xbe -> $0807060584038201 $0182038405060708 }t
  t{ $1122334455667788 dup c>s over w>s rot l>s  $1122334455667788 lbe -> $-78 $7788 $55667788 $88776655 }t
  t{ -2 pad x!  pad xd@ -> -2 0 }t
[then]
