\ map.fs.

require map.fs

new-map value m ( -- map )
: renew ( -- ) m free-map  new-map to m ;
: shown ( -- c-addr u ) m [: [: type . ;] map-each ;] $tmp ;
: key-for ( u1 -- c-addr u2 ) 0 <# #s #> ;
: add-keys ( u -- ) 0 ?do i i key-for m map! loop ;

testing keys are copied, and case counts
t{ "k" m map@  m map-count -> false 0 }t
t{ "k" pad swap move  5 pad 1 m map!  pad off  "k" m map@  "K" m map@ -> 5 true false }t
t{ 0 "" m map!  "" m map@  "\z" m map@ -> 0 true false }t
t{ 6 "k" m map!  2 "k" m map+!  3 "n" m map+!  shown "k8 0 n3 " str= -> true }t

testing it grows and shrinks, and no value moves
t{ renew  "first" m map-cell  200 add-keys  "first" m map-cell =  m map-count -> true 201 }t
t{ :noname 190 0 do i key-for m map-delete loop ; execute  "none" m map-delete  m map-count -> 11 }t
t{ "189" m map@  "190" m map@  "199" m map@ -> false 190 true 199 true }t
t{ renew  3 add-keys  "0" m map-delete  7 "0" m map!  shown "11 22 07 " str= -> true }t

testing a walk may delete and add
: meddle ( n1 x c-addr u -- n2 ) 2dup m map-delete  third 1+ key-for m map-delete  2drop 100 + dup key-for m map!  1+ ;
t{ renew  16 add-keys  0 m ' meddle map-each  m map-count  "114" m map@ -> 8 8 114 true }t
t{ m :noname 9 throw ; ' map-each catch nip nip  0 m map-keep  m map-count -> 9 0 }t

testing sorting and cutting
t{ renew  1 "b" m map!  2 "c" m map!  9 "x" m map!  1 "a" m map!  1 "B" m map!  "x" m map-delete -> }t
t{ m ' > map-sort  shown "c2 b1 a1 B1 " str= -> true }t
t{ m map-sort-keys  shown "B1 a1 b1 c2 " str= -> true }t
t{ 9 m map-keep  m map-count  2 m map-keep  shown "B1 a1 " str=  "c" m map@  "a" m map@ -> 4 true false 1 true }t
