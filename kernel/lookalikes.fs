\ Characters that come with text from a web page or a word processor, and look like ASCII. They cause errors
\ that nobody can see, so the report names them.

internal

: odd-space ( xchar -- c-addr u )
  \ Describe a character that looks like a space; u is 0 for any other.
  case
    $a0 of s" a no-break space (U+00A0)" endof
    $200b of s" a zero-width space (U+200B)" endof
    $202f of s" a narrow no-break space (U+202F)" endof
    $3000 of s" an ideographic space (U+3000)" endof
    $feff of s" a byte-order mark (U+FEFF)" endof
    dup $2000 $200b within if s" a typographic space (U+2000 to U+200A)" else 0 0 then rot
  endcase ;

: curly-quote ( xchar -- c-addr u )
  \ Describe a character that looks like a double quote; u is 0 for any other.
  case
    $201c of s" a curly quote (U+201C)" endof
    $201d of s" a curly quote (U+201D)" endof
    0 0 rot
  endcase ;

: lookalike ( xchar -- c-addr u )
  \ Describe a character that looks like any one of ASCII; u is 0 for any other.
  case
    $2013 of s" an en dash (U+2013)" endof
    $2014 of s" an em dash (U+2014)" endof
    $2018 of s" a curly quote (U+2018)" endof
    $2019 of s" a curly quote (U+2019)" endof
    $2212 of s" a minus sign (U+2212)" endof
    dup curly-quote dup 0= if 2drop dup odd-space then rot
  endcase ;

: describe-first ( c-addr1 u1 xt -- c-addr2 u2 )
  \ The first description that xt, ( xchar -- c-addr u ), has for a character of a string.
  -rot bounds ?do
    i c@ $c2 >= if
      i i' i - first-character drop over execute ?dup if rot drop unloop exit then  drop
    then
  loop drop 0 0 ;

: ?lookalike ( c-addr u -- )
  \ Throw with this description of a character, unless it is empty.
  dup if lookalike-character throw-with then 2drop ;

: ?hidden-space ( c-addr u -- )
  \ Throw if what was meant as two names would be defined as one.
  ['] odd-space describe-first ?lookalike ;

: ?curly-end ( c-addr u -- )
  \ Throw if a string that has no closing quote has a curly one.
  ['] curly-quote describe-first ?lookalike ;

: .lookalike ( n -- )
  \ Say so if throw code n is about a name that holds one of these.
  dup undefined-word <> swap detail-code @ <> or if exit then
  detail ['] lookalike describe-first
  dup if ." the name holds " type ." ; type it again in plain ASCII" cr else 2drop then ;
