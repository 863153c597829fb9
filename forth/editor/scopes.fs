\ Which words are within reach after each name, for completion. src/lsp/analysis/scopes.ts keeps account.

variable told-local ( -- a-addr )  \ The newest visible local, as the host knows it.
variable told-words ( -- a-addr )  \ The host knows of the words up to this address.

: tell-local ( nt -- ) dup name>string rot 0 false (visible) ;

: tell-word ( nt -- )
  \ Tell the host of a word and its wordlist, if it can be found there.
  {: nt :}  nt named?  nt revealed-bit has-flag? and if
    nt name>string nt  nt >wordlist @  dup exact-bit has-flag? (visible)
  then ;

: tell-words ( addr -- )
  \ Tell of the words above addr, the newest first.
  newest @ begin 2dup u< while dup tell-word >previous @ repeat 2drop ;

: tell-locals ( -- )
  scope @ dup told-local !  begin ?dup while dup tell-local >previous @ repeat ;

: tell-scope ( -- flag a-addr )
  \ Tell of new words. Flag is true if the locals have been told anew, and the search order lies at a-addr.
  defining @ 0= if told-words @ tell-words  newest @ told-words ! then
  scope @ told-local @ <> dup if tell-locals then  ['] search-order body ;

: tell-own-words ( -- ) 0 tell-words ;
