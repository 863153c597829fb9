\ The values of json.fs. test/lib/json.test.js holds reading and printing to JavaScript's.

require ../../support/helpers.fs
require json.fs

: text-of ( json -- c-addr u ) dup ['] .json $tmp  rot free-json ;
: whole ( c-addr u -- n ) parse-json json>n ;

"{\"a\": [1, 2.5, \"x\"], \"b\": true, \"c\": null}" parse-json constant doc ( -- json )
doc "a" json-member constant list ( -- json )

testing taking a value apart
t{ doc json-count  list json-count  list 0 json-item json>n  list 1 json-item json>f -> 3 3 1 2.5e }t
t{ list 2 json-item json>string "x" str=  doc "b" json-member json>flag -> true true }t
t{ doc "c" json-member json-kind  doc "d" json-member?  doc "a" json-member? -> json-null false list true }t
t{ list ' json-kind json-each -> json-number json-number json-string }t
t{ doc :noname drop c@ nip ; json-each-member -> 'a' 'b' 'c' }t

testing nothing is converted in silence
t{ thrown list 3 json-item~  thrown list -1 json-item~  thrown doc "d" json-member~ -> -331 dup dup }t
t{ thrown doc 0 json-item~  thrown list 2 json-item json>n~  thrown doc "c" json-member json>flag~ -> -331 dup dup }t
t{ "1.0" whole  "-2e3" whole  "-0" whole  min-n n>json json>n  max-n n>json json>n -> 1 -2000 0 min-n max-n }t
t{ thrown "2.5" whole~  thrown "1e999" whole~  thrown "18446744073709551617" whole~ -> -331 dup dup }t
t{ thrown max-n 1+ 0 <# #s #> whole~  thrown "9007199254740993.0" whole~ -> -331 dup }t

testing making a value
t{ new-json-array  1 flag>json over json-append  new-json-null over json-append  text-of "[true,null]" str= -> true }t
t{ new-json-object  1 n>json "k" fourth json!  hex #-20 n>json decimal "k" fourth json!  text-of "{\"k\":-20}" str= -> true }t
t{ new-map  3 "n" fourth map!  ' n>json map>json text-of "{\"n\":3}" str= -> true }t
t{ 0.1e 0.2e f+ f>json text-of "0.30000000000000004" str=  100e f>json text-of "100" str= -> true true }t

testing what JSON cannot hold is refused
t{ thrown 1e 0e f/ f>json~  thrown "caf\xe9" string>json~  thrown list "\xed\xa0\x80" doc json!~ -> -330 dup dup }t
t{ thrown new-json-array dup dup json-append text-of~ -> -330 }t
