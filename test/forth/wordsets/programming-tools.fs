\ The Programming-Tools words that programs use.

require ../../support/helpers.fs

testing conditional compilation
t{ true [if] 1 [else] 2 [then]  false [IF] 1 [ELSE] 2 [THEN] -> 1 2 }t
t{ false [if] true [if] 1 [else] 2 [then]
   [else] 3 [then] -> 3 }t
t{ [defined] dup  [undefined] dup  [defined] absent -> true false false }t

testing synonym
5 value original  synonym copy original  synonym when if  synonym push >r  synonym when-not else
t{ 6 to copy original ' copy -> 6 ' original }t
t{ :noname when 1 push r> then ; true swap execute -> 1 }t
t{ thrown when-not~ thrown synonym a absent~ -> -14 -13 }t

testing the control-flow stack
: but ( -- ) 1 cs-roll ; immediate
t{ :noname 0 ahead begin 10 + but then 1+ dup 5 > until ; execute -> 12 }t
t{ :noname 0 begin 1+ dup 3 > [ 0 cs-pick ] until dup 6 > until ; execute -> 7 }t
t{ thrown : t [ 0 cs-pick ] ;~ thrown : t if [ 1 cs-roll ] then ;~ -> -22 -22 }t

testing n>r and nr>
t{ :noname 1 2 3 3 n>r 9 nr> ; execute -> 9 1 2 3 3 }t
t{ :noname 0 n>r 9 nr> ; execute -> 9 0 }t

testing name tokens
wordlist constant few
few set-current  : one ( -- n ) 1 ;  : two ( -- n ) 2 ; immediate  forth-wordlist set-current
t{ [: name>interpret execute true ;] few traverse-wordlist -> 2 1 }t
t{ [: name>string nip false ;] few traverse-wordlist -> 3 }t
t{ s" two" few find-name-in name>compile execute -> 2 }t
t{ s" one" few find-name-in :noname [ over name>compile execute ] ; nip execute -> 1 }t
t{ s" if" find-name name>interpret -> 0 }t

testing forget
: kept ( -- n ) 1 ;  : kept ( -- n ) 2 ;  : later ( -- ) ;
t{ forget kept  kept [defined] later -> 1 false }t
t{ thrown forget dup~ thrown forget absent~ -> -15 -13 }t
