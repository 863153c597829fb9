\ Running commands of the shell.

internal

no-shell message: there is no shell here to run a command
broken-pipe message: broken pipe: nothing reads it any more

192 service (start-command) ( c-addr u -- fileid ior )  \ The file id is only for CLOSE-PIPE .
193 service (open-pipe) ( c-addr u fam -- fileid ior )

public

194 service close-pipe ( fileid -- n ior )  \ Close a pipe and wait for its command; n is as for $? .

broken-pipe constant broken-pipe-error ( -- n )  \ The ior of writing to a pipe that nothing reads.

0 value $? ( -- n )  \ How the last command ended: 256 times its exit status, or the number of a signal.

: open-pipe ( c-addr u fam -- fileid ior )
  \ Start a command of the shell. With R/O the file is its output, and with W/O its input.
  >r 2dup r> (open-pipe) attach-file-name ;

: system ( c-addr u -- )
  \ Run a command of the shell, and set $? .
  2dup (start-command) swap >r attach-detail throw  r> close-pipe throw to $? ;

: sh ( "ccc<eol>" -- )
  \ Run the rest of the line as a command of the shell, and set $? .
  10 parse system ;

2 cells scratch: sh$ ( -- a-addr )  \ Holds the string that SH-GET gave last.

: sh-get ( c-addr1 u1 -- c-addr2 u2 )
  \ Run a command of the shell, set $? , and give its output, which lasts as an interpreted string does.
  r/o open-pipe throw {: pipe :}
  pipe ['] slurp-fid catch ?dup if pipe close-file drop throw then
  pipe close-pipe throw to $?
  2dup ['] >transient catch >r 2swap drop free throw r> throw  2dup sh$ 2! ;
