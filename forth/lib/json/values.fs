\ Making JSON values, and taking them apart. A value is an allocated block of two cells: its kind, and its content.
\
\   null, boolean, number    a string variable with the text that stands for it, so no number loses a digit
\   string                   a string variable with its UTF-8
\   array                    a string variable that is a row of values
\   object                   a map of values

internal

bad-json message: bad JSON
json-mismatch message: the JSON value is not what the program expects

1000 constant max-nesting ( -- u )
: too-deep ( -- c-addr u ) s" arrays and objects are nested too deeply: the limit is 1,000" ;

0
field: >kind ( json -- a-addr )
field: >content ( json -- a-addr )
constant /json ( -- u )

public

1 constant json-null ( -- kind )  \ What JSON-KIND gives for null.
2 constant json-boolean ( -- kind )  \ What JSON-KIND gives for true and false.
3 constant json-number ( -- kind )  \ What JSON-KIND gives for a number.
4 constant json-string ( -- kind )  \ What JSON-KIND gives for a string.
5 constant json-array ( -- kind )  \ What JSON-KIND gives for an array.
6 constant json-object ( -- kind )  \ What JSON-KIND gives for an object.

: json-kind ( json -- kind )
  \ One of JSON-NULL JSON-BOOLEAN JSON-NUMBER JSON-STRING JSON-ARRAY and JSON-OBJECT .
  >kind @ ;

internal

: .kind ( kind -- )
  case
    json-null of ." null" endof  json-boolean of ." a boolean" endof  json-number of ." a number" endof
    json-string of ." a string" endof  json-array of ." an array" endof  json-object of ." an object" endof
    ." no JSON value"
  endcase ;

: content ( json kind -- a-addr )
  \ The content of a value, which must be of this kind.
  over json-kind over = if drop >content exit then
  [: ( json kind -- ) swap json-kind .kind ." , not " .kind ;] $tmp json-mismatch throw-with ;

: items ( json -- a-addr u ) json-array content $@ cell/ ;
: members ( json -- map ) json-object content @ ;

: new-json ( kind -- json ) /json allocate throw  tuck >kind ! ;
: new-leaf ( c-addr u kind -- json ) new-json dup >r >content $! r> ;

: new-item ( json -- a-addr )
  \ Make an array one item longer, and give its cell, which holds 0.
  json-array content cell swap $+!len  dup off ;

: character-size ( c-addr u1 -- u2 )
  \ How many bytes the first character of a string has; 0 if they are not UTF-8.
  first-character {: char size :}
  char xc-size size =  char $d800 $e000 within 0= and  char $110000 < and  size and ;

: ?utf-8 ( c-addr u -- c-addr u )
  \ Throw unless the string is UTF-8, since JSON has no way to write other bytes.
  2dup begin dup while 2dup character-size ?dup while /string repeat
    2drop [: ( c-addr u -- ) ." this text is not UTF-8: " type ;] $tmp bad-json throw-with
  then 2drop ;

public

: json-each ( i*x json xt -- j*x )
  \ Execute xt, ( json -- ), for each item of an array.
  {: array xt: visit :}  array items nip 0 ?do array items drop i th@ visit loop ;

: json-each-member ( i*x json xt -- j*x )
  \ Execute xt, ( json c-addr u -- ), for each member of an object, and its key.
  swap members swap map-each ;

: free-json ( json -- )
  \ Give back the memory of a value and all that is in it. Zero is ignored.
  recursive {: json :}  json 0= if exit then
  json json-kind json-array = if json ['] free-json json-each then
  json json-kind json-object = if json [: 2drop free-json ;] json-each-member  json members free-map
  else json >content $free then  json free throw ;

\ Making values.

: new-json-null ( -- json )
  \ Make null.
  s" null" json-null new-leaf ;

: flag>json ( x -- json )
  \ Make true or false.
  if s" true" else s" false" then json-boolean new-leaf ;

: n>json ( n -- json )
  \ Make a number.
  in-decimal json-number new-leaf ;

: f>json ( -- json ) ( F: r -- )
  \ Make a number with the fewest digits that read back as r. Throws for an infinity or a NaN.
  fdup finite? 0= if fdrop s" it has no number for an infinity or a NaN" bad-json throw-with then
  float-text 2dup s" e" string-suffix? + json-number new-leaf ;

: string>json ( c-addr u -- json )
  \ Make a string from a copy of this one, which must be UTF-8.
  ?utf-8 json-string new-leaf ;

: new-json-array ( -- json )
  \ Make an empty array.
  json-array new-json ;

: new-json-object ( -- json )
  \ Make an empty object.
  json-object new-json  new-map over >content ! ;

: json-append ( json1 json2 -- )
  \ Add json1 to the end of the array json2, which then owns it.
  new-item ! ;

: json! ( json1 c-addr u json2 -- )
  \ Make json1 the member with this key of the object json2, which then owns it. An earlier one is freed.
  >r ?utf-8 r> members map-cell  2dup @ <> if !@ free-json else 2drop then ;

: map>json ( map xt -- json )
  \ Make an object with the keys of a map. Xt, ( x -- json ), such as N>JSON , makes each member.
  new-json-object dup >r
  [{: xt: convert object :}l ( x c-addr u -- ) ?utf-8 2>r convert 2r> object json! ;] ['] map-each catch
  dup if r@ free-json then throw  r> ;

\ Taking values apart. Each word throws if it is given another kind.

: json>flag ( json -- flag )
  \ The flag for true or false.
  json-boolean content $@ s" true" str= ;

: json>f ( json -- ) ( F: -- r )
  \ The float that is nearest to a number.
  json-number content $@ >float drop ;

: json>n ( json -- n )
  \ A number, which must be whole and fit a cell.
  {: json :}  json json-number content $@ decimal>cell if exit then  drop
  \ It may be written as 1.0 or 1e3, if a float holds it exactly.
  json json>f  fdup fabs 9007199254740992e f<  fdup f>d d>s  dup s>f f= rot and if exit then  drop
  json [: ( json -- ) >content $. ."  is no whole number that fits a cell" ;] $tmp json-mismatch throw-with ;

: json>string ( json -- c-addr u )
  \ The text of a string, which lasts as long as the value.
  json-string content $@ ;

: json-count ( json -- u )
  \ How many items an array has, or how many members an object.
  dup json-kind json-object = if members map-count else items nip then ;

: json-item ( json1 u -- json2 )
  \ Item u of an array, counted from 0.
  {: u :}  items u over u< if drop u th@ exit then
  nip u [: ( count u -- ) ." there is no item " .decimal ."  in an array of " .decimal ;] $tmp
  json-mismatch throw-with ;

: json-member? ( json1 c-addr u -- json2 true | false )
  \ The member of an object that has this key, if there is one.
  rot members map@ ;

: json-member ( json1 c-addr u -- json2 )
  \ The member of an object that has this key.
  {: d: key :}  key json-member? if exit then
  key [: ( c-addr u -- ) .\" there is no member \"" type '"' emit ;] $tmp json-mismatch throw-with ;
