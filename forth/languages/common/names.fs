\ The names in a program. Each spelling has one record, which a Forth wordlist finds.
\ A language adds its own fields after the spelling; they start as zero.

require reports.fs

begin-structure /spelling ( -- u )
  2field: spelling ( name -- a-addr )
end-structure

255 constant longest-name ( -- u )

: .spelling ( name -- ) spelling 2@ type ;

: known-name ( c-addr u wid -- name | 0 ) search-wordlist dup if drop execute then ;

: new-name { c-addr u wid size -- name }
  \ Make a record of this size, at a multiple of eight bytes, and enter it in the wordlist.
  u 1 longest-name 1+ within 0= if "a name must have from 1 to 255 bytes" fail then
  dfalign here { name }  size allot  name size erase
  c-addr u save-mem name spelling 2!
  get-current  wid set-current  c-addr u nextname name constant  set-current
  name ;
