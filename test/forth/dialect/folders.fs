\ Folders. The tests run in an empty folder.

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
s" here" touch
t{ s" ../.." set-dir  s" a/b/here" file-status nip -> 0 0 }t

testing patterns
t{ "a.fs" "*.fs" filename-match  "a.fs.x" "*.fs" filename-match  "" "**" filename-match -> true false true }t
t{ "abcabd" "*ab?" filename-match  "ab" "a?b" filename-match  "abxbc" "a*b*c" filename-match -> true false true }t
t{ "b" "[a-c]" filename-match  "b" "[!a-c]" filename-match  "]" "[]x]" filename-match -> true false true }t
t{ "a*" "a\\*" filename-match  "ab" "a\\*" filename-match  "[" "[" filename-match -> true false true }t
