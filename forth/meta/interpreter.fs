\ The text interpreter for kernel source, and INCLUDE.
\
\ For each name it tries a twin first, then a target word, and then a number. While compiling, a name that
\ is none of these is taken for a word that will be defined later.

variable compiling? ( -- a-addr )  \ The STATE of the build.
variable open-word ( -- a-addr )  \ The definition that : began, or 0.
variable defining ( -- a-addr )  \ That word, or its DOES> part.
variable name-column ( -- a-addr )  \ Where the name starts that is being interpreted or compiled.
variable empty-depth ( -- a-addr )  \ The depth of the host's stack when the build's is empty.

: build-depth ( -- n )
  \ How many items the kernel's source has on the stack.
  depth empty-depth @ - ;

: set-compiling ( flag -- )
  \ Start or stop compiling, and let the target's immediate words know.
  dup compiling? !  s" state" target-variable ?dup if t! else drop then ;

: literal, ( x -- )
  \ Compile x as a number.
  s" (lit)" call, t, ;

: interpret-word ( i*x nt -- j*x )
  \ Run a target word in the simulator.
  dup >flags t@ compile-only-bit and if t-name s" interpreting a compile-only word" fail-with then
  nt>xt simulate ;

: interpret-number ( c-addr u -- n )
  2dup number if nip nip else drop fail-undefined then ;

: interpret-name ( i*x c-addr u -- j*x )
  2dup twins find-twin ?dup if nip nip execute exit then
  2dup find-target ?dup if nip nip interpret-word else interpret-number then ;

: compilation-action ( c-addr u -- xt | 0 )
  \ What the target word of this name does when it is compiled, if it is immediate; else 0.
  find-target dup if >compilation t@ then ;

: compile-word ( i*x nt -- j*x )
  \ Compile a target word as the kernel would: run its compilation action or its optimizer, or append a call.
  dup >compilation t@ ?dup if nip simulate exit then
  nt>xt dup >optimizer t@ ?dup if simulate else t, then ;

: compile-unknown ( c-addr u -- )
  \ Compile a name that is no word yet: a number, or else a forward reference.
  2dup number if nip nip literal, else drop call, then ;

: compile-name ( i*x c-addr u -- j*x )
  note-place
  2dup compiling-twins find-twin ?dup if nip nip execute exit then
  2dup find-target ?dup if nip nip compile-word else compile-unknown then ;

\ The line and column of the last name that was met with an empty stack. If an item is left over at the
\ end of a file, that name is the one that has pushed it.
2variable balanced-at ( -- a-addr )

: track-balance ( c-addr u -- c-addr u )
  \ Record the place of this name if the stack holds nothing else.
  build-depth 2 = if line# @ column @ balanced-at 2! then ;

: interpret-line ( i*x -- j*x )
  \ Interpret or compile each name in the rest of the line.
  begin read-name dup while
    column @ name-column !  track-balance  compiling? @ if compile-name else interpret-name check-radix then
    build-depth 0< if stack-underflow throw then
  repeat 2drop ;

\ Files.

: ?definition-closed ( -- )
  \ Fail if a definition is open, at the line where it begins.
  open-word @ ?dup if
    dup >note t@ note-line line# !  1 column !
    t-name s" the file ends inside the definition" fail-with
  then ;

: ?stack-empty ( -- )
  \ Fail if an item is left on the stack, at the place where it was pushed.
  build-depth if
    balanced-at 2@ column ! line# !  s" unbalanced stack: this leaves an item that nothing takes" fail
  then ;

: read-lines ( -- )
  \ Interpret the open file, which must leave nothing unfinished.
  note-file  begin next-line while interpret-line repeat  ?definition-closed ?stack-empty ;

: read-path ( c-addr u -- )
  \ Interpret the file at this path. A failure leaves the place as it is, for the report.
  2dup r/o open-file if drop s" cannot open" fail-with then
  file !  path text!  0 line# !
  ['] read-lines catch  file @ close-file drop  throw ;

: folder ( c-addr u1 -- c-addr u2 )
  \ A path up to and with its last slash or backslash.
  begin dup while 2dup + 1- c@ dup [char] / <> swap [char] \ <> and while 1- repeat then ;

: read-main ( c-addr u -- )
  \ Interpret the kernel's main file, from a clean state.
  2dup folder main-folder text!  depth 2 - empty-depth !
  false compiling? !  0 open-word !  0 #returns !  0 last-note !  read-path ;

\ While a file is included, the path and the current line of the one that includes it wait on this stack.
16 constant max-includes ( -- u )
/text cell+ /line + constant /include-entry ( -- u )
create include-stack ( -- addr )  max-includes /include-entry * allot
variable #includes ( -- a-addr )
text included-path ( -- a-addr )

: saved-path ( -- addr )
  \ The string variable in the first free entry of that stack.
  include-stack #includes @ /include-entry * + ;

: saved-line ( -- c-addr ) saved-path /text cell+ + ;

: save-including ( -- )
  \ Push the path and the line of the current file.
  #includes @ max-includes = if s" includes nested too deeply" fail then
  path text@ saved-path text!  line saved-line swap move  1 #includes +! ;

: restore-including ( -- )
  \ Bring back the path and the line from the entry that has just been popped.
  saved-path text@ path text!  saved-line line move ;

: beside-current ( c-addr1 u1 -- c-addr2 u2 )
  \ The path of the file of this name in the folder of the current one.
  begin over 2 s" ./" same-name? over 2 > and while 2 /string repeat
  path text@ folder included-path text!  included-path text+  included-path text@ ;

: read-included ( c-addr u -- )
  \ Interpret a file that lies beside the current one. If that fails, its place stays for the report.
  beside-current save-including
  file @ line# @ 2>r  line-length @ offset @ 2>r  file-name-note @ >r
  ['] read-path catch  -1 #includes +!
  r> file-name-note !  2r> offset ! line-length !  2r> swap file !  swap throw
  line# !  restore-including ;

: was-included? ( c-addr u -- flag )
  \ True if the file of this name beside the current one has been read.
  beside-current main-folder @ /string  notes-used t@ /note ?do
    i note> tc@ file-note = if 2dup i noted-path same-name? if 2drop true unloop exit then then
  i next-note i - +loop 2drop false ;
