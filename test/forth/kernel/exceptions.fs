\ The Exception word set.

require ../../support/helpers.fs

testing catch and throw
t{ 1 2 ' + catch  0 throw -> 3 0 }t
t{ 4 :noname 1 2 3 9 throw ; catch -> 4 9 }t
t{ :noname [: 1 throw ;] catch 1+ throw ; catch -> 2 }t
t{ :noname 3 0 do i [: throw 0 ;] catch nip loop ; execute -> 0 1 2 }t
t{ 1e :noname 2e 3e 5 throw ; catch -> 5 1e }t

testing abort
t{ ' abort catch -> -1 }t
: checked ( flag -- n ) abort" refused" 7 ;
t{ false checked  true ' checked catch nip -> 7 -2 }t

testing a throw restores the input source
t{ s" 1 absent 2" ' evaluate catch nip nip 8 -> -13 8 }t
t{ thrown : unfinished absent ;~ s" unfinished" find-name -> -13 0 }t

testing faults are throws
t{ thrown drop~ thrown fdrop~ thrown 0 @~ thrown 1 execute~ -> -4 -45 -9 -9 }t
t{ 5e ' f+ catch f>s  5e ' fswap catch f>s  5e ' f< catch f>s -> -45 5 -45 5 -45 5 }t
t{ 4e 5e ' frot catch f>s f>s -> -45 5 4 }t
t{ thrown :noname begin 1 again ; execute~ thrown :noname recurse 1 . ; execute~ -> -3 -5 }t
t{ thrown :noname begin 1e again ; execute~ thrown max-n allot~ -> -44 -8 }t
t{ thrown -1 buffer: none~ thrown s" 1" drop max-n evaluate~ -> -8 -9 }t

wide? [if]  \ Each of these would be valid, if it were cut to 32 bits.
  : far ( x1 -- x2 ) $100000000 + ;
  t{ thrown pad far @~ thrown 1 pad far c!~ thrown ' noop far execute~ -> -9 -9 -9 }t
  t{ thrown pad pad 1 far move~ thrown pad 1 far erase~ thrown pad 1 far type~ -> -9 -9 -9 }t
  t{ thrown pad pad 1+ 2 far cmove~ thrown pad 1+ pad 2 far cmove>~ thrown pad far 1 dump~ -> -9 -9 -9 }t
  t{ thrown 1 0 far pick~ thrown 1 2 1 far roll~ thrown 1e 0 far fpick fdrop~ fclearstack -> -4 -4 -45 }t
  t{ thrown 8 far allot~ thrown -8 $100000000 - allot~ thrown 8 far buffer: none~ -> -8 -15 -8 }t
  t{ thrown 1 far block~ thrown 1 far load~ thrown : t {: | b[ 8 far ] :} ;~ -> -35 -35 -280 }t
  t{ 8 far allocate nip  8 allocate throw dup far free  swap 8 far resize nip -> -59 -60 -61 }t
  t{ thrown 1 far throw~ thrown 0 far throw~ -> 1 far 0 far }t
[then]
