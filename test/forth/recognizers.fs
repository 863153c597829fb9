\ Recognizers, sequences of them, and translation tokens.

testing the standard recognizers
t{ s" dup" rec-name -> s" dup" find-name translate-name }t
t{ s" no-such-word" rec-name -> translate-none }t
t{ s" $-1f" rec-number -> -31 translate-cell }t
t{ s" #12." rec-number -> 12. translate-dcell }t
t{ s" 'é'" rec-number -> 233 translate-cell }t
t{ s" -" rec-number  s" $" rec-number  s" ." rec-number -> translate-none dup dup }t
t{ s" 1" rec-none  s" 1" rec-none ' interpreting catch nip -> 0 -13 }t

testing sequences
' rec-number ' rec-none 2 rec-sequence: rec-mine
t{ ' rec-mine get-recs -> ' rec-number ' rec-none 2 }t
t{ s" 7" rec-mine -> 7 translate-cell }t
t{ 0 ' rec-mine set-recs  s" 7" rec-mine -> translate-none }t
: too-many ( -- ) 33 0 do ['] rec-none loop 33 ['] rec-mine set-recs ;
t{ ' too-many catch -> -80 }t
t{ ' dup ' get-recs catch nip -> -32 }t

testing wordlists and the search order as recognizers
wordlist constant mine
t{ s" dup" mine execute -> translate-none }t
t{ s" dup" forth-wordlist execute -> s" dup" find-name translate-name }t
: rec-answer ( c-addr u -- translation ) s" ??" str= if s" bl" rec-name else translate-none then ;
t{ ' rec-answer >order  ?? previous -> 32 }t

testing a translation token of the user's
: twice, ( n -- ) 2* postpone literal ;
' 2* ' twice, :noname ( n -- ) postpone literal postpone twice, ; translate: translate-twice
: rec-twice ( c-addr u -- translation ) s" ten" str= if 10 translate-twice else translate-none then ;
' rec-forth get-recs ' rec-twice swap 1+ ' rec-forth set-recs
: compiled ( -- n ) ten ;
: postponed ( -- ) postpone ten ; immediate
t{ ten compiled :noname postponed ; execute -> 20 20 20 }t
