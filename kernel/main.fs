\ The kernel: a complete Forth with the Core, Exception, File-Access and Search-Order word sets.
\ The metacompiler turns this file into kernel.img, or with 64-bit cells into kernel64.img.
\
\ The files are listed below in the order in which to read them. For a short tour, read only the ones
\ with a star, which show how a Forth is built out of itself. Four things are good to know first:
\
\ - A word may call one that is defined further on. The metacompiler fills in such a call later.
\ - The definitions after PUBLIC are for programs, and their comments are what HELP shows. Those after
\   INTERNAL are helpers, and lie in a wordlist that programs do not search.
\ - A deferred word in the kernel is a hook, which the word sets and tools in ../forth fill in.
\ - There are no locals here, since ../forth/wordsets/locals.fs builds them on top of the kernel.
\
\ Stack comments use the standard's names: x is any cell, n a signed number and u an unsigned one, d a
\ number of two cells, and c-addr u a string. An xt is an execution token, which is the address of a word's
\ code field, and an nt is a name token. A wid is a wordlist, and an ior is 0 or the code of an error.
\ A name such as /header is a size, #buckets is a count, and >flags gives the address of a field.

\ The two wordlists come first, since every other word is in one. search-order.fs gives them their action.
create forth
create internal
' internal set-current
' forth constant forth-wid ( -- wid )
' internal constant internal-wid ( -- wid )

\ What the virtual machine provides, and the first words that are made of it.
include layout.fs         \   Fixed addresses, and the fields of a word.
include primitives.fs     \   The instructions of the machine.
include stack.fs          \   Simple words that need no branch.
include throw-codes.fs    \   Names for the errors.
include defining.fs       \ * CREATE, VARIABLE, CONSTANT and IMMEDIATE.
include services.fs       \   What the host does for Forth: files, keys and the clock.

\ The language that the rest is written in.
include control.fs        \ * IF, BEGIN and CASE.
include loops.fs          \ * DO and LOOP.
include arithmetic.fs     \   Division and double numbers.
include strings.fs        \   Comparing and scanning strings.
include characters.fs     \   Finding the characters of UTF-8 in a string.
include space.fs          \ * HERE, ALLOT and the comma.
include literals.fs       \ * Compiling calls, numbers and strings.
include values.fs         \   TO and IS.
include exceptions.fs     \ * CATCH and ABORT.
include windows.fs        \   Buffered input and output.
include terminal.fs       \   TYPE, EMIT and KEY.
include number-output.fs  \   Printing numbers.

\ The dictionary, the compiler and the text interpreter.
include sources.fs        \   Where the input comes from.
include parsing.fs        \ * Cutting the input into names.
include lookalikes.fs     \   Characters that only look like ASCII.
include notes.fs          \   Where each piece of code came from.
include file-names.fs     \   The notes that name files.
include headers.fs        \ * Making a word, and finding it again.
include recognizers.fs    \ * Deciding what a name means.
include search-order.fs   \   Wordlists.
include number-input.fs   \   Reading numbers.
include colon.fs          \ * The colon, DOES> and POSTPONE.
include interpreter.fs    \ * The loop that ties these together.
include escapes.fs        \   Strings with backslashes.
include forgetting.fs     \   MARKER, and giving back the dictionary.

\ Files, errors, and the way in from the host.
include files.fs          \   Opening, reading and writing files.
include paths.fs          \   The parts of a path, and where an included file really lies.
include including.fs      \   INCLUDE and REQUIRE.
include conditionals.fs   \   [IF] and [THEN].
include messages.fs       \   The texts of the errors.
include backtrace.fs      \   Which words were running at an error.
include report.fs         \   Printing an error.
include warnings.fs       \   Printing a warning.
include arguments.fs      \   The command line.
include requests.fs       \   Starting, serving the host, and leaving.
include environment.fs    \   ENVIRONMENT? and its answers.
include exposing.fs       \   >BODY, and the HERE that programs get.
