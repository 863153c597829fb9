\ The smallest useful kernel: it prints a greeting, and leaves.
\
\ The host starts the entry word once for each request, with the number of the request on top of the stack.
\ The word never returns as others do. It ends with the service (return), which tells the host the outcome.

include ../layout.fs  \ The addresses that the machine knows, such as entry-xt.

\ A kernel has only the instructions that it names. ../primitives.fs has all their numbers. The colon
\ compiles EXIT, a number compiles (lit), and layout.fs needs the arithmetic.
 9 primitive exit ( -- )
14 primitive (lit) ( -- x )
33 primitive drop ( x -- )
32 primitive dup ( x -- x x )
34 primitive swap ( x1 x2 -- x2 x1 )
64 primitive + ( n1 n2 -- n3 )
65 primitive - ( n1 n2 -- n3 )
66 primitive * ( n1 n2 -- n3 )
81 primitive and ( x1 x2 -- x3 )
88 primitive = ( x1 x2 -- flag )

\ What it asks of the host; ../services.fs has more.
 0 service (return) ( n outcome -- )
37 service (write-file) ( c-addr u fileid -- ior )

2 constant stdout ( -- fileid )
2 constant arguments-request ( -- u )  \ "Take the command line." It follows request 0, "boot".
2 constant bye-outcome ( -- n )  \ "Leave, with the status beneath." Outcome 0 is "done".

\ These lines run while the kernel is built, and lay the text and a line feed down in the image.
create greeting ( -- c-addr )  s" Hello from a tiny kernel!" here swap dup allot move
10 here 1 allot c!
here greeting - constant /greeting ( -- u )

: serve ( i*x u -- )
  \ Greet and leave at one request, and do nothing at all others. There is no IF here, so a flag is a mask.
  arguments-request =
  dup /greeting and  greeting swap stdout (write-file) drop
  bye-outcome and  0 swap (return) ;

' serve entry-xt !
