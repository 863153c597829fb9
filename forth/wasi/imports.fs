\ The functions that a built program imports, and what their errors mean. A result comes back through an address.

: wasi ( signature u "name" -- ) true import ;

s" ii"        wasi args_sizes_get ( count size -- errno )
s" ii"        wasi args_get ( pointers buffer -- errno )
s" ii"        wasi environ_sizes_get ( count size -- errno )
s" ii"        wasi environ_get ( pointers buffer -- errno )
s" idi"       wasi clock_time_get ( clock ud time -- errno )
s" iiii"      wasi poll_oneoff ( subscriptions events u count -- errno )
s" i"         wasi proc_exit ( n -- errno )
s" iiii"      wasi fd_read ( fd vectors u count -- errno )
s" iiii"      wasi fd_write ( fd vectors u count -- errno )
s" idii"      wasi fd_seek ( fd d whence position -- errno )
s" i"         wasi fd_close ( fd -- errno )
s" ii"        wasi fd_fdstat_get ( fd status -- errno )
s" ii"        wasi fd_filestat_get ( fd status -- errno )
s" id"        wasi fd_filestat_set_size ( fd ud -- errno )
s" iiidi"     wasi fd_readdir ( fd c-addr u ud count -- errno )
s" ii"        wasi fd_prestat_get ( fd status -- errno )
s" iii"       wasi fd_prestat_dir_name ( fd c-addr u -- errno )
s" iiiiiddii" wasi path_open ( fd follow c-addr u flags ud1 ud2 fd-flags result -- errno )
s" iiiii"     wasi path_filestat_get ( fd follow c-addr u status -- errno )
s" iiiiii"    wasi path_readlink ( fd c-addr1 u1 c-addr2 u2 count -- errno )
s" iiiiii"    wasi path_rename ( fd1 c-addr1 u1 fd2 c-addr2 u2 -- errno )
s" iii"       wasi path_unlink_file ( fd c-addr u -- errno )
s" iii"       wasi path_create_directory ( fd c-addr u -- errno )

\ Only an executable has these, from src/builder/wasi.c. In a .wasm they do nothing, and give 0.
: native ( signature u "name" -- ) false import ;

s" i" native read_keys ( flag -- errno )  \ Have the terminal give keys as they are typed, or else lines.
s" i" native screen_size ( flag -- u )  \ Its columns, or else its rows.
s" d" native zone_offset ( ud -- n )  \ How many seconds the local time is ahead, so many seconds after 1970.
s" i" native folder_mode ( mode -- errno )  \ The permissions of the next folder that is made.

64 buffer: result ( -- addr )  \ Room for the largest of the results.

\ The types of files that matter here.
1 constant block-device ( -- n )
2 constant character-device ( -- n )
3 constant folder-type ( -- n )
4 constant regular-file ( -- n )

 6 constant try-again ( -- errno )
27 constant interrupted ( -- errno )

-37 constant file-failed ( -- ior )
-525 constant access-denied ( -- ior )
-528 constant file-in-use ( -- ior )
-529 constant file-exists ( -- ior )
-532 constant not-a-folder ( -- ior )
-533 constant is-a-folder ( -- ior )
-534 constant invalid-argument ( -- ior )
-536 constant too-many-files ( -- ior )
-540 constant disk-full ( -- ior )
-541 constant no-positions ( -- ior )

\ Each error of WASI that has an ior of its own, as in src/host/io-errors.ts. A zero ends the table.
create iors ( -- a-addr )
   2 , access-denied ,      8 , bad-file-id ,        10 , file-in-use ,      19 , disk-full ,
  20 , file-exists ,       22 , disk-full ,          27 , user-interrupt ,   28 , invalid-argument ,
  31 , is-a-folder ,       33 , too-many-files ,     37 , path-too-long ,    44 , no-such-file ,
  51 , disk-full ,         52 , unsupported-operation ,                      54 , not-a-folder ,
  63 , access-denied ,     64 , broken-pipe ,        69 , access-denied ,    70 , no-positions ,
  76 , access-denied ,      0 , file-failed ,

: errno>ior ( errno -- ior ) iors begin 2dup @ <> over @ and while 2 cells + repeat  nip cell+ @ ;

: ?errno ( errno -- ) ?dup if errno>ior throw then ;

8 buffer: vector ( -- addr )

: transfer ( c-addr u -- vectors 1 count )
  \ The arguments with which fd_read and fd_write take a buffer. The count of bytes is then in result.
  vector 4 + l!  vector l!  vector 1 result ;
