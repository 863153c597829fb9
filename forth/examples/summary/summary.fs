\ Sums up one column of a CSV file as JSON. To run it, test it, and build a program that needs no Weft:
\
\   weft summary.fs -e main sales.csv city
\   weft --test
\   weft summary.fs --build summary

require json.fs
require options.fs

usage summary                      \ Count the values in a column of a CSV file.
operand file FILE                  \ A CSV file whose first line names the columns.
operand title COLUMN               \ The name of a column, in either case.
10 number-option top -n --top N    \ List the N most common values; by default 10.

: take-field ( counts column1 c-addr u index line -- counts column2 )
  \ In the first line, look for the column. In the others, count its field unless that is empty.
  {: counts column d: field index line :}  field bl skip -trailing to field
  line 1 > index column = and  field nip 0> and if 1 field counts map+! then
  counts  line 1 = column 0< and  field title capscompare 0= and if index else column then ;

: count-values ( -- counts )
  \ A map from each value in the column to how often it is there. Commas, semicolons or tabs may part the fields.
  s\" ,;\t" bounds do
    i c@ to csv-separator  new-map -1 file ['] take-field read-csv  0>= if unloop exit then  free-map
  loop
  [: ." the first line of " file type ."  names no column " title type ;] $tmp usage-error ;

: summary ( counts -- json )
  new-json-object {: counts result :}
  0 counts [: 2drop + ;] map-each n>json s" values" result json!
  counts map-count n>json s" distinct" result json!
  counts map-sort-keys  counts ['] > map-sort  top counts map-keep
  counts ['] n>json map>json s" top" result json!  result ;

: main ( -- )
  parse-options
  top 0< if s" --top cannot be negative" usage-error then
  count-values  dup summary  dup .json-indented cr  free-json free-map ;
