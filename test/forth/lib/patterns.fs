\ regexp.fs.

require regexp.fs

testing the telephone numbers of Gforth's manual
charclass separator  blanks +class '-' +char
: phone? ( c-addr u -- flag )
  (( {{ ` ( \( \d \d \d \) ` ) || \( \d \d \d \) }} \s \( \d \d \d \) separator c? \( \d \d \d \d \) )) ;
t{ "(555) 123-4567abc" phone?  \1 "555" str=  \2 "123" str=  \3 "4567" str= -> true true true true }t
t{ "556 123 4567" phone?  \1 "556" str=  "(555) 555-555abc" phone?  \0 nip -> true true false 16 }t

testing greedy and modest repetition
: greedy ( c-addr u -- flag ) (( \( {** .? **} \) ` b )) ;
: modest ( c-addr u -- flag ) (( \( {* .? *} \) ` b )) ;
: digits ( c-addr u -- flag ) (( // \( {++ \d ++} \) )) ;
: one-digit ( c-addr u -- flag ) (( \( {+ \d +} \) \d \$ )) ;
t{ "abab" greedy \1 nip  "abab" modest \1 nip  "b" greedy \1 nip  "aa" greedy  "aa" modest -> true 3 true 1 true 0 false false }t
t{ "ab123c" digits \1 "123" str=  "abc" digits  "" digits -> true true false false }t
t{ "123" one-digit \1 "12" str=  "1" one-digit -> true true false }t

testing alternatives are taken back
: choice ( c-addr u -- flag ) (( {{ ` a || =" ab" || {{ ` x || ` y }} }} ` c )) ;
t{ "ac" choice  "abc" choice  "yc" choice  "ab" choice  "zc" choice -> true true true false false }t

testing single characters, anchors and references
charclass vowel  "aeioux" +chars  'x' -char
charclass consonant  'a' 'z' ..char  vowel -class
: shape ( c-addr u -- flag ) (( \^ `? - consonant c? consonant -c? -` x -\d -\s \$ )) ;
t{ "-baaaa" shape  "baaaa" shape  "aaaaa" shape  "baxaa" shape  "baa1a" shape  "baaaaa" shape -> true true false false false false }t
: twice ( c-addr u -- flag ) (( \( {++ \d ++} \) ` = \1 str=? \$ )) ;
t{ "12=12" twice  "12=13" twice  "12=1" twice -> true false false }t

testing a check of the program's own, in a loop and with locals
: before? ( c-addr u char -- flag ) {: limit :} (( // dup c@ limit >= ?leave .? )) ;
: tally ( -- n ) 0 3000 0 do "xyza" i 1 and 'a' + before? - loop ;
t{ tally -> 1500 }t

testing replacing
: first ( c-addr1 u1 -- c-addr2 u2 ) s// {++ \d ++} >> "N" //o ;
: every ( c-addr1 u1 -- c-addr2 u2 ) s// \( \d \) >> \1 \1 s+ //g ;
: after-a ( c-addr1 u1 -- c-addr2 u2 ) s// ` a s>> \d >> <<" N" //s ;
t{ "a12b3" first "aNb3" str=  "abc" first "abc" str= -> true true }t
t{ "a1b23" every "a11b2233" str=  "1a2a3" after-a "1aNa3" str= -> true true }t

testing a branch that fails leaves nothing behind
: either ( c-addr u -- flag ) (( {{ \( ` a \) ` x || =" ab" }} )) ;
: pairs ( c-addr u -- flag ) (( {** \( \d \d \) **} \d \$ )) ;
: signs ( c-addr1 u1 -- c-addr2 u2 ) s// {{ \( ` - \) || }} \d >> \1 //g ;
: before-b ( c-addr1 u1 -- c-addr2 u2 ) s// \d >> <<" N" ` b //s ;
t{ "ab" either \1 nip  "ay" either \1 nip  "12345" pairs \1 "34" str= -> true 0 false 0 true true }t
t{ "-1 2." signs "- ." str=  "1a2b" before-b "1aNb" str= -> true true }t

testing a pattern inside another is refused
: nested ( c-addr1 u1 -- c-addr2 u2 ) s// \d >> "ac" choice drop "N" //g ;
t{ "a1b" ' nested catch nip nip  "ac" choice -> -2 true }t
