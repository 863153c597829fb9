\ What ttester.fs tells runner.fs. A suite may load ttester.fs more than once, and every copy uses these.

wordlist constant tester-hooks ( -- wid )  \ The wordlist of these hooks.

get-current  tester-hooks dup >order set-current

defer test-begins ( addr -- )  \ Called by T{ , with its return address.
defer code-has-run ( -- )  \ Called by -> , with the results on the stacks.
defer comparison-begins ( -- )  \ Called by }T , with the expected results on the stacks.
defer test-fails ( c-addr u -- )  \ Called by ERROR , with its message.
defer test-ends ( -- )
defer section-begins ( c-addr u -- )  \ Called by TESTING , with the rest of its line.

' drop is test-begins  ' noop is code-has-run  ' noop is comparison-begins
' 2drop is test-fails  ' noop is test-ends  ' 2drop is section-begins

true value tester-prints? ( -- flag )  \ False if something else reports the failures.
0 value newest-results ( -- xt )  \ The ACTUAL-RESULTS of the newest copy of ttester.fs.

previous set-current
