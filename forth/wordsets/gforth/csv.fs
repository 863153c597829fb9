\ Reading and writing comma-separated values.

public

',' value csv-separator ( -- char )  \ The value that stands between the fields of a CSV file.
'"' value csv-quote ( -- char )  \ The value that stands around a field of a CSV file.

internal

: ?closed ( c-addr u -- c-addr u )
  \ Throw unless there is a quote in the text after an opening one, since all the rest would pass for one field.
  2dup csv-quote scan nip if exit then
  #lf $split 2drop -trailing s" a field of the CSV file has no closing quote: " 2swap concatenate
  unexpected-end throw-with ;

: take-quoted ( c-addr1 u1 a-addr -- c-addr2 u2 )
  \ Add the text after an opening quote to a string variable. Two quotes stand for one.
  {: field :}  begin
    1 /string ?closed csv-quote $split 2swap field $+!  2dup csv-quote starts-with?
  while csv-quote field c$+! repeat ;

: ends-field? ( char -- flag ) dup csv-separator =  over #lf = or  swap #cr = or ;

: take-field ( c-addr1 u1 a-addr -- c-addr2 u2 )
  \ Move a field to a string variable, and leave what ends it.
  {: field :}  0 field $!len
  2dup csv-quote starts-with? if field take-quoted then
  begin dup while over c@ ends-field? 0= while  over c@ field c$+!  1 /string  repeat then ;

: each-field ( i*x c-addr u xt a-addr -- j*x )
  \ Execute xt for each field of a text. The string variable at a-addr holds the field meanwhile.
  0 1 {: d: text xt: visit field column line :}
  text s\" \ufeff" without-prefix to text
  begin text nip column or while
    text field take-field to text  field $@ column line visit
    text csv-separator starts-with? if text 1 /string  column 1+
    else text s\" \r" without-prefix s\" \n" without-prefix  0  1 +to line then
    to column to text
  repeat ;

public

: read-csv ( i*x c-addr u xt -- j*x )
  \ Execute xt, ( c-addr u column line -- ), for each field of a file. Columns count from 0, lines from 1.
  -rot slurp-text {: visit text size | w^ field :}
  text size visit field ['] each-field catch  text free throw  field $free  throw ;

: .quoted-csv ( c-addr u -- )
  \ Print a string as a field of a CSV file, in quotes.
  csv-quote emit  bounds ?do i c@ dup csv-quote = if dup emit then emit loop  csv-quote emit ;
