\ The Gforth dialect: the words beyond the standard that published programs rely on.

include shorthands.fs
include control.fs
include struct.fs
include float.fs
include value-kinds.fs
include compiling.fs
include literals.fs
include interpreting.fs
include vocabularies.fs
include exceptions.fs
include strings.fs
include string-variables.fs
include output.fs
include float-fields.fs
include files.fs
include folders.fs
include commands.fs
include random.fs
