\ The Gforth dialect: the words beyond the standard that published programs rely on.

include shorthands.fs
include control.fs
include struct.fs
include float.fs
