\ Where in the file words are found and defined, whichever word does the parsing.

variable file-depth ( -- a-addr )  \ The source-depth of the innermost file. It is 0 while nothing is to be told.
2variable name-start ( -- a-addr )  \ The line and offset of the name that is being interpreted.

: in-file ( i*x xt -- j*x )
  \ Execute xt with the innermost file as the source, though a text in it is being evaluated.
  file-depth @ swap with-source ;

: without-telling ( i*x xt -- j*x )
  \ Execute xt, and tell nothing of the words that it finds.
  file-depth @ >r  file-depth off  catch  r> file-depth !  throw ;

: place-in-line ( c-addr u -- line offset u )
  \ The place of a string that lies in the input line.
  source-line @ rot source-start @ - rot ;

: token-place ( -- line offset u ) token place-in-line ;

: in-line? ( c-addr -- flag )
  \ True for an address in the input line.
  source bounds swap within ;

: tell-found ( c-addr u nt -- )
  \ Tell the host that a name in the file stands for this word. WORD makes a copy of the name that it
  \ parses.
  {: d: name nt :}
  name drop in-line? if name place-in-line nt (found) exit then
  name token name= if token-place nt (found) then ;

: parsed-text ( -- c-addr u )
  \ What has been parsed of this line since the name that is being interpreted began.
  source >in @ umin  name-start 2@ swap source-line @ = and over umin /string ;

: defined-place ( c-addr u -- line offset u flag )
  \ Flag is false for a name that the program has made up. The place is then that of the name parsed last.
  {: d: name :}
  name token name= if token-place true exit then
  parsed-text name from-name if name nip place-in-line true else drop token-place false then ;

: tell-defined ( nt1 nt2 -- )
  \ Tell the host where nt1 is defined. Nt2 is the system's word that it is a copy of, or 0.
  {: nt twin :}  nt name>string defined-place  nt name>string nt twin (defined) ;

: ?tell-found ( c-addr u nt -- )
  \ The action of name-found: tell-found, unless nothing is to be told.
  file-depth @ if ['] tell-found in-file else ignore-found then ;

: ?tell-defined ( nt1 nt2 -- )
  \ A control structure outside a definition has a header too.
  over local-bit has-flag? 2 pick in-structures? 0= or  file-depth @ and if ['] tell-defined in-file else 2drop then ;

: tell-warning ( c-addr u file line column -- ) rot drop (warned) ;
