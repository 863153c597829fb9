\ The words of Gforth that Weft does not have, or has in a library. Using one says what to do instead.
\ docs/dialect.md has a row of "Not there" for each group.

internal

variable absences ( -- a-addr )  \ A list; each entry is a link, a sized string of names, and the advice.
variable advice ( -- a-addr )

: absent: ( "ccc<eol>" -- )
  \ Make the rest of the line the advice for the names that follow.
  align here advice !  10 parse sized, ;

: are ( "names<eol>" -- )
  \ Give that advice to the names in the rest of the line.
  here absences @ , absences !  advice @ ,  10 parse sized, ;

: advice-on ( c-addr1 u1 -- c-addr2 u2 )
  \ The advice for a name that Weft does not have; u2 is 0 if there is none.
  {: d: name :}  absences begin @ dup while
    name third 2 cells + sized@ among? if cell+ @ sized@ exit then
  repeat 0 ;

:noname ( n -- )
  dup undefined-word = detail-code @ undefined-word = and if
    detail advice-on dup if detail type space type cr drop exit then  2drop
  then defers explain ; is explain

\ A definition can name one of Gforth's insides, so that a program loads if it never runs it.

: inside? ( c-addr u -- flag ) advice-on s" is for " string-prefix? ;

public

: throw-absent ( c-addr u -- )
  \ Throw -13 for this name. A definition does so where it names a word of Gforth that Weft does not have.
  undefined-word throw-with ;

internal

: absent, ( -- )
  \ Compile code that throws for the name that was parsed last.
  token slit, postpone throw-absent ;

:noname ( -- ) ( -- xt )
  token inside? 0= if undefined then  postpone [: absent, postpone ;] ; is stand-in,

:noname ( -- )
  token inside? 0= if undefined then
  true token s"  is a word of Gforth that Weft does not have, and throws if it is run" concatenate (warning")
  absent, ; is compile-unknown

absent: is for Gforth's assemblers, which Weft does not have; write Forth, or a host word with --import
are abi-code ;abi-code code ;code end-code flush-icache doabicode: (;code)
are disasm disasm2 disasm-gdb intel-syntax at&t-syntax

absent: is for Gforth's C interface, which Weft does not have; require js.fs and call JavaScript
are \c c-function c-value c-variable c-funptr c-library-name c++-library-name c-library c++-library
are end-c-library add-lib add-libpath add-framework add-incdir add-cflags add-ldflags clear-libs
are c-callback c-callback-thread callback# open-lib lib-sym lib-error call-c ?errno-throw ?ior errno
are strerror fileno fdopen ioctl +fmode setenv unsetenv >time&date&tz

absent: is for Gforth's stack of locals, which Weft does not have; declare locals with {: or (LOCAL)
are lp0 lp@ lp! lp+ lp+! lp+n >l f>l @localn f@localn !localn common-list sub-list? list-size <{: ;>
are lp- lp+2 lp+!# @local# @local0 @local1 f@local# f@local0 f@local1 laddr# locals-list

absent: is for Gforth's headers and threaded code; use CREATE, SET-DOES>, NAME>STRING and the control structures
are .hm set-execute set-name>string set-name>link threading-method douser: >uvalue obsolete? get-block-fid
are header header, name, cfa, xt, >cfa >head >head-noprim head? immediate-mask restrict-mask alias-mask lcount-mask
are >mark >resolve <resolve fork (do) (?do) (loop) (+loop) (for) (next) lit@ lit+ xt>threaded threaded>name
are (s") (.") (abort") (does>) (compile) (constant) (value) (field) (+do) (u+do) (-do) (u-do) (-loop) lit-perform
are dest do-dest defstart live-orig dead-orig ?struc wordlist-id wordlist-link wordlist-struct voclink

absent: is for Gforth's own text interpreter; use REC-FORTH, BEFORE-LINE, MARKER and REQUIRED
are 'quit (quit) .status parser parser1 marker, marker! included-files hashbits
are loadfile loadfilename loadline push-file pop-file read-loop doerror (doerror) no.extensions version-string

absent: is for Gforth's sections, which Weft does not have; use ALLOCATE, or lay the data down before the definition
are next-section previous-section extra-section .sections

absent: belongs to Gforth's IDE; use LOCATE, WHERE, EDIT, SEE-CODE and HELP
are l n b g fancy-after-l before-locate after-locate browse ww nw bw gg ll whereg short-where expand-where
are prepend-where unused-words tt nt simple-see-range see-code-range +status -status authors license

absent: is for Gforth's debugging aids; use .S, ~~, DBG, BREAK-AT, TRACE and PROFILE
are ... f.s-precision printdebugdata .debugline debug-fid ~~bt ~~1bt ??? wtf?? ~~variable ~~value +ltrace
are -ltrace #loc break: break" .coverage annotate-cov bw-cover color-cover save-cov load-cov nocov[ ]nocov
are cov+ ?cov+ cov% .cover-raw

absent: is for Gforth's options, which Weft does not have; use NEXT-ARG
are process-option

absent: is for Gforth's threads, which Weft does not have; require tasker.fs and use its tasks
are barrier cores cilk-init spawn spawn1 spawn2 cilk-sync cilk-bye

absent: belongs to a kind of objects that Weft does not have; require objects.fs or mini-oof.fs
are ptr asptr early static how: class; >o o> rec-moof2 :method

absent: is in a library: require tasker.fs
are newtask task newtask4 stacksize stacksize4 initiate execute-task activate pass kill-task kill stop stop-ns
are stop-dns thread-deadline halt sleep wake restart pause join auser uallot uvalue udefer up@ user' 's
are detach mutex semaphore lock unlock critical-section send-event ?events event-loop

absent: is in a library: require objects.fs or mini-oof.fs
are object class end-class method

absent: is in a library: require unix/socket.fs
are open-socket create-server accept-socket read-socket write-socket close-socket hostname

absent: is in a library: require js.fs
are js-module js-function js-new js-method js-get js-set js-free

absent: is for Gforth's other sockets; unix/socket.fs has TCP at any SERVER-ADDRESS, and js.fs reaches node:dgram
are open-udp-socket create-udp-server create-udp-server6 read-socket-from new-socket new-udp-socket setsockopt
are create-server6

absent: is in a library: require complex.fs
are z+ z- z* z/ z. z@ z! zdup zdrop zswap zover zabs zvariable

absent: is in a library: require regexp.fs
are (( charclass s//

absent: is in a library: require test/ttester.fs
are t{
