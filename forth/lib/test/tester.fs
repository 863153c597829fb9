\ The older way to write a test:  { code -> results } . It hides the { of locals; {: still works.

require ttester.fs

synonym { t{ ( -- )  \ Begin a test.
synonym } }t ( i*x -- ) ( F: i*r -- )  \ End a test.
