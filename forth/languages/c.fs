\ A C compiler, which keeps variables on the stack. See docs/languages.md.
\
\   weft languages/c.fs [--allocate=none|block|trees|global] [--count] [--list] FILE [ARGUMENT...]
\
\ A function goes from text to tokens, to a tree, to blocks of stack code, and to a Forth word.

require grammar.fs

get-current  wordlist constant c-internals ( -- wid )
grammar-internals >order  c-internals >order definitions

require c/names.fs    require c/runtime.fs  require c/types.fs
require c/trees.fs    require c/storage.fs  require c/headers.fs

\ From trees to words.
require c/back/blocks.fs     require c/back/lowering.fs  require c/back/code.fs
require c/back/liveness.fs   require c/back/peephole.fs
require c/back/pairs.fs      require c/back/ordering.fs  require c/back/residents.fs
require c/back/counts.fs     require c/back/words.fs     require c/back/levels.fs

\ From text to trees.
require c/front/conversions.fs  require c/front/operators.fs    require c/front/objects.fs
require c/front/calls.fs        require c/front/literals.fs     require c/front/statements.fs
require c/front/initializers.fs require c/front/specifiers.fs   require c/front/declarators.fs
require c/front/declarations.fs
require c/front/tokens.fs       require c/front/macros.fs       require c/front/directives.fs
require c/front/syntax.fs       require c/front/feed.fs

require c/linking.fs

require c/library/strings.fs   require c/library/streams.fs  require c/library/printing.fs
require c/library/scanning.fs  require c/library/utilities.fs

require c/command.fs

set-current

: c-included ( c-addr u -- )
  \ Compile the C file of that name. Its declarations and macros hold for later ones too.
  compile-file ;

: c-evaluate ( c-addr u -- )
  \ Compile a string of C.
  save-mem s" <string>" compile-text ;

: c-option ( c-addr u -- )
  \ Set an option of the command, such as --allocate=block , for what is compiled from now on.
  option? 0= abort" the C compiler has no such option" ;

synonym c-command c-command ( -- )  \ Run the C program that the command line names.
synonym c-functions c-functions ( -- wid )  \ The wordlist that has a word for each C function.
synonym c-extern c-extern ( xt "prototype<eol>" -- )  \ Let C call xt, by the prototype on the rest of the line.

command-line? ' c-command and  previous previous  ?dup [if] execute [then]
