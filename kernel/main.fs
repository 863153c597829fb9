\ The kernel: a complete Forth with the Core, Exception, File-Access and Search-Order word sets.
\ The metacompiler turns this file into kernel.img, or with 64-bit cells into kernel64.img.
\ The files are listed in reading order.

\ The two wordlists come first, since every other word is in one. search-order.fs gives them their action.
create forth
create internal
' internal set-current
' forth constant forth-wid ( -- wid )
' internal constant internal-wid ( -- wid )

\ What the VM provides.
include layout.fs
include primitives.fs
include stack.fs
include throw-codes.fs
include defining.fs
include services.fs

\ The language that the rest is written in.
include control.fs
include loops.fs
include arithmetic.fs
include strings.fs
include space.fs
include literals.fs
include values.fs
include exceptions.fs
include windows.fs
include terminal.fs
include number-output.fs

\ The dictionary, the compiler and the text interpreter.
include sources.fs
include parsing.fs
include lookalikes.fs
include notes.fs
include headers.fs
include recognizers.fs
include search-order.fs
include number-input.fs
include colon.fs
include interpreter.fs
include escapes.fs
include forgetting.fs

\ Files, errors, and the way in from the host.
include files.fs
include including.fs
include conditionals.fs
include messages.fs
include backtrace.fs
include report.fs
include warnings.fs
include arguments.fs
include requests.fs
include environment.fs
