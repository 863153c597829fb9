\ Advice on the commonest mistakes. It is printed with the report of an uncaught throw, so it changes no outcome.

include ./control.fs
include ./definitions.fs
include ./floats.fs
include ./return-stack.fs
include ./space.fs

\ This comes last, since the system's own structures need no notes.
' note-item is item-made
