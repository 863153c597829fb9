\ The Search-Order word set.

require ../../support/helpers.fs

' root >wordlist constant minimum
wordlist constant mine
mine set-current  : dup ( -- n ) 7 ;  : now ( -- ) ; immediate  forth-wordlist set-current

testing wordlists keep their own words
t{ s" DUP" mine search-wordlist swap execute -> -1 7 }t
t{ s" now" mine search-wordlist nip  s" swap" mine search-wordlist -> 1 0 }t
t{ s" dup" mine find-name-in name>string s" dup" compare  s" now" find-name -> 0 0 }t

testing the order decides which word is found
t{ get-order -> minimum forth-wordlist forth-wordlist 3 }t
t{ get-order mine swap 1+ set-order  dup  previous  dup -> 7 7 }t
t{ mine >order also forth get-order only forth also -> minimum forth-wordlist forth-wordlist mine forth-wordlist 5 }t
t{ mine >order definitions previous get-current  definitions get-current -> mine forth-wordlist }t
t{ prints order~Forth Forth Root     Forth ~ -> true }t

testing ONLY hides FORTH, and leaves the way back
t{ :noname only get-order s" dup" find-name forth also ; execute -> minimum minimum 2 0 }t
t{ -1 set-order forth-wordlist 1 set-order get-order  only forth also -> forth-wordlist 1 }t

testing the limits of the order
t{ :noname 40 0 do also loop ; catch only forth also -> -49 }t
t{ :noname 0 set-order ['] previous catch only forth also ; execute -> -50 }t

testing a marker restores the order
t{ marker m  wordlist >order definitions  m get-order get-current -> minimum forth-wordlist dup 3 over }t
