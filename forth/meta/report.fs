\ The report of a failed build: its place and message, the line with carets, and advice.
\
\   mine/stack.fs:96:7: error: undefined word: 2ovre
\   : top 2ovre drop ;
\         ^^^^^
\   did you mean 2over?

\ Messages go to stderr if the host has it, which standard Forth does not promise.
[defined] stderr [if]
  : say ( c-addr u -- ) stderr write-file drop ;
  : say-line ( c-addr u -- ) stderr write-line drop ;
[else]
  : say ( c-addr u -- ) type ;
  : say-line ( c-addr u -- ) type cr ;
[then]

: say-number ( n -- )
  \ Print n in decimal, with no space after it.
  base @ >r decimal  dup abs 0 <# #s rot sign #> say  r> base ! ;

\ The line.

: fetch-line ( -- )
  \ Read the line of the failure again, since the build may have gone far past it.
  0 line-length !  line# @ 0= if exit then
  path text@ r/o open-file if drop exit then
  line# @ 0 do  line-address /line range>host 2 - 2 pick read-line 2drop line-length !  loop
  close-file drop ;

: before-column ( -- c-addr u ) line column @ 1- min ;

: starts-character? ( c-addr -- flag )
  \ False for the later bytes of a character of UTF-8.
  c@ $c0 and $80 <> ;

: #characters ( c-addr u -- u2 ) 0 rot rot over + swap ?do i starts-character? - loop ;

: say-indent ( c-addr u -- )
  \ Print white space that is as wide as the string.
  over + swap ?do  i c@ 9 = if i 1 say else i starts-character? if s"  " say then then  loop ;

: say-excerpt ( -- )
  line# @ 0=  line nip column @ < or if exit then
  line say-line  before-column say-indent
  current-name #characters 0 ?do s" ^" say loop  s" " say-line ;

: say-place ( -- )
  line# @ 0= if exit then
  path text@ say  s" :" say  line# @ say-number  s" :" say  before-column #characters 1+ say-number  s" : " say ;

\ Advice on an undefined name.

: same-start? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if both strings start with the same character.
  rot min if c@ lower swap c@ lower = else 2drop false then ;

: past-same ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 c-addr4 u4 )
  \ Take off the start that two strings share.
  begin 2over 2over same-start? while  1 /string 2swap 1 /string 2swap  repeat ;

: skip-one ( c-addr1 u1 -- c-addr2 u2 ) dup 1 min /string ;

: exchanged? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the strings are the same but for the order of their first two characters.
  2over skip-one 2over same-start? >r  2over 2over skip-one same-start? r> and >r
  skip-one skip-one 2swap skip-one skip-one same-name? r> and ;

: near? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if one character added, dropped, changed or exchanged makes one string the other.
  past-same  2over 2over exchanged? >r
  2over skip-one 2over same-name? r> or >r  skip-one 2over 2over same-name? r> or >r
  2swap skip-one same-name? r> or ;

3 constant max-suggestions ( -- u )

: suggest-names ( -- )
  \ Give the defined names that are close to the unknown one as the advice.
  0 newest t@ begin dup 0<> 2 pick max-suggestions < and while
    dup t-name find-target over =  over t-name unknown-name text@ near? and if
      over if s"  or " else s" did you mean " then advice text+  dup t-name advice text+  swap 1+ swap
    then  >previous t@
  repeat drop  if s" ?" advice text+ then ;

: unknown-is? ( c-addr u -- flag ) unknown-name text@ same-name? ;

: after-colon? ( -- flag )
  \ True if the name before the one that has failed is a colon.
  0 offset !  column @ >r  false begin read-name column @ r@ < over and while
    rot drop s" :" same-name?
  repeat 2drop  r> column ! ;

: looks-numeric? ( -- flag ) unknown-name text@ take-radix drop [char] - prefix? drop  0<> swap c@ digit 10 < and ;

: advise-on-name ( -- )
  after-colon? if s" the definition before this one may lack its ;" advise exit then
  s" {" unknown-is? s" {:" unknown-is? or s" locals|" unknown-is? or if
    s" kernel source has no locals, since they are built on top of the kernel" advise exit
  then
  unknown-name text@ forth-wordlist search-wordlist if
    drop s" the Forth that runs this build has that word, but the kernel does not, or not yet" advise exit
  then
  unknown-name @ 2 > if suggest-names then
  advice @ 0= looks-numeric? and if s" kernel source has only single-cell numbers: no doubles or floats" advise then ;

: say-message ( n -- )
  case
    build-failure of failure-message text@ endof
    undefined-word of s" undefined word: " say  advise-on-name  unknown-name text@ endof
    stack-underflow of s" unbalanced stack: it underflows" endof
    division-by-zero of s" division by zero" endof
    control-mismatch of s" control structure mismatch" endof
    dup say-number s"  was thrown" rot
  endcase say-line ;

: report-failure ( n -- )
  \ Print the report for throw code n.
  fetch-line say-place  s" error: " say  say-message  say-excerpt
  advice @ if advice text@ say-line then ;
