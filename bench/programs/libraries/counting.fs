\ Counts the words of the file that the next argument names. counting.mjs is the same in JavaScript.

require map.fs

new-map constant counts ( -- map )

: count-words ( c-addr u -- ) begin dup while  bl $split 2>r 1 -rot counts map+! 2r>  repeat 2drop ;
: checksum ( -- u ) 0 counts [: ( u1 n c-addr u -- u2 ) nip * swap 31 * + $ffffff and ;] map-each ;

next-arg slurp-file count-words  counts map-count . checksum . cr
