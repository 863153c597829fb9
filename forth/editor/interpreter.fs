\ The text interpreter for files, in place of the kernel's. Each name runs under CATCH .
: action-is? ( nt1 nt2 -- flag )
  \ True if compiling nt1 executes nt2.
  swap >compilation @ = ;

: skips? ( nt -- flag )
  \ True for a word that skips source, such as [IF] .
  {: nt :}  nt ['] [if] action-is?  nt ['] [else] action-is? or
  nt ['] [ifdef] action-is? or  nt ['] [ifundef] action-is? or  nt ['] \\\ action-is? or ;

: word>role ( nt -- role )
  \ How the editor should show a use of this word.
  dup >compilation @ 0= if drop word-role exit then
  dup ['] \ action-is?  over ['] ( action-is? or if drop comment-role exit then
  skips? if skipping-role else word-role then ;

: translation>role ( token -- role )
  \ How it should show a name that has this translation token.
  {: token :}
  token translate-local = if word-role exit then
  token translate-cell =  token translate-dcell = or
  token translate-float = or  token translate-complex = or if number-role exit then
  token translate-string =  token scan-translate-string = or if string-role else other-role then ;

: tell-role ( translation -- translation )
  \ Tell the host what the name has been recognized as.
  dup translate-name = if over word>role else dup translation>role then (recognized) ;

: run-name ( i*x -- j*x )
  \ Do with the name that was parsed last what the kernel's interpreter does.
  (name-runs)  state @ if note-place then
  token recognize-name tell-role
  state @ if compiling name-compiled exit then
  ?tell-seen  own-source @ if interpret-own else interpreting then ;

: parse-again ( offset -- )
  \ Make the name at this offset the one that was parsed last.
  >in !  parse-name 2drop ;

: close-and-retry ( i*x offset -- j*x flag )
  \ After a mismatch, close more and more structures until the name at offset compiles; false if it never does.
  {: offset :}
  max-saved-cells 1 do
    restore-compiler  i ['] close-some catch if leave then  0= if leave then
    postpone unknown  offset parse-again
    ['] run-name catch dup control-mismatch <> if drop true unloop exit then  drop
  loop restore-compiler false ;

: recover ( i*x n line offset -- j*x )
  \ The name at this place has thrown n.
  {: n line offset :}
  line source-line @ = if
    n control-mismatch = still-compiling? and if offset close-and-retry if exit then then
    n undefined-word = token-start @ offset = and if
      restart-offset if >in !  close-definition exit then  skip-its-text
    then
  then
  n tell-failure  make-up ;

: tell-end ( -- )
  \ Tell the host how far the name has parsed, and what is being compiled now.
  source-line @  exhausted @ if -1 else >in @ then  defining @  here joined-at @ =  tell-scope (name-ends) ;

: interpret-token ( i*x -- j*x )
  \ Run the name that was parsed last, and recover if it throws.
  token-place state @ {: line offset u compiled? :}
  line offset u (name-begins)  line offset name-start 2!  defining @ if save-compiler then
  ['] run-name catch ?dup if line offset recover then
  tell-layout tell-end
  source-start @ offset +  line source-line @ = compiled? and u and previous-name 2! ;

: interpret-names ( i*x -- j*x )
  \ Like INTERPRET. A line that starts another definition first closes the one that is open.
  ['] line-redefines? without-telling if close-definition then  0 0 previous-name 2!
  before-line  begin before-word parse-name nip while interpret-token repeat ;

: interpret-all ( i*x -- j*x )
  \ Like interpret-lines, but close a definition that the file leaves open.
  begin refill while skip-script-line interpret-names line-end-hook repeat
  open-word @ dup word-at-entry @ <> and if close-definition then ;

: trace-file ( i*x -- j*x )
  \ The action of interpret-file: interpret a file, and tell the host where it begins and ends.
  source-file @ file-name tell-scope (file-begins)
  file-depth @ >r  source-depth @ file-depth !
  ['] interpret-all catch  r> file-depth !  (file-ends) throw ;
