\ The host of a built program: the services of src/host, on WASI preview 1. docs/building.md is the manual.
\
\ The builder compiles these files in a fresh Forth, into host-room, and copies that into the program. It then
\ makes each service word run the word that is named for it here. So the system calls this host as it calls the
\ other, and no word of the program can hide one that is used here.
\
\ A word in this folder throws an ior where the system's would give it. The services catch that.

\ What the builder and the runtime provide.
include declaring.fs  \ How the builder is told of services and imports.
include imports.fs    \ The functions of WASI.
include machine.fs    \ The registers, and the size of memory.

\ Memory.
include blocks.fs     \ Where transient strings lie.
include collector.fs  \ Freeing those that are dead.
include strings.fs    \ Making them.

\ The world.
include process.fs    \ Arguments and the environment.
include channels.fs   \ Open files, and their buffers.
include writing.fs
include clock.fs
include reading.fs
include sources.fs    \ The lines of an included file.
include terminal.fs
include paths.fs      \ From a file's name to a folder that the runtime has opened.
include files.fs
include folders.fs
include tasks.fs

\ The program.
include start.fs      \ Its start and its end.
include shaking.fs    \ What it can do without.
