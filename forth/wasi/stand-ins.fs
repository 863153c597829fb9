\ Loads this folder without the builder, so that an editor and --format can see it. Nothing runs then.

internal-wordlist >order

: (limit) ( -- u ) $10000000 ;
: (import) ( signature u1 flag c-addr u2 -- u3 ) 2drop drop 2drop  999 ;  \ No host has this service.
: (provides) ( addr u xt -- ) drop 2drop ;
: (replaces) ( xt1 xt2 flag -- ) drop 2drop ;
: (opens) ( xt -- ) drop ;
: (stays-closed) ( xt -- ) drop ;
: (clears) ( addr -- ) drop ;
: (runs-often) ( xt -- ) drop ;
: (runs-seldom) ( xt -- ) drop ;
: (runs) ( xt1 xt2 xt3 -- ) drop 2drop ;

include ./main.fs
