\ Questions to the person at the terminal, even while stdin and stdout are pipes or files.

base @ decimal
get-current  internal-wordlist >order  wordlist dup >order set-current

131 service (ask) ( c-addr1 u1 flag -- c-addr2 u2 )  \ If flag is true, what is typed is not shown.

: trimmed ( c-addr1 u1 -- c-addr2 u2 ) bl skip -trailing ;

: yes? ( c-addr u -- flag ) 2dup s" y" capscompare 0= -rot  s" yes" capscompare 0= or ;

: no? ( c-addr u -- flag ) dup 0= -rot  2dup s" n" capscompare 0= -rot  s" no" capscompare 0= or or ;

: with-choices ( c-addr1 u1 -- c-addr2 u2 ) [: -trailing type ."  [y/N] " ;] $tmp ;

set-current

: ask ( c-addr1 u1 -- c-addr2 u2 )
  \ Show a question on the terminal, and give the line that is typed. It lasts as an interpreted string does.
  false (ask) ;

: ask-secret ( c-addr1 u1 -- c-addr2 u2 )
  \ Like ASK , but what is typed is not shown.
  true (ask) ;

: ask-yes? ( c-addr u -- flag )
  \ Ask until the answer is y, yes, n or no. An empty line is no.
  with-choices begin
    2dup ask trimmed  2dup yes? if 2drop 2drop true exit then
  no? until  2drop false ;

previous previous  base !
