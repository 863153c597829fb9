\ Builds a text in a string variable, and searches it.

variable text

: build ( -- ) s" " text $!  40 0 do s" a few words" text $+!  ',' text c$+! loop  s" the end." text $+! ;
: parts ( -- n ) 0 text $@ begin dup while ',' $split 2swap s" a few words" compare 0= >r rot r> - -rot repeat 2drop ;
: places ( -- n ) text $@ s" end" search drop nip  text $@ '.' scan nip + ;

: bench ( n -- ) 0 swap 0 ?do build parts + places + loop . ;
