\ The Facility word set, and sized memory access. test/keys.test.js has the keyboard.

require ../../support/helpers.fs

testing structures
begin-structure record  cfield: >tag  field: >count  ffield: >weight  3 +field >code  wfield: >port  end-structure
t{ 0 >tag 0 >count 0 >weight 0 >code 0 >port record -> 0 4 8 16 20 22 }t
t{ :noname 100 >weight record ; execute -> 108 22 }t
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
t{ bytes xd@ xdle bytes xd@ xdbe -> $0807060584038201. $0182038405060708. }t
t{ 0. pad xd!  $12345 pad 1+ w!  pad l@ -> $00234500 }t
