\ Services: the words that ask the host to do what Forth cannot, such as opening a file. Their numbers are
\ only ever appended, and a test holds them equal to those in src/host. A service that gives a string takes
\ a buffer. It returns the string's full length, or -1 if there is none, and stores only a string that fits.

internal

 0 service (return) ( n outcome -- )  \ End this call from the host.
 1 service (abandon) ( n -- )  \ Like an uncaught throw, past any CATCH, but keep the stacks.
 2 service (forget-native) ( addr -- )  \ Drop native code that depends on the dictionary from addr up.
 3 service (grow) ( addr -- flag )  \ Make memory reach up to addr.
 4 service (memory-limit) ( -- addr )
 5 service (trap) ( u xt -- )  \ After u more steps, call xt as if the code did; 0 for xt disarms.
 6 service (report) ( line column part -- )  \ What was written to report-file is this part.
 7 service (save-image) ( c-addr u flag -- ior )  \ True saves a program.
 8 service (argument) ( c-addr u1 n -- n2 )  \ Argument n of the command line.
 9 service (include-path) ( c-addr u1 n -- n2 )  \ Folder n of the include path.
10 service (home) ( c-addr u1 -- n )  \ The folder that holds kernel/ and forth/.
11 service (getenv) ( c-addr1 u1 c-addr2 u2 -- n )  \ The buffer comes first, then the name.
12 service (flush) ( -- ior )  \ Write out all files; ior is that of stdout or stderr.
16 service (key) ( -- char ior )  \ -1 at the end of the input.
17 service (key?) ( -- flag ior )
18 service (screen) ( -- rows columns )  \ Zeros if stdout is no terminal.
23 service (wipe-unused) ( addr u -- )  \ Fill with zeros, unless a stack or a scratch buffer points there.
27 service (sleep-until) ( ud -- )  \ Wait until UTIME reaches ud.
32 service (open-file) ( c-addr u fam -- fileid ior )
33 service (create-file) ( c-addr u fam -- fileid ior )
35 service (read-file) ( c-addr u1 fileid -- u2 ior )  \ The host reads it all before it hands any over.
36 service (read-line) ( c-addr u1 fileid -- u2 flag ior )
37 service (write-file) ( c-addr u fileid -- ior )
38 service (emit-file) ( char fileid -- ior )
44 service (delete-file) ( c-addr u -- ior )
46 service (resolve) ( c-addr1 u1 c-addr2 u2 -- n ior )  \ The full path of the file c-addr2 u2.
47 service (read-source) ( c-addr u1 fileid -- u2 flag ior )  \ READ-LINE, as UTF-8 if the file declares an encoding.
48 service (open-text) ( c-addr1 u1 c-addr2 u2 -- fileid ior )  \ Open a text as a file named c-addr2 u2.
49 service (file-name) ( c-addr u1 fileid -- n )  \ The name that the file was opened by.
204 service (separator) ( -- char )  \ What may stand for a slash in a path.

public

24 service utime ( -- d )  \ The microseconds since 1970.
25 service cputime ( -- d1 d2 )  \ The microseconds of user time d1 and of system time d2.
26 service time&date ( -- +n1 +n2 +n3 +n4 +n5 +n6 )  \ The second, minute, hour, day, month and year.
34 service close-file ( fileid -- ior )  \ Write out what is buffered, and close the file.
39 service file-position ( fileid -- ud ior )  \ The offset of the next read or write.
40 service reposition-file ( ud fileid -- ior )  \ Set the offset of the next read or write.
41 service file-size ( fileid -- ud ior )  \ The size in bytes.
42 service resize-file ( ud fileid -- ior )  \ Cut the file to ud bytes, or fill it up with zeros.
43 service flush-file ( fileid -- ior )  \ Write out what is buffered.
45 service rename-file ( c-addr1 u1 c-addr2 u2 -- ior )  \ Give the first file the second name.
