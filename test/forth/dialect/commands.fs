\ Commands. A built program has none, so they stand apart from the other tests.

require ../../support/helpers.fs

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

testing the working folder of a command
t{ s" inner" $1ff =mkdir  s" inner" set-dir  s" here" w/o create-file throw close-file -> 0 0 0 }t
t{ s" ls" sh-get s\" here\n" str= -> true }t
