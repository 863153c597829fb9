\ The Search-Order word set.

require ../../support/helpers.fs

wordlist constant mine
mine set-current  : dup ( -- n ) 7 ;  : now ( -- ) ; immediate  forth-wordlist set-current

testing wordlists keep their own words
t{ s" DUP" mine search-wordlist swap execute -> -1 7 }t
t{ s" now" mine search-wordlist nip  s" swap" mine search-wordlist -> 1 0 }t
t{ s" dup" mine find-name-in name>string s" dup" compare  s" now" find-name -> 0 0 }t

testing the order decides which word is found
t{ get-order -> forth-wordlist forth-wordlist 2 }t
t{ get-order mine swap 1+ set-order  dup  previous  dup -> 7 7 }t
t{ mine >order also forth get-order only -> forth-wordlist forth-wordlist mine forth-wordlist 4 }t
t{ mine >order definitions previous get-current  definitions get-current -> mine forth-wordlist }t
t{ prints order~forth forth  current: forth ~ -> true }t

testing the limits of the order
t{ :noname 40 0 do also loop ; catch only -> -49 }t
t{ :noname 0 set-order ['] previous catch only ; execute -> -50 }t

testing a marker restores the order
t{ marker m  wordlist >order definitions  m get-order get-current -> forth-wordlist dup 2 over }t
