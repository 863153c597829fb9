\ Packages: where INCLUDE looks last, and the list of all the places for a name that is not found.
\
\   require greet            node_modules/greet/               the file that the manifest names
\                            forth-packages/greet/VERSION/
\   require greet/extra.fs   the same two folders              extra.fs
\
\ Both are sought in the real folder of the source, and then in each folder above. A folder's path ends in a slash.

internal

222 service (json-text) ( c-addr1 u1 c-addr2 u2 c-addr3 u3 -- n )  \ The string that a JSON text has at a key.

: folder? ( c-addr u -- flag ) (open-dir) if drop false else close-file drop true then ;

: file? ( c-addr u -- flag ) 2dup exists? if folder? 0= else 2drop false then ;

: contents ( c-addr1 u1 -- c-addr2 u2 )
  \ The text of a file as a transient string, which is empty if there is no such file.
  2dup file? if slurp-file 2dup >transient 2swap drop free throw else drop 0 then ;

\ Manifests.

: take-word ( c-addr1 u1 -- c-addr2 u2 c-addr3 u3 )
  \ Take the word c-addr3 u3 off the start of a line.
  begin dup while over c@ bl <= while 1 /string repeat then
  2dup begin dup while over c@ bl > while 1 /string repeat then  2swap third - ;

: main-in-4th ( c-addr1 u1 -- c-addr2 u2 )
  \ What the line "key-value main FILE" of a package.4th names. The text is only read, and never run.
  begin dup while
    #lf $split 2swap  take-word s" key-value" str= >r  take-word s" main" str= r> and
    if take-word 2nip 2nip exit then  2drop
  repeat ;

: main-in-json ( c-addr1 u1 -- c-addr2 u2 )
  \ What the key "forth" of a package.json names. A built program cannot read that, so an empty text is not asked about.
  dup if free-lines 2swap s" forth" (json-text) scratch>transient then ;

\ What the last search has found out, for the report if it fails.
2 cells scratch: sought-name ( -- a-addr )
2 cells scratch: sought-from ( -- a-addr )  \ The folder in which it began.
2 cells scratch: package-without-main ( -- a-addr )

: main-file ( c-addr1 u1 -- c-addr2 u2 )
  \ The path of the file that the manifest in a package's folder names; u2 is 0 if it names none.
  {: d: package :}
  s" package.json" package in-folder contents main-in-json
  dup 0= if 2drop  s" package.4th" package in-folder contents main-in-4th then
  dup if package in-folder else package package-without-main 2! then ;

: source-at ( c-addr1 u1 -- c-addr2 u2 )
  \ A file's path as it is, and for a package's folder the path of its main file; else u2 is 0.
  2dup folder? if with-slash main-file else 2dup exists? and then ;

\ Versions.

: take-number ( c-addr1 u1 -- c-addr2 u2 n )
  \ Take a number and its dot off the start of a version; n is 0 if there are no digits.
  [: 0. 2swap >number ;] #10 base-execute  s" ." without-prefix  2swap drop ;

: newer? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the first version is later than the second. 1.10.0 is later than 1.9.0, and than 1.10.0-beta.
  {: d: this d: other :}
  3 0 do
    this take-number -rot to this  other take-number -rot to other
    2dup <> if u> unloop exit then  2drop
  loop  this nip other nip < ;

: newest-version ( c-addr1 u1 -- c-addr2 u2 )
  \ The name of the latest version in a folder; u2 is 0 if there is none.
  (open-dir) if 0 exit then  {: listing | d: newest name[ 256 ] :}
  begin name[ 256 listing read-dir throw while
    name[ swap  2dup newest newer? newest nip 0= or  name[ c@ '.' <> and if >transient to newest else 2drop then
  repeat drop  listing close-file throw  newest ;

\ The search.

: in-node-modules ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  \ The source of the name c-addr1 u1 in the node_modules of a folder; u3 is 0 if there is none.
  s" node_modules/" concatenate in-folder source-at ;

: in-forth-packages ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  \ The same for forth-packages, where the version stands between the package and the file.
  2swap '/' $split {: d: file :}  2swap s" forth-packages/" concatenate in-folder with-slash {: d: versions :}
  versions newest-version dup if versions in-folder with-slash  file 2swap in-folder source-at then ;

: seek-upwards ( c-addr1 u1 c-addr2 u2 xt -- c-addr3 u3 )
  \ Try one of those two words in a folder and in each above it, until it finds the name.
  {: d: name d: place xt: seek :}
  begin
    name place seek dup if exit then  2drop
    place 1- 0 max folder to place  place nip 0=
  until 0 0 ;

: working-folder ( -- c-addr u )
  \ Its full path, or nothing if the file system has no folders.
  free-lines (get-dir) if drop 0 0 else scratch>transient with-slash then ;

: source-folder ( -- c-addr u )
  \ The real folder of the current source, or the working folder if that is no file.
  source-file @ origin dup if folder >transient else 2drop working-folder then ;

: package-name? ( c-addr u -- flag ) 2dup absolute? >r  '.' starts-with? r> or 0= ;

: seek-package ( c-addr1 u1 -- c-addr2 u2 )
  \ The path of the source that a package has for this name; u2 is 0 if none has.
  {: d: name :}  name sought-name 2!  source-folder sought-from 2!  0 0 package-without-main 2!
  name package-name? 0= if 0 0 exit then
  name sought-from 2@ ['] in-node-modules seek-upwards dup if exit then  2drop
  name sought-from 2@ ['] in-forth-packages seek-upwards ;

\ A folder that has the name of a package does not hide it.
:noname ( c-addr1 u1 -- c-addr2 u2 )
  2dup defers find-source {: d: name d: found :}
  name absolute? name built-in? or if found exit then
  found file? if found else name seek-package dup 0= if 2drop found then then ;
is find-source

\ The report.

: .searched ( c-addr u -- ) dup if ."   " type cr else 2drop then ;

: .searched-folders ( -- )
  \ Print the folders in which FIND-SOURCE has looked for the file itself.
  sought-from 2@ .searched  working-folder 2dup sought-from 2@ str= if 2drop else .searched then
  source-folders @ if ."   FPATH: " .fpath cr exit then
  0 begin free-lines third (include-path) dup 0>= while scratch>transient with-slash .searched 1+ repeat 2drop ;

: .searched-packages ( -- )
  ."   node_modules/ and forth-packages/, in the first of these and in each folder above it" cr
  package-without-main 2@ dup 0= if 2drop exit then
  type ."  names no main file: "
  .\" it needs a valid package.json with the key \"forth\", or a package.4th with a main" cr ;

:noname ( n -- )
  dup defers explain
  no-such-file = detail-code @ no-such-file = and  detail sought-name 2@ str= and  detail nip and if
    ." it was sought in" cr .searched-folders  detail package-name? if .searched-packages then
  then ;
is explain
