\ What the host is told while a program loads; src/lsp/analysis/recorder.ts serves these. A place is a line, an
\ offset in it and a length, in the innermost file. A scope is the two cells that tell-scope gives.

240 service (file-begins) ( c-addr u scope -- )  \ Throws if the file is in a circle of includes.
241 service (file-ends) ( -- )
242 service (name-begins) ( line offset u -- )
243 service (name-runs) ( -- )  \ If the name takes too long, the host throws to the CATCH that is innermost now.
244 service (recognized) ( role -- )
245 service (name-ends) ( line offset xt flag1 flag2 a-addr -- )  \ How far it has parsed, the open code, and whether paths meet.
246 service (found) ( line offset u nt -- )
247 service (defined) ( line offset u flag c-addr u nt1 nt2 -- )  \ True if the name stands there; nt2 is its twin.
248 service (opened) ( x tag -- )  \ The name has made this item of the control-flow stack.
249 service (unclosed) ( x tag -- )  \ Nothing closes this item. Zeros stand for the definition.
250 service (failed) ( line offset u c-addr u n -- flag )  \ The last name parsed and n's message; true for advice.
251 service (advice) ( c-addr u -- )
252 service (suggestion) ( c-addr u -- )
253 service (visible) ( c-addr u nt wid flag -- )  \ A local has no wid. Flag is true if case counts.
254 service (warned) ( c-addr u line column -- )
255 service (forgetting) ( addr -- )
256 service (layout) ( kind flag1 flag2 flag3 -- )  \ How things stand after a name: see tell-layout.
257 service (seen) ( line flag -- )  \ The program has looked at this line, or, if flag is true, at the file.

\ What the recognizers have made of a name, as in src/lsp/analysis/facts.ts.
0 constant word-role ( -- role )
1 constant number-role ( -- role )
2 constant string-role ( -- role )
3 constant comment-role ( -- role )
4 constant skipping-role ( -- role )  \ A word such as [IF], which may pass over text.
5 constant other-role ( -- role )

\ What lies on top of the stack, as in src/lsp/analysis/layout.ts.
0 constant plain-top ( -- kind )
1 constant item-top ( -- kind )  \ An item of the control-flow stack.
2 constant clause-top ( -- kind )  \ That of an ENDOF , which only waits for the end of its CASE .

-299 constant unknown-code ( -- n )  \ Thrown by code that could not be compiled.
