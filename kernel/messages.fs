\ The texts of the throw codes. The word sets, tools and libraries add their own in the same way.
\ A test holds the table in docs/errors.md to all of them.

internal

variable messages ( -- a-addr )  \ A list; each entry is a link, a code and a sized string.

: message, ( c-addr u n -- )
  \ Make the string the message of throw code n.
  align here >r  messages @ , ,  sized,  r> messages ! ;

: message: ( n "ccc<eol>" -- )
  \ Make the rest of the line the message of throw code n.
  10 parse rot message, ;

: message ( n -- c-addr u )
  \ The message of throw code n.
  messages begin @ dup while
    2dup cell+ @ = if nip 2 cells + sized@ exit then
  repeat 2drop s" uncaught exception" ;

: forget-messages ( addr -- )
  \ Take the messages from addr up off the list.
  begin messages @ 2dup u<= while @ messages ! repeat 2drop ;

\ The standard's.
-1 message: aborted
-3 message: stack overflow: the limit is 65,536 items
-4 message: stack underflow
-5 message: return stack overflow: the limit is 131,072 items
-6 message: return stack underflow
-7 message: loops nested too deeply
-8 message: dictionary overflow
-9 message: invalid memory address
-10 message: division by zero
-11 message: result out of range
-12 message: argument type mismatch
-13 message: undefined word
-14 message: interpreting a compile-only word
-15 message: cannot forget or release the system's own dictionary
-16 message: a name is missing
-17 message: pictured numeric output overflow: the limit is 1,024 characters
-18 message: parsed string overflow: the limit of a counted string is 255 characters
-19 message: name too long: the limit is 255 bytes
-20 message: write to a read-only location
-21 message: unsupported operation
-22 message: control structure mismatch
-23 message: address alignment exception
-24 message: invalid numeric argument
-25 message: return stack imbalance
-26 message: loop parameters unavailable
-27 message: invalid recursion
-28 message: user interrupt
-29 message: compiler nesting
-30 message: obsolescent feature
-31 message: >BODY of a word that CREATE did not make
-32 message: the wrong kind of word
-33 message: block read exception
-34 message: block write exception
-35 message: invalid block number
-36 message: invalid file position
-37 message: file input or output failed
-38 message: no such file
-39 message: unexpected end of file
-40 message: invalid BASE for floating-point conversion
-41 message: loss of precision
-42 message: floating-point division by zero
-43 message: floating-point result out of range
-44 message: float stack overflow: the limit is 32,768 items
-45 message: float stack underflow
-46 message: floating-point invalid argument
-47 message: compilation wordlist deleted
-48 message: invalid POSTPONE
-49 message: search-order overflow: the limit is 32 wordlists
-50 message: search-order underflow
-51 message: compilation wordlist changed
-52 message: control-flow stack overflow: the limit is 21,000 open structures and branches of a CASE
-53 message: exception stack overflow
-54 message: floating-point underflow
-55 message: floating-point fault
-56 message: QUIT
-57 message: sending or receiving a character failed
-58 message: [IF], [ELSE] or [THEN] exception
-59 message: ALLOCATE failed: the memory limit is reached
-60 message: FREE failed: not an allocated block
-61 message: RESIZE failed
-62 message: CLOSE-FILE failed
-63 message: CREATE-FILE failed
-64 message: DELETE-FILE failed
-65 message: FILE-POSITION failed
-66 message: FILE-SIZE failed
-67 message: FILE-STATUS failed
-68 message: FLUSH-FILE failed
-69 message: OPEN-FILE failed
-70 message: READ-FILE failed
-71 message: READ-LINE failed
-72 message: RENAME-FILE failed
-73 message: REPOSITION-FILE failed
-74 message: RESIZE-FILE failed
-75 message: WRITE-FILE failed
-76 message: WRITE-LINE failed
-77 message: malformed extended character
-78 message: SUBSTITUTE failed
-79 message: REPLACES failed
-80 message: too many recognizers: the limit is 32 in a sequence

\ Weft's own.
-257 message: no room for more strings
-258 message: includes and EVALUATEs nested too deeply: the limit is 127
-259 message: source line too long: the limit for all open lines is 16 MiB, or a 16th of memory
-260 message: a deferred word has no action yet
-261 message: cannot wait in a synchronous call: use run, not evaluate
-262 message: exception in the host
-263 message: step limit reached
-265 message: source or input too large: all that is being read at once must fit in the memory limit
-266 message: string too long for the host: the limit is 1 MiB
-267 message: too much for the checker: what it keeps must fit in the memory limit
-269 message: this source has bytes that are no character in its encoding
-270 message: there is no terminal here to ask on
-281 message: a character that only looks like the one that Forth needs

\ The iors of the file words, besides -37 and -38: -512 less the number of a Unix error.
-521 message: bad file id, or the file is not open for that
-525 message: permission denied
-528 message: the file is in use
-529 message: file exists
-532 message: not a folder
-533 message: is a folder
-534 message: invalid argument to a file word
-536 message: too many open files: the limit is 1,020
-540 message: no space left for the file
-541 message: a pipe or a terminal has no position and no size
-548 message: file name too long: the limit is 4,096 bytes, or less on this file system
