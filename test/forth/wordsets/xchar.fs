\ The Extended-Character word set.

require ../../support/helpers.fs

: sample ( -- xc-addr u ) s" aé€😀" ;

testing fetching and storing
t{ sample drop xc@+ swap xc@+ swap xc@+ swap xc@+ nip -> 'a' $e9 $20ac $1f600 }t
t{ $1f600 $20ac $e9 'a' pad xc!+ xc!+ xc!+ xc!+ pad tuck - sample str= -> true }t
t{ $7f xc-size $80 xc-size $800 xc-size $10000 xc-size -> 1 2 3 4 }t
t{ $20ac pad 2 xc!+?  $20ac pad 3 xc!+? -> pad 2 false pad 3 + 0 true }t
t{ here $20ac xc, here over - align s" €" str= -> true }t
t{ thrown s\" \x80" drop xc@+~ thrown s\" \xc3a" drop xc@+~ thrown -1 pad xc!+~ -> -77 -77 -77 }t

testing stepping
t{ sample +x/string 2dup x-size nip nip  sample x\string- nip -> 2 6 }t
t{ sample + xchar- xchar- xchar+ xc@ -> $1f600 }t
t{ sample 1- -trailing-garbage nip  sample -trailing-garbage nip -> 6 10 }t
t{ 0 0 +x/string  0 0 x\string-  0 0 x-size -> 0 0 0 0 0 }t

testing widths
t{ 'a' xc-width $301 xc-width $4e2d xc-width $3b1 xc-width $200d xc-width -> 1 0 2 1 0 }t
t{ sample x-width -> 5 }t

testing parsing and printing
t{ char € :noname [char] é ; execute -> $20ac $e9 }t
t{ $20ac parse aé b€ s" aé b" str= -> true }t
t{ prints $e9 xemit 5. <# $20ac xhold #s #> type~é5€~ -> true }t
