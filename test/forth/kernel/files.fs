\ The File-Access word set. The tests run in an empty folder.

require ../../support/helpers.fs

0 value file
: spit ( c-addr1 u1 c-addr2 u2 -- ) w/o create-file throw >r  r@ write-file throw  r> close-file throw ;
: line ( u1 -- u2 flag ior ) pad swap file read-line ;

testing writing and reading back
t{ s" a.txt" r/w create-file swap to file -> 0 }t
t{ s" one" file write-line  s" two" file write-file  file flush-file -> 0 0 0 }t
t{ file file-size  file file-position -> 7. 0 7. 0 }t
t{ 0. file reposition-file  80 line  80 line  80 line -> 0  3 true 0  3 true 0  0 false 0 }t
t{ 2. file reposition-file  pad 80 file read-file  pad c@ -> 0 5 0 'e' }t
t{ 2. file resize-file  file file-size  file close-file -> 0 2. 0 0 }t

testing lines end in LF, CR or both, and bytes come untouched
s\" a\r\nbb\rccc\n\xff\x1a" s" ends.txt" spit
t{ s" ends.txt" r/o bin open-file swap to file -> 0 }t
t{ 80 line 2drop  80 line 2drop  2 line 2drop  80 line 2drop -> 1 2 2 1 }t
t{ 0. file reposition-file  pad 80 file read-file -> 0 12 0 }t
t{ pad 12 s\" a\r\nbb\rccc\n\xff\x1a" compare  file close-file -> 0 0 }t

testing iors
t{ s" absent" r/o open-file nip  s" absent" delete-file  s" absent" file-status nip -> -38 -38 -38 }t
t{ file close-file  pad 1 12345 read-file nip -> -521 -521 }t
t{ s" a.txt" r/o open-file throw to file  s" x" file write-file  file close-file -> -521 0 }t
t{ s" a.txt" s" b.txt" rename-file  s" b.txt" file-status nip  s" b.txt" delete-file -> 0 0 0 }t

testing including
variable loads
s\" 1 loads +!  ( a comment\nof two lines ) source-id 0> refill\ndrop" s" part.fs" spit
t{ s" part.fs" included  loads @ -> true 1 }t
t{ require part.fs  s" ./part.fs" required  loads @ -> 1 }t
t{ include part.fs  s" part.fs" r/o open-file throw include-file  loads @ -> true true 3 }t
t{ thrown include absent.fs~ -> -38 }t

testing a marker forgets that a file was included
s" 10 loads +!" s" again.fs" spit
t{ loads off  marker m require again.fs m require again.fs  loads @ -> 20 }t
