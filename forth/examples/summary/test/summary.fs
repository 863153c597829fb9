\ The tests of summary.fs. Run weft --test in the folder above.

require test/ttester.fs
require ../summary.fs

sourcefilename dirname s" ../sales.csv" s+ to file

: summary-of ( c-addr u -- json ) to title  count-values summary ;
: top-of ( c-addr1 u1 -- c-addr2 u2 ) summary-of s" top" json-member ['] .json $tmp ;

testing an empty field is no value
t{ "city" summary-of "values" json-member json>n -> 6 }t
t{ "date" summary-of "values" json-member json>n -> 7 }t

testing the most common come first, and those that tie by name
t{ 2 to top  "CITY" top-of  "{\"Oslo\":3,\"Zürich\":2}" str= -> true }t
t{ 9 to top  "item" top-of  "{\"yarn\":3,\"shuttle\":2,\"loom\":1,\"reed, 12\\\"\":1}" str= -> true }t

testing the count of distinct values is that of them all
t{ 1 to top  "item" summary-of "distinct" json-member json>n -> 4 }t
