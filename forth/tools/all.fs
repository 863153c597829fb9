\ The programming tools, in reading order. docs/tools.md is their manual.

\ What they are built on.
include dictionary.fs
include code.fs
include typed-lines.fs
include viewing.fs
include layout.fs
include float-text.fs

\ Looking at data, code and source.
include stacks.fs
include words.fs
include see-names.fs
include see-locals.fs
include see-control.fs
include see-closures.fs
include see-colon.fs
include see.fs
include see-code.fs
include word-sets.fs
include help.fs
include last-error.fs
include locate.fs

\ Watching a program run.
include watching.fs
include breakpoints.fs
include stop-view.fs
include stop-locals.fs
include debugger.fs
include trace.fs
include profile.fs
include watchpoints.fs
include memcheck.fs

\ Comforts of the text interpreter.
include suggestions.fs
include structures.fs
