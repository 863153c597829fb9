\ The Forth half of the language server: a text interpreter that tells the host what each name in a file is, and
\ that goes on after an error. It is not in the system image. src/lsp/analysis loads it, and has the other half.

get-current  internal-wordlist >order  wordlist dup >order set-current

include ./services.fs
include ./places.fs
include ./scopes.fs
include ./structures.fs
include ./layout.fs
include ./failures.fs
include ./own-source.fs
include ./interpreter.fs
include ./requests.fs

previous previous set-current
