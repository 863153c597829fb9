\ The arrays, matrices and strings of values.fs.

require ../../support/helpers.fs
require values.fs

10 vindex scores
2 3 vmatrix grid
3 fvindex weights
1 1 fvmatrix rotation
5 strvalue title
2 4 strindex names

testing arrays
t{ 0 scores  10 scores -> 0 0 }t
t{ 12 1 to scores  34 10 to scores  5 1 +to scores  1 scores  10 scores -> 17 34 }t
: fill-scores ( -- ) 11 0 do i i to scores  100 i +to scores loop ;
t{ fill-scores  0 scores  10 scores -> 100 110 }t
t{ 1.5e 3 to weights  2e 3 +to weights  3 weights  0 weights -> 3.5e 0e }t

testing matrices
: fill-grid ( -- ) 3 0 do 4 0 do j 10 * i + j i to grid loop loop ;
t{ fill-grid  0 3 grid  1 0 grid  2 3 grid -> 3 10 23 }t
t{ 7 1 2 +to grid  1 2 grid -> 19 }t
t{ -1e 0 1 to rotation  0.5e 0 1 +to rotation  0 1 rotation  1 0 rotation -> -0.5e 0e }t

testing strings
t{ title nip  "abc" to title  "de" +to title  title "abcde" str= -> 0 true }t
t{ title 2 /string to title  title "cde" str= -> true }t
: name-all ( -- ) 3 0 do "n" i to names  "abc" drop i 1+ i +to names loop ;
t{ name-all  0 names "na" str=  2 names "nabc" str= -> true true }t

testing every index and length is checked
t{ thrown 11 scores~  thrown -1 scores~  thrown 1 11 to scores~  thrown 1 min-n +to scores~ -> -315 dup dup dup }t
t{ thrown 3 0 grid~  thrown 0 4 grid~  thrown 1e 2 0 to rotation~  thrown 3 names~ -> -315 dup dup dup }t
t{ thrown "abcdef" to title~  thrown "abc" +to title~  thrown pad -1 +to title~ -> -316 dup dup }t
t{ title "cde" str=  thrown "x" 2 +to names~ -> true -316 }t
t{ thrown -1 vindex a~  thrown max-n vindex a~  thrown 100000 100000 vmatrix a~ -> -24 -8 -8 }t
