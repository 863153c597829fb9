\ The directives of the preprocessor.

defer holds-true? ( vector -- flag )  \ Evaluate the tokens of a condition.

\ A line is kept as a vector with its next token last.

: take-line ( -- vector )
  new-vector begin pending last >begins-line @ 0= while pending pop over push repeat  dup reverse ;

: rest-of ( line -- vector ) dup reverse ;
: line-is-at? ( line name -- flag ) over length if swap last spelled = else 2drop false then ;
: skip-over? ( line name -- flag ) over swap line-is-at? tuck if pop then drop ;

: take-word ( line -- name )
  dup length 0= ?fail" a name is missing after this"  pop dup blame
  dup word? 0= ?fail" a name is needed here"  spelled ;

\ Definitions.

: take-parameter ( line macro -- )
  {: line macro :}
  line name" ..." line-is-at? if name" __VA_ARGS__" else line take-word then  macro >parameters push
  line name" ..." skip-over? macro >takes-rest ! ;

: take-parameters ( line macro -- )
  {: line macro :}  macro >has-parameters on  line pop drop  line name" )" skip-over? ?exit
  begin line macro take-parameter  macro >takes-rest @ 0= while  line name" ," skip-over? 0= until then
  line name" )" skip-over? 0= ?fail" the parameters of this macro need a closing parenthesis" ;

: check-operators ( macro -- )
  {: macro :}
  macro >replacement length 0 ?do i macro is-operator? if
    i macro >replacement nth blame  i macro spelled-at name" #" = if
      i 1+ macro spelled-at macro >parameters holds? 0= ?fail" a parameter must follow #"
    else i 0= i 1+ macro spelled-at 0= or ?fail" ## needs a token on each side" then
  then loop ;

: define-macro ( line -- )
  dup take-word /macro new {: line name macro :}
  line name" (" line-is-at? if line last >spaced @ 0= if line macro take-parameters then then
  line rest-of macro >replacement push-all  macro check-operators  macro name >macro ! ;

: computed-macro ( xt "name" -- ) /macro new  tuck >computer !  parse-name intern >macro ! ;

variable counter ( -- a-addr )
: .file ( place -- ) file-of .escaped ;

new-vector constant renamed-texts ( -- vector )  \ Those that #line has given another name,
new-vector constant new-names ( -- vector )  \ and for each the spelling of that, with its quotes.

: file-literal ( place -- c-addr u )
  dup text-of renamed-texts index-of  dup 0< if drop ['] .file printed quoted else nip new-names nth spelling then ;

: rename-text ( name text -- )
  dup renamed-texts holds? if renamed-texts index-of new-names slot ! else renamed-texts push new-names push then ;

:noname ( -- c-addr u ) matched-place line-of ['] .number printed ; computed-macro __LINE__
:noname ( -- c-addr u ) matched-place file-literal ; computed-macro __FILE__
:noname ( -- c-addr u ) 1 counter +!@ ['] .number printed ; computed-macro __COUNTER__
:noname ( -- c-addr u ) cell ['] .number printed ; computed-macro __SIZEOF_POINTER__

\ Conditions.

: truth-token ( flag -- token ) if name" 1" else name" 0" then number-token new-token ;

: take-defined ( -- token )
  \ The value of the operand of `defined`.
  name" (" next-is? dup if pending pop drop then  pending take-word >macro @ truth-token
  swap if pending name" )" skip-over? 0= ?fail" a closing parenthesis is missing after this" then ;

: condition-tokens ( line -- vector )
  \ With macros expanded, and any other name as zero.
  pending new-vector {: outer result :}  to pending
  begin take-expanded ?dup while
    dup word? if dup blame  spelled name" defined" = if take-defined else false truth-token then then
    result push
  repeat  outer to pending  result ;

: test-line ( line -- flag ) condition-tokens holds-true? ;

/typed
  field: >taken ( if -- a-addr )  \ True once one of its branches has been taken.
constant /if ( -- u )

new-vector constant open-ifs ( -- vector )

: directive-ahead? ( -- flag ) name" #" next-is? if pending last >begins-line @ else false then ;
: opens-if? ( name -- flag ) spelling s" if" string-prefix? ;
: continues-if? ( name -- flag ) spelling 2dup s" else" str= -rot s" elif" string-prefix? or ;

: skip-branch ( -- )
  \ Go on to the #elif, #else or #endif that belongs to the innermost #if.
  {: | depth :}
  begin
    pending last type-of end-token = if open-ifs last blame fail" this #if has no #endif" then
    directive-ahead? if
      pending length 2 - pending nth spelled {: name :}
      name continues-if? name name" endif" = or depth 0= and ?exit
      name opens-if? 1 and  name name" endif" = + +to depth
    then  pending pop drop
  again ;

: taken ( -- a-addr ) open-ifs length 0= ?fail" there is no #if before this"  open-ifs last >taken ;
: take-branch ( flag -- ) if taken on else skip-branch then ;
: open-if ( -- ) 0 /if new-typed open-ifs push ;

\ Files.

200 constant max-includes ( -- u )
new-vector constant included-files ( -- vector )  \ For each open one, how many #ifs were open before it.
new-vector constant once-only ( -- vector )  \ The names of the files that have had #pragma once.
0 value last-place ( -- place )  \ The end of the outermost file.

: push-text ( c-addr1 u1 c-addr2 u2 -- )
  \ Read next the text c-addr1 u1, which is that of the file c-addr2 u2.
  included-files length max-includes = ?fail" files are included more than 200 deep"
  open-text  name" " end-token new-token  over text-end over >place !  dup >begins-line on  pending push
  tokenize put-back  open-ifs length included-files push ;

: end-file ( token -- )
  open-ifs length included-files pop > if open-ifs last blame fail" this #if has no #endif" then
  included-files length if drop else >place @ to last-place then ;

: exists? ( c-addr u -- flag ) [ internal-wordlist >order ] exists? [ previous ] ;

: identity ( c-addr u -- name )
  \ One name for a file, by whatever path it is reached.
  [ internal-wordlist >order ] full-path [ previous ] drop intern ;

: push-file ( c-addr u -- )
  {: d: path :}  path identity once-only holds? ?exit
  path ['] read-text catch if path s" cannot read %" fill-in reject then  path push-text ;

: push-header ( c-addr u -- )
  2dup find-header dup 0= if drop intern fail-on" there is no header %" then  $@ 2swap push-text ;

: include-quoted ( c-addr u -- )
  2dup s" /" string-prefix? if 2dup else matched-place file-of dirname 2over joined then
  2dup exists? if 2nip push-file else 2drop push-header then ;

: include-line ( line -- )
  dup name" <" line-is-at? swap rest-of swap 0= if expanded then  dup length 0= ?fail" #include needs a file"
  0 over nth dup blame type-of string-token = if 0 swap nth spelled between-quotes include-quoted exit then
  false tokens>text  2dup s" <" string-prefix? third third s" >" string-suffix? and
  0= ?fail" #include needs a name in quotes or angle brackets"  1 /string 1- push-header ;

: set-line ( line -- )
  rest-of expanded  dup length 0= ?fail" #line needs a number"
  dup length 1 > if 1 over nth spelled matched-place text-of rename-text then
  0 swap nth spelled spelling 10 take-digits 2drop nip nip
  matched-place line-of 1+ -  matched-place text-of >line +! ;

: pragma ( line -- )
  dup name" once" line-is-at? if matched-place file-of identity once-only push then
  dup name" pack" line-is-at? over name" push_macro" line-is-at? or if
    last spelled fail-on" #pragma % is not supported"
  then drop ;

: line-text ( line -- c-addr u ) rest-of false tokens>text ;

: print-warning ( c-addr u -- )
  matched-place ['] .place printed s" : warning: " joined 2swap joined stderr write-line throw ;

table constant directives ( -- wid )

get-current directives set-current
: define ( line -- ) define-macro ;
: undef ( line -- ) take-word >macro off ;
: include ( line -- ) include-line ;
: if ( line -- ) open-if test-line take-branch ;
: ifdef ( line -- ) open-if take-word >macro @ take-branch ;
: ifndef ( line -- ) open-if take-word >macro @ 0= take-branch ;
: elif ( line -- ) taken @ if drop false else test-line then take-branch ;
: else ( line -- ) drop  taken @ 0= take-branch ;
: endif ( line -- ) taken 2drop  open-ifs pop drop ;
: error ( line -- ) line-text s" #error %" fill-in reject ;
: warning ( line -- ) line-text print-warning ;
: line ( line -- ) set-line ;
: pragma ( line -- ) pragma ;
set-current

: obey ( line -!- )
  dup length 0= if drop exit then  dup pop dup blame spelled
  dup spelling directives find-name-in  dup 0= if drop fail-on" #% is not a directive" then
  nip name>interpret execute ;

:noname ( -- token | 0 )
  begin pending length while
    directive-ahead? if  matched-place  pending pop blame take-line obey  at
    else  pending pop  dup type-of end-token <> ?exit  end-file  then
  repeat 0 ; is take-token
