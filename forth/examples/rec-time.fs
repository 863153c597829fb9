\ A recognizer: it teaches the text interpreter to read a time such as 1:30 or 2:05:09 as a number
\ of seconds. Like any number, a time can be interpreted, compiled and postponed.
\
\   weft -i forth/examples/rec-time.fs

: digits ( c-addr1 u1 -- n c-addr2 u2 )
  \ Read a decimal number from the start of a string.
  base @ >r decimal  0 0 2swap >number rot drop  r> base ! ;

: sixtieths ( c-addr -- n flag )
  \ Read a part such as :09; flag is false if there is none at c-addr.
  count ':' = >r  2 digits nip 0=  over 60 < and  r> and ;

: rec-time ( c-addr u -- translation )
  tuck digits {: length total d: rest :}
  rest nip length <  rest nip 3 = rest nip 6 = or and 0= if translate-none exit then
  total rest bounds do
    60 *  i sixtieths 0= if 2drop translate-none unloop exit then  +
  3 +loop translate-cell ;

\ The text interpreter tries it after the recognizers that it already has.
' rec-time  ' rec-forth get-recs 1+  ' rec-forth set-recs

: :00 ( ud1 -- ud2 ) # 6 base ! # decimal ':' hold ;

: .time ( u -- )
  \ Print seconds as hours, minutes and seconds.
  base @ >r decimal  0 <# :00 :00 #s #> type space  r> base ! ;

: marathon ( pace -- time )
  \ The time for 42.195 km at so many seconds a kilometre.
  42195 1000 */ ;

: under-four-hours? ( pace -- flag ) marathon 4:00:00 < ;

: verdict ( pace -- )
  dup ." At " .time ." a kilometre, a marathon takes " dup marathon .time
  under-four-hours? if ." - under four hours." else ." - keep training." then cr ;

5:30 verdict
6:00 verdict
