\ The Block word set. The tests run in an empty folder.

require ../../support/helpers.fs

: write ( c-addr u1 u2 -- ) block dup 1024 blank  swap move update ;
: exists? ( c-addr u -- flag ) file-status nip 0= ;

testing a block that was never written is blank, and makes no file
t{ 3 block 1024 -trailing nip  flush s" blocks.fb" exists? -> 0 false }t

testing only an updated block is written
t{ s" abc" 2 write  flush  s" blocks.fb" slurp-file nip  2 block c@ -> 3072 'a' }t
t{ 'x' 2 block c!  flush  2 block c@ -> 'a' }t
t{ s" xyz" 2 write  empty-buffers  2 block c@ -> 'a' }t
t{ s" kept" 2 write  save-buffers empty-buffers  2 buffer c@ -> 'k' }t

testing more blocks than buffers
: fill-many ( -- ) 110 10 do i i block ! update loop ;
: sum-many ( -- n ) 0 110 10 do i block @ + loop ;
t{ fill-many sum-many -> 5950 }t

testing loading
s" blk @ 3 load blk @" 2 write  s" blk @ sum-many drop source nip" 3 write
t{ 2 load blk @ -> 2 3 1024 2 0 }t
s" 1 \ 2" 4 write  '3' 4 block 64 + c!  s" 4 --> 5" 5 write  s" 6" 6 write
t{ 4 5 thru  5 4 thru -> 1 3 4 6 }t
s" absent" 7 write
t{ thrown 7 load~ blk @ thrown 0 load~ thrown -1 block~ -> -13 0 -35 -35 }t

testing list
t{ [: 6 list ;] $tmp 2dup s\" Screen 6\n 0 6 " search nip nip -rot s\" \n15 " search nip nip scr @ -> true true 6 }t

testing another block file
t{ use other.fb  s" q" 0 write flush  s" other.fb" slurp-file nip -> 1024 }t
t{ use no/such/folder.fb  s" q" 0 write  ' flush catch  empty-buffers -> -34 }t
