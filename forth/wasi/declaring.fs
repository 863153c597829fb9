\ Telling the builder what this host needs and provides. src/builder/host.ts defines the words in parentheses.

: import ( signature u flag "name" -- )
  \ Define a word that calls the imported function name. Its signature has a letter for each parameter: i for a
  \ cell that is passed in 32 bits, and d for a double that is passed in 64. If flag is false, it is not WASI's.
  >in @ >r parse-name r> >in !  (import) service ;

: as-does-part ( xt1 -- xt2 )
  \ A word that drops the address that a DOES> part is given, and executes xt1.
  >r :noname postpone drop r> compile, postpone ; ;

256 constant #services ( -- u )
#services cells buffer: providers ( -- a-addr )  \ For each service, the DOES> part that serves it, or 0.

: lacking ( addr -- )
  \ What serves any other, in a program that gets to it only by its name.
  drop s" a built program has no commands, JavaScript, images or debugger" unsupported-operation throw-with ;

providers #services ' lacking (provides)

: provides ( xt u -- )
  \ Have service u execute xt. A program that uses a service that nothing provides is refused.
  swap as-does-part swap cells providers + ! ;

: replaces ( xt1 xt2 -- )
  \ Have the system's word xt2 execute xt1.
  swap as-does-part swap false (replaces) ;

: replaces-if-closed ( xt1 xt2 -- )
  \ The same, but only in a program that looks up no names.
  swap as-does-part swap true (replaces) ;

: provided-service ( u "name" -- )
  \ What SERVICE does in a library that a built program includes.
  dup #services u< if dup cells providers + @ else 0 then  nip
  create  ?dup 0= if ['] lacking then  set-does> ;

' provided-service ' service replaces

: with-ior ( i*x xt u1 u2 -- j*x ior )
  \ Execute xt, which takes u1 items and leaves u2, and give what it throws. Its results are then zeros.
  2>r catch 2r> {: ior takes leaves :}
  ior if  takes 0 ?do drop loop  leaves 0 ?do 0 loop  then  ior ;

: ?range ( c-addr u -- )
  \ Throw unless all of these bytes lie in memory. A service does this first, since a bad address gives no ior.
  dup 0= if 2drop exit then
  dup $7fffffff u> invalid-address ?throw  over c@ drop  + 1- c@ drop ;

: give-text ( c-addr1 u1 c-addr2 u2 -- u2 )
  \ How a service gives the string c-addr2 u2: it is stored in the buffer c-addr1 u1 only if it fits.
  {: buffer size text length :}  length size u<= if text buffer length move then  length ;
