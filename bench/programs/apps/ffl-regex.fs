\ The driver of the Forth Foundation Library's regular expressions: five patterns sought in random lines.

include ffl/rgx.fs
require ../lib/checksum.fs
require ../lib/xorshift.fs

60 constant /text
create text /text allot

: alphabet ( -- c-addr u )  s" aaabbcdeeefnorst0123  ..@-" ;
: any-char ( -- char )  alphabet below + c@ ;
: new-text ( -- )  /text 0 do  any-char text i + c!  loop ;

: pattern: ( c-addr u "name" -- )
  rgx-new dup >r rgx-compile 0= abort" bad pattern"  r> constant ;

s" [-+]?\d+\.\d+" pattern: fraction
s" \w+@\w+\.[a-z]+" pattern: mailbox
s" (a|b)*abb" pattern: suffix
s" (red|rose|tea|one|ten)s?" pattern: noun
s" ([A-F]+\d)+\s" pattern: codes

: search-text ( -- )
  text /text fraction rgx-csearch mix
  text /text mailbox rgx-csearch mix
  text /text suffix rgx-csearch mix
  text /text noun rgx-csearch mix
  text /text codes rgx-isearch mix ;

: bench ( n -- )
  0 ?do  new-text search-text  loop  .checksum ;
