\ Translating a program's texts. An lsid numbers a text; a locale holds its translations by that number.

internal

s" locales" named-wordlist constant locales-wid ( -- wid )
exact-bit locales-wid set-flag

\ The body of a locale: an array of strings, and the locale to fall back on.
: >fallback ( locale -- a-addr ) cell+ ;

variable current-locale ( -- a-addr )
: choose-locale ( locale -- ) current-locale ! ;

: find-locale ( c-addr u -- locale | 0 ) locales-wid find-name-in dup if body then ;

: new-locale ( c-addr u -- locale )
  \ Define a locale. One named de_AT falls back on de, and that on default.
  2dup '_' $split 2drop find-locale ?dup 0= if s" default" find-locale then  -rot
  nextname  locales-wid current !@ >r create r> set-current
  here 0 , swap ,  ['] choose-locale set-does> ;

s" program" new-locale constant program-locale ( -- locale )
s" default" new-locale  program-locale over >fallback !  choose-locale

: lsid ( c-addr u -- lsid )
  \ The number of a text of the program's. A new text is given the next one.
  program-locale $[]# 0 ?do 2dup i program-locale $[]@ str= if 2drop i unloop exit then loop
  program-locale $[]# dup >r program-locale $[]! r> ;

: each-locale ( i*x xt -- j*x )
  \ Execute xt, ( nt -- ), for each locale, the oldest first.
  {: xt: visit | w^ all :}
  all [: over >back true ;] locales-wid traverse-wordlist drop
  all $@ cell mem+do i @ visit loop  all $free ;

: .cell ( c-addr u nt -- )
  \ Print a text as the field of this locale in a line of CSV.
  body program-locale <> if csv-separator emit then  .quoted-csv ;

variable csv-locales ( -- a-addr )  \ The locale of each column of the file that is being read.
variable csv-lsid ( -- a-addr )

: read-translation ( c-addr u column line -- )
  \ Take one field of a CSV file of translations.
  {: d: text column line :}
  line 1 = if text find-locale ?dup 0= if text new-locale then  column csv-locales $[] !  exit then
  column 0= if text lsid csv-lsid ! exit then
  text nip if text csv-lsid @ column csv-locales $[] @ $[]! then ;

public

create locales ( -- )  \ The vocabulary of the locales. To execute one of them chooses it.
locales-wid ,  ' enter-vocabulary set-does>

:noname ( "ccc<quote>" -- lsid ) parse-quoted lsid ;
:noname ( "ccc<quote>" -- ) parse-quoted lsid postpone literal ;
interpret/compile: l" ( "ccc<quote>" -- lsid )
  \ The number that stands for the text up to the next quote, in every locale.

: native@ ( lsid -- c-addr u )
  \ The text as L" was given it.
  program-locale $[]@ ;

: locale@ ( lsid -- c-addr u )
  \ The text in the current locale, or in the first one behind it that has it.
  {: id :}  current-locale @ begin
    id over $[]@ nip 0= over >fallback @ and while  >fallback @
  repeat id swap $[]@ ;

: locale! ( c-addr u lsid -- )
  \ Give the text its translation in the current locale.
  current-locale @ $[]! ;

: locale: ( "name" -- )
  \ Define a locale in LOCALES . One named de_AT falls back on de, if that exists.
  parse-new-name new-locale drop ;

: locale-csv ( "name" -- )
  \ Read translations from a CSV file. Its first line names the locales, of which program is the first.
  parse-new-name find-source ['] read-translation read-csv  csv-locales $free ;

: .locale-csv ( -- )
  \ Print all translations as CSV.
  [: dup name>string rot .cell ;] each-locale cr
  program-locale $[]# 0 ?do i [n:l over body $[]@ rot .cell ;] each-locale cr loop ;

: locale-csv-out ( "name" -- )
  \ Write all translations to the CSV file name.
  parse-new-name w/o create-file throw >r
  ['] .locale-csv r@ ['] outfile-execute catch  r> close-file swap throw throw ;
