\ What the host can ask for, as in src/lsp/analysis/system.ts.

: tell-header ( nt -- ) own-source @ if dup set-aside else 0 then ?tell-defined ;
: tell-forgetting ( addr -- ) dup (forgetting)  dup told-words @ umin told-words !  defers forgetting ;

: begin-tracing ( -- )
  \ Set the kernel's hooks, so that the host is told of all that a program does as it loads.
  here fence !  newest @ told-words !  watch-input
  ['] trace-file is interpret-file  ['] ?tell-found is name-found  ['] tell-header is header-made
  ['] tell-opened is item-made  ['] tell-warning is warn
  ['] tell-suggestion is .suggestion  ['] tell-forgetting is forgetting ;

: describe-program ( -- )
  \ Tell the checker of the program's words that no definition uses, too.
  newest @ begin dup system? 0= while dup describe-word >previous @ repeat drop describe-wanted ;

: load-program ( c-addr1 u1 c-addr2 u2 -- )
  \ Load the file c-addr1 u1. If it lies in Weft's home, c-addr2 u2 is its name from there.
  own-file? if begin-own-source then  begin-tracing  included  describe-program ;

: word-help ( nt -- c-addr1 u1 c-addr2 u2 c-addr3 u3 line column )
  \ The help text of one of Weft's own words, its word set, and the place of its name.
  {: nt :}
  nt ['] help-text run-tool >transient
  nt >word-set c@ ?dup if word-set-title else s" " then
  nt source-path  nt home-line  nt >note @ note-column ;

' load-program 28 serves  ' name-and-effect 29 serves  ' word-help 30 serves  ' tell-own-words 31 serves
