\ The word sets that the kernel does not need, and then the Gforth dialect.

include programming-tools.fs
include quotations.fs
include double.fs
include sized-memory.fs
include float.fs
include locals-stack.fs
include locals.fs
include local-declarations.fs
include structures.fs
include heap.fs
include memory-allocation.fs
include task-state.fs
include string.fs
include substitution.fs
include split-floats.fs
include float-input.fs
include float-functions.fs
include float-output.fs
include xchar.fs
include xchar-width.fs
include facility.fs
include keys.fs
include block.fs
include obsolescent.fs
include gforth/all.fs
