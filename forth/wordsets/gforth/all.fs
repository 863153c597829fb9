\ The Gforth dialect: the words beyond the standard that published programs rely on.
\ tools.fs and absent.fs need the tools, and are loaded after those.

include shorthands.fs
include control.fs
include struct.fs
include float.fs
include compiling.fs
include literals.fs
include interpreting.fs
include return-stack.fs
include exceptions.fs
include strings.fs
include string-variables.fs
include values.fs
include numbers.fs
include loops.fs
include closures.fs
include vocabularies.fs
include defining.fs
include recognizers.fs
include stacks.fs
include capturing.fs
include output.fs
include float-fields.fs
include terminal.fs
include files.fs
include folders.fs
include commands.fs
include paths.fs
include csv.fs
include locales.fs
include random.fs
include assembling.fs
include old-words.fs
