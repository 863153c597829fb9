\ The arguments and the environment. WASI gives each as a list of strings that end in a zero.

: read-list ( xt1 xt2 -- a-addr )
  \ Read a list, whose sizes xt1 gives and whose strings xt2 gives. The result holds their count, and then
  \ their addresses, of 32 bits each.
  {: sizes strings :}  result result 4 + sizes execute ?errno
  result l@ 4 * cell+ {: /pointers :}
  /pointers result 4 + l@ + transient  result l@ over !
  dup @ 0= if exit then  \ Node refuses to give an empty list.
  dup cell+ over /pointers + strings execute ?errno ;

: list-item ( a-addr u1 -- c-addr u2 ) 4 * + cell+ l@  0 begin 2dup + c@ while 1+ repeat ;

0 value argument-list ( -- a-addr )
0 value variable-list ( -- a-addr | 0 )  \ It is read when it is first needed.

: read-arguments ( -- ) ['] args_sizes_get ['] args_get read-list to argument-list ;

: variables ( -- a-addr )
  variable-list 0= if ['] environ_sizes_get ['] environ_get read-list to variable-list then  variable-list ;

: give-argument ( c-addr u1 n -- n2 )
  dup argument-list @ u< if argument-list swap list-item give-text else drop 2drop -1 then ;

: find-variable ( c-addr1 u1 -- c-addr2 u2 true | false )
  \ The value of the environment variable of this name.
  {: d: name :}
  variables @ 0 ?do
    variables i list-item '=' $split 2swap name str= if true unloop exit then  2drop
  loop false ;

: give-variable ( c-addr1 u1 c-addr2 u2 -- n ) find-variable if give-text else 2drop -1 then ;

: give-include-folder ( c-addr u1 n -- n2 )
  \ Folder n of those in WEFT_PATH.
  s" WEFT_PATH" find-variable 0= if s" " then {: n d: folders :}
  begin folders ':' skip dup while
    ':' $split to folders  n 0= if give-text exit then  2drop  -1 +to n
  repeat 2drop 2drop -1 ;

' give-argument 8 provides  ' give-include-folder 9 provides  ' give-variable 11 provides

\ A built program has no home with Weft's sources.
:noname ( c-addr u -- -1 ) 2drop -1 ; 10 provides
