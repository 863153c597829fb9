\ REPLACES, SUBSTITUTE and UNESCAPE, from the String word set.

internal

\ Each of these words gives its text. One that REPLACES has made keeps it in allocated memory.
s" substitutions" named-wordlist constant substitutions ( -- wid )

: new-substitution ( c-addr u -- nt )
  \ Define the word for a name that REPLACES is given, with an empty text.
  recent @ get-current 2>r  substitutions set-current
  dovar -rot header reveal  0 , 0 ,  ['] 2@ set-does>  recent @  2r> set-current recent ! ;

: overlap? ( addr1 u1 addr2 u2 -- flag ) 2over + 2 pick u> >r  + nip u<  r> and ;

\ The result so far, and the room for it.
2 cells scratch: substituted ( -- a-addr )
variable substitute-room ( -- a-addr )

: +substituted ( c-addr u -- )
  \ Append a string to the result. Its length goes on growing when the text no longer fits.
  dup substituted @ + substitute-room @ u> 0= if 2dup substituted 2@ + swap move then
  nip substituted +! ;

: before-percent ( c-addr1 u1 -- c-addr2 u2 c-addr1 u3 )
  \ Split a string before its first percent sign.
  over swap '%' scan  rot 2 pick over - ;

: substitute-name ( c-addr u -- flag )
  \ Append what a name between percent signs stands for; flag is true if it was replaced.
  dup 2 = if 1- +substituted false exit then
  over 1+ over 2 - substitutions find-name-in
  ?dup if nip nip nt>xt execute +substituted true else +substituted false then ;

public

: replaces ( c-addr1 u1 c-addr2 u2 -- )
  \ Have SUBSTITUTE put the first string for the name c-addr2 u2.
  dup 0= >r 2dup '%' scan nip 0<> r> or replaces-failed ?throw
  2swap dup allocate throw swap 2dup 2>r move
  2dup substitutions find-name-in  dup if dup ['] 2@ runs? and then
  ?dup if nip nip else new-substitution then
  body dup 2@ drop free throw  2r> rot 2! ;

: substitute ( c-addr1 u1 c-addr2 u2 -- c-addr2 u3 n )
  \ Copy a string to the buffer c-addr2 u2 with each %name% replaced. N counts them, or is negative.
  2over 2over overlap? if 2nip drop 0 substitute-failed exit then
  substitute-room !  0 substituted 2!  0 {: text u n :}
  text u begin before-percent +substituted  dup while
    2dup 1 /string '%' scan dup while
    1 /string 2swap 2 pick - substitute-name negate n + to n
  repeat 2drop 2dup +substituted then 2drop
  substituted 2@ dup substitute-room @ u> if drop 0 substitute-failed else n then ;

: unescape ( c-addr1 u1 c-addr2 -- c-addr2 u2 )
  \ Copy a string to c-addr2 with each percent sign doubled.
  dup 2swap bounds ?do  i c@ '%' = if '%' put-byte then  i c@ put-byte  loop over - ;
