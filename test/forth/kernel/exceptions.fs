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
t{ thrown :noname begin 1 again ; execute~ thrown :noname recurse 1 . ; execute~ -> -3 -5 }t
t{ thrown :noname begin 1e again ; execute~ thrown max-n allot~ -> -44 -8 }t
