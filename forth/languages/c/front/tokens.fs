\ Cutting a file into the tokens that the preprocessor works on.

grammar c-lexicon
  pattern splice = "\\" ( "\n" | "\r" [ "\n" ] ) ;
  pattern comment = "/*" { none-of "*" | "*" { "*" } none-of "*/" } "*" { "*" } "/" ;
  pattern line-comment = "//" { none-of "\n\r" | splice } ;
  token blank = any-of " \t\f\v\x1a" { any-of " \t" } | splice | comment | line-comment ;
  token line-break = any-of "\n\r" ;

  pattern letter-or-digit = { splice } any-of "a-zA-Z0-9_$\x80-\xff" ;
  token word = any-of "a-zA-Z_$\x80-\xff" { letter-or-digit } ;
  token number = [ "." ] any-of "0-9" { letter-or-digit | "." | any-of "eEpP" any-of "+-" } ;

  pattern escape = "\\" { splice } none-of "\n\r" | splice ;
  token string = [ "u8" | any-of "LuU" ] "\"" { none-of "\"\\\n\r" | escape } "\"" ;
  token character = [ any-of "LuU" ] "'" { none-of "'\\\n\r" | escape } "'" ;

  token open-comment = "/*" ;
  token punctuator =
      ( any-of "-+*/%&|^<>=!" | "<<" | ">>" ) [ "=" ] | "++" | "--" | "&&" | "||" | "->" | "..." | "##"
    | none-of " " ;
end-grammar

: lexical ( "name" -- terminal ) parse-name c-lexicon find-symbol ;

lexical blank constant blank-token ( -- terminal )
lexical line-break constant break-token ( -- terminal )
lexical word constant word-token ( -- terminal )
lexical number constant number-token ( -- terminal )
lexical string constant string-token ( -- terminal )
lexical character constant character-token ( -- terminal )
lexical open-comment constant open-comment-token ( -- terminal )
c-lexicon end-of-input constant end-token ( -- terminal )  \ The end of a file.

\ A token has one of those for its type.
/typed
  field: >spelled ( token -- a-addr )
  field: >spaced ( token -- a-addr )  \ True if white space comes before it.
  field: >begins-line ( token -- a-addr )
  field: >hidden ( token -- a-addr )  \ A vector of the macros that it has come out of, or 0.
constant /token ( -- u )

: spelled ( token -- name ) >spelled @ ;
: word? ( token -- flag ) type-of word-token = ;
: new-token ( name terminal -- token ) /token new-typed tuck >spelled ! ;
: copy-token ( token1 -- token2 ) /token save-mem drop ;

: .unspliced ( c-addr u -- )
  begin dup 0> while
    2dup s\" \\\r\n" string-prefix? if 3 else
      2dup s\" \\\n" string-prefix? third third s\" \\\r" string-prefix? or if 2 else over c@ emit 1 then
    then /string
  repeat 2drop ;

: unspliced ( c-addr1 u1 -!- c-addr2 u2 )
  \ Without each backslash at the end of a line, and that end.
  2dup '\' scan nip if ['] .unspliced $tmp then ;

: tokenize ( text -- vector )
  c-lexicon swap new-scanner  new-vector true matched-place {: scanner tokens begins-line outer | spaced :}
  begin scanner scan-token  third at  dup end-token <> while
    case
      blank-token of 2drop  true to spaced endof
      break-token of 2drop  true to spaced  true to begins-line endof
      open-comment-token of fail" this comment has no end" endof
      >r unspliced intern r@ new-token  spaced over >spaced !  begins-line over >begins-line !  tokens push
      false to spaced  false to begins-line r>
    endcase
  repeat drop 2drop  scanner free-scanner  outer at  tokens ;

: tokens-of ( c-addr u -- vector )
  \ Those of a string that is in no file. They get the place of the token that was matched last.
  s" <macro>" open-text dup tokenize swap close-text  dup each matched-place swap >place ! end-each ;
