\ Folders and commands. The tests run in an empty folder.

require ../../support/helpers.fs

: .names ( c-addr u -- )
  open-dir throw >r  begin pad 80 r@ read-dir throw while pad swap type space repeat drop  r> close-dir throw ;
: touch ( c-addr u -- ) w/o create-file throw close-file throw ;

testing making and listing folders
t{ s" a" $1ff =mkdir  s" a" $1ff =mkdir  s" b/c" $1ff =mkdir -> 0 -529 -38 }t
t{ s" a/b/c/" $1ff mkdir-parents  s" a/b" $1ff mkdir-parents -> 0 -529 }t
t{ s" a/long-name" touch  s" a/é" touch  prints s" a" .names~. .. b long-name é ~ -> true }t
t{ s" none" open-dir  s" a/é" open-dir -> 0 -38 0 -532 }t

testing a name that does not fit
s" a" open-dir throw constant listing
: next-name ( -- u flag ior ) pad 4 listing read-dir ;
t{ next-name next-name next-name -> 1 true 0 2 true 0 1 true 0 }t
t{ next-name  pad 4 s" long" str= -> 4 true -548 true }t
t{ next-name next-name  listing close-dir  next-name -> 2 true 0 0 false 0 0 0 false -521 }t

testing the working folder
t{ s" none" set-dir  s" a/é" set-dir  s" a/b" set-dir -> -38 -532 0 }t
t{ pad 1000 get-dir s" /a/b" string-suffix?  pad 3 get-dir -> true 0 0 }t
t{ s" here" touch  s" ls" sh-get s\" c\nhere\n" str= -> true }t
t{ s" ../.." set-dir  s" a/b/here" file-status nip -> 0 0 }t

testing patterns
t{ "a.fs" "*.fs" filename-match  "a.fs.x" "*.fs" filename-match  "" "**" filename-match -> true false true }t
t{ "abcabd" "*ab?" filename-match  "ab" "a?b" filename-match  "abxbc" "a*b*c" filename-match -> true false true }t
t{ "b" "[a-c]" filename-match  "b" "[!a-c]" filename-match  "]" "[]x]" filename-match -> true false true }t
t{ "a*" "a\\*" filename-match  "ab" "a\\*" filename-match  "[" "[" filename-match -> true false true }t

testing commands
t{ s" exit 3" system $?  s" kill -9 $$" system $?  s" " system $? -> 768 9 0 }t
sh exit 1 # the rest of the line
t{ $? -> 256 }t
t{ s" echo a >/dev/stdout; exit 2" sh-get s\" a\n" str=  $? -> true 512 }t
t{ thrown s\" a\zb" system~ -> -534 }t

testing pipes
s" tr a-z A-Z >upper" w/o open-pipe throw constant to-tr
t{ s" hi" to-tr write-file  pad 1 to-tr read-file  to-tr close-pipe -> 0 0 -521 0 0 }t
t{ s" upper" slurp-file s" HI" str=  to-tr close-pipe  stdin close-pipe -> true 0 -521 0 -521 }t
t{ s" yes" r/o open-pipe throw  pad 9 third read-line  fourth close-pipe  5 roll drop drop 0<> -> 1 true 0 true }t
t{ s" cat" r/w open-pipe -> 0 -534 }t
: flood ( fileid -- ior ) {: pipe :}  begin pad 100 pipe write-file ?dup until  pipe close-pipe 2drop ;
t{ s" true" w/o open-pipe throw flood -> broken-pipe-error }t
