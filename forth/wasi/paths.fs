\ From a file's name to what WASI takes: a folder that the runtime has opened for the program, and a path within it.
\
\ Those folders are called roots here. They have the descriptors from 3 up, and each has a name. The program starts
\ in the one named ., or else in the first. Every name is first made absolute, and then goes to the root whose name
\ is the longest start of it. In this file a folder's full name has no slash at its end, so that of / is empty.

3 constant first-root ( -- fd )
4096 constant max-path ( -- u )
40 constant max-links ( -- u )

: join-path ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 ) 2>r s" /" concatenate 2r> concatenate ;
: without-last-slash ( c-addr u1 -- c-addr u2 ) dup if 2dup + 1- c@ '/' = + then ;
: with-root ( c-addr1 u1 -- c-addr2 u2 ) dup 0= if 2drop s" /" then ;

: given-name ( fd -- c-addr u true | false )
  \ The name of a root as the runtime gives it; false if the descriptor is none.
  dup result fd_prestat_get if drop false exit then
  result 4 + l@ dup transient swap  rot third third fd_prestat_dir_name ?errno  0 $split 2drop true ;

: root-name ( c-addr1 u1 -- c-addr2 u2 )
  \ The full name of the root that was given this name.
  without-dot  2dup s" ." str= if drop 0 then  without-last-slash
  2dup '/' starts-with? over 0= or 0= if s" " 2swap join-path then ;

0 value roots ( -- a-addr | 0 )  \ Their names, as two cells each. They are read when they are first needed.
0 value #roots ( -- u )
0 value start-root ( -- u )
2variable working-folder ( -- a-addr )

: root ( u -- a-addr ) 2* cells roots + ;

: read-roots ( -- )
  begin #roots first-root + given-name while  2drop 1 +to #roots  repeat
  #roots 1+ 2* cells transient to roots
  #roots 0 ?do
    i first-root + given-name drop  2dup s" ." str= if i to start-root then  root-name i root 2!
  loop  start-root root 2@ working-folder 2! ;

: current-folder ( -- c-addr u ) roots 0= if read-roots then  working-folder 2@ ;

: home-folder ( -- c-addr u )
  s" HOME" find-variable 0= no-such-file ?throw  dup 0= no-such-file ?throw ;

: absolute-path ( c-addr1 u1 -- c-addr2 u2 )
  \ Put the working folder before a name, or in place of a first part ~+ , or the home folder in place of ~ .
  dup max-path > path-too-long ?throw  dup 0= no-such-file ?throw  2dup 0 scan nip 0<> invalid-argument ?throw
  current-folder {: d: name d: working :}
  name '/' starts-with? if name exit then
  name first-part s" ~" str= if home-folder name 1 /string concatenate exit then
  name first-part s" ~+" str= if working name 2 /string concatenate with-root exit then
  working name join-path ;

: lies-in? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the first path is the folder that the second names, or lies in it.
  2over 2over string-prefix? 0= if 2drop 2drop false exit then
  nip /string  2dup '/' starts-with? swap 0= or nip ;

: nearest-root ( c-addr u1 -- u2 )
  \ The root for an absolute path. Of two with the same name, the one that the program starts in comes first.
  start-root -1 {: d: path best length :}
  #roots 0 ?do
    path i root 2@ lies-in? if
      i root @ length >  i root @ length = i start-root = and or if i to best  i root @ to length then
    then
  loop  length 0< access-denied ?throw  best ;

: locate-path ( c-addr1 u1 -- fd c-addr2 u2 )
  absolute-path  2dup nearest-root dup first-root + >r
  root @ /string '/' skip  dup 0= if 2drop s" ." then  r> -rot ;

: file-type ( c-addr u -- n )
  \ The type of the file that a name leads to. Throw if there is none.
  locate-path 1 -rot result path_filestat_get ?errno  result 16 + c@ ;

: link-target ( c-addr1 u1 -- c-addr2 u2 )
  \ What a symbolic link holds; empty for anything else.
  ['] locate-path 2 3 with-ior if nip exit then
  max-path transient dup >r max-path result path_readlink  r> swap 0= result l@ and ;

: real-path ( c-addr1 u1 -- c-addr2 u2 )
  \ The full name of a file that exists, with no links, and no parts . or .. .
  2dup file-type drop  absolute-path s" " 0 {: d: rest d: done links :}
  begin rest nip while
    rest '/' $split to rest {: d: part :}
    part s" .." str= if done folder without-last-slash to done else
      part nip 0<> part s" ." str= 0= and if
        done part join-path  2dup link-target dup if
          2nip  2dup '/' starts-with? if s" " to done then  rest join-path to rest
          1 +to links  links max-links > file-failed ?throw
        else 2drop to done then
      then then
  repeat done with-root ;

:noname ( c-addr1 u1 c-addr2 u2 -- n ior ) 2over ?range 2dup ?range  [: real-path give-text ;] 4 1 with-ior ; 46 provides
:noname ( -- char ) '/' ; 204 provides
