\ The Extended-Character word set, for UTF-8. The widths of characters are in xchar-width.fs.

internal

: lead-size ( char -- u )
  \ The length of the sequence that starts with this byte; 1 for a byte that starts none.
  dup $c2 $f8 within if dup $e0 >= swap $f0 >= + 2 swap - else drop 1 then ;

: lead-bits ( char u -- x )
  \ The bits of a character that the first byte of a sequence of u bytes holds.
  $7f swap rshift and ;

: add-continuation ( x1 char -- x2 )
  \ Append the six bits of a further byte. Throw if it is not such a byte.
  dup continuation? 0= malformed-xchar ?throw  $3f and swap 6 lshift or ;

4 scratch: xchar-bytes ( -- xc-addr )

public

: xc-size ( xchar -- u )
  \ How many bytes a character takes.
  dup $7f u> over $7ff u> + swap $ffff u> +  1 swap - ;

: x-size ( xc-addr u1 -- u2 )
  \ How many bytes the first character of a string takes.
  if c@ lead-size else drop 0 then ;

: xc@+ ( xc-addr1 -- xc-addr2 xchar )
  \ Fetch a character, and step past it. Throws -77 if the bytes are not UTF-8.
  count dup $80 < if exit then
  dup lead-size dup 1 = malformed-xchar ?throw  tuck lead-bits
  swap 1 do swap count rot swap add-continuation loop ;

: xc@ ( xc-addr -- xchar )
  \ Fetch a character.
  xc@+ nip ;

: xc!+ ( xchar xc-addr1 -- xc-addr2 )
  \ Store a character, and step past it.
  over $80 u< if tuck c! 1+ exit then
  over $1fffff u> malformed-xchar ?throw
  over xc-size {: start size :}
  start 1+ start size + 1- do  dup $3f and $80 or i c!  6 rshift  -1 +loop
  $ff00 size rshift or start c!  start size + ;

: xc!+? ( xchar xc-addr1 u1 -- xc-addr2 u2 flag )
  \ Store a character in a buffer and give the rest of that; if it does not fit, the buffer and false.
  2 pick xc-size 2dup u< if drop rot drop false else - >r xc!+ r> true then ;

internal

: xchar>string ( xchar -- xc-addr u )
  \ The UTF-8 of a character. It lasts until the next call.
  xchar-bytes tuck xc!+ over - ;

public

: xc, ( xchar -- )
  \ Append a character to data space.
  xchar>string mem, ;

: xchar+ ( xc-addr1 -- xc-addr2 )
  \ Step past a character.
  dup c@ lead-size + ;

: xchar- ( xc-addr1 -- xc-addr2 )
  \ Step back over a character.
  1-  3 0 do dup c@ continuation? 0= if leave then 1- loop ;

: +x/string ( xc-addr1 u1 -- xc-addr2 u2 )
  \ Take the first character off a string.
  2dup x-size over umin /string ;

: x\string- ( xc-addr u1 -- xc-addr u2 )
  \ Take the last character off a string.
  dup if over + xchar- over - 0 max then ;

: -trailing-garbage ( xc-addr u1 -- xc-addr u2 )
  \ Take the last character off a string if it is not whole.
  dup 0= if exit then
  2dup x\string- tuck + {: u1 u2 last :}
  last xchar+ last - u1 u2 - =  last c@ $80 $c2 within 0= and if u1 else u2 then ;

: xemit ( xchar -- )
  \ Print a character.
  dup $80 u< if emit else xchar>string type then ;

: xhold ( xchar -- )
  \ Add a character to the left of the picture.
  xchar>string holds ;

: xkey ( -- xchar )
  \ Wait for one character of input, and do not echo it.
  key dup lead-size dup 1 = if drop exit then
  tuck lead-bits  swap 1 do key add-continuation loop ;

: xkey? ( -- flag )
  \ True if a character of input has begun to arrive.
  key? ;

environment-answers

: xchar-encoding ( -- c-addr u ) s" UTF-8" ;
$10ffff constant max-xchar ( -- u )
4 constant xchar-maxmem ( -- u )
true constant xchar ( -- flag )
true constant xchar-ext ( -- flag )
