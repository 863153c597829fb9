\ Listing the words of a wordlist.

internal

: member? ( nt wid -- flag )
  \ True if the word is the one that wid has under its name.
  over >wordlist @ over <> if 2drop false exit then
  >r dup name>string r> find-name-in = ;

: list-words ( wid -- )
  \ Print the names that a wordlist has, the newest first.
  fresh-line  0 begin-layout
  newest @ begin ?dup while
    2dup swap member? if dup name>string item then  >previous @
  repeat drop end-line ;

public

: words ( -- )
  \ List the words of the first wordlist in the search order, the newest first.
  first-wordlist @ list-words ;

synonym vlist words ( -- )  \ Another name of WORDS .
