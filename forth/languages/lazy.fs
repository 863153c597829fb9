\ A lazy functional language. Its lambda terms become graphs of combinators, and the graphs are
\ threaded code that rewrites itself.
\
\   weft languages/lazy.fs [--heap NODES] [FILE...]
\
\   powers = 1 : map (\n -> 2 * n) powers
\   take 5 powers
\
\ The machine is TIGRE, from Peter Lee and Philip Koopman, "Compiling for Direct Execution of
\ Combinator Graphs on Sequential Architectures". The parts, in the order to read them:

require lazy/graph.fs        \ Nodes, which are colon definitions, and how they run
require lazy/collector.fs    \ Copying the nodes in use
require lazy/names.fs
require lazy/reduction.fs    \ What all combinators do with the return stack
require lazy/combinators.fs  \ S, K, I and their kin
require lazy/printing.fs
require lazy/primitives.fs   \ Arithmetic, conditions and lists
require lazy/terms.fs        \ A program before it runs
require lazy/abstraction.fs  \ From lambda terms to combinators
require lazy/building.fs     \ From terms to a graph
require lazy/layout.fs       \ Where a statement ends
require lazy/parser.fs
require lazy/statements.fs   \ Definitions, expressions and commands

' start-lazy run-command
