\ SQLite, from a package of npm. Copy this file to a folder of your own, and there:
\
\   npm install node-sqlite3-wasm
\   weft sqlite.fs -e main

require js.fs

js-function pair Array.of s r -- o  \ This is a global, so it comes before JS-MODULE .

js-module node-sqlite3-wasm
js-new open-database Database s -- o
js-method close-database close o -- void
js-method run-sql exec o s -- void
js-method run-with run o s o -- void
js-method rows-with all o s r -- o
js-method add-function function o s xt( s -- s ) -- void

js-method each-row forEach o xt( o -- void ) -- void
js-get row>name name o -- s
js-get row>mass mass o -- r

0 value planets ( -- database )

: add-planet ( c-addr u -- ) ( F: r -- )
  \ The name is passed as a value, so no quote in it can change the statement.
  pair {: values :}
  planets s" insert into planets values (?, ?)" values run-with  values js-free ;

: shout ( c-addr1 u1 -- c-addr2 u2 )
  \ A word that SQL calls.
  [: bounds ?do i c@ toupper emit loop ;] $tmp ;

: .row ( row -- ) dup row>name type space  dup row>mass f. cr  js-free ;

: .heavier ( F: r -- )
  \ List the planets that weigh more than r Earths.
  planets s" select shout(name) as name, mass from planets where mass > ? order by mass" rows-with
  dup ['] .row each-row  js-free ;

: main ( -- )
  s" :memory:" open-database to planets
  planets s" create table planets (name text, mass real)" run-sql
  planets s" shout" ['] shout add-function
  s" Mars" 0.107e add-planet  s" Saturn" 95.2e add-planet  s" Neptune" 17.1e add-planet
  1e .heavier
  planets close-database  planets js-free ;
