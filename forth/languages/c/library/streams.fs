\ The streams of stdio.h.

-1 constant eof ( -- n )

begin-structure /stream ( -- u )
  field: >fileid ( stream -- a-addr )
  field: >text ( stream -- a-addr )  \ For sscanf, the string that is read in place of a file.
  /vector +field >unread ( stream -- vector )  \ What ungetc has put back.
  field: >appends ( stream -- a-addr )  \ True if each write goes to the end of the file.
  field: >ended ( stream -- a-addr )
  field: >failed ( stream -- a-addr )
end-structure

: new-stream ( fileid -- stream ) /stream new tuck >fileid ! ;

stdin new-stream constant standard-input ( -- stream )
stdout new-stream constant standard-output ( -- stream )
stderr new-stream constant standard-error ( -- stream )

: standard-stream ( u -- stream )
  case  0 of standard-input endof  1 of standard-output endof  standard-error swap  endcase ;
as struct __stream *__stream(int)

-38 constant no-such-file ( -- ior )
-512 constant unix-errors ( -- ior )  \ Most iors are this, less the number of a Unix error.

: error-number ( ior -- n )
  dup no-such-file = if drop enoent exit then
  dup unix-errors < if unix-errors swap - else drop eio then ;

: failure ( ior -- n )
  \ Set errno from an ior that is not zero; n is then EOF.
  dup if error-number errno !  eof then ;

: checked ( ior stream -- n ) swap failure tuck if >failed on else drop then ;

\ Opening and closing.

\ Bits of an access method, as in src/host/file-services.ts.
8 constant appending ( -- x )  \ Each write goes to the end of the file, and CREATE-FILE does not empty it.
16 constant exclusively ( -- x )  \ CREATE-FILE fails if another process has just made the file.

: unix-ior ( n -- ior ) unix-errors swap - ;

: open-to-append ( c-addr u fam -- fileid ior )
  appending or {: d: path fam :}  path fam open-file  dup no-such-file = if 2drop path fam create-file then ;

: open-mode ( c-addr u s -- fileid ior )
  dup c@  over '+' strchr  rot 'x' strchr {: d: path letter both only-new :}
  letter 'r' = if path both if r/w else r/o then open-file exit then
  letter 'w' <> letter 'a' <> and if 0 einval unix-ior exit then
  only-new if path exists? if 0 eexist unix-ior exit then then
  path  both if r/w else w/o then
  only-new if exclusively or  letter 'a' = appending and or create-file exit then
  letter 'a' = if open-to-append else create-file then ;

: to-end ( fileid -- )
  \ A pipe or a terminal has no size, and is always written at its end.
  dup file-size if 2drop drop else rot reposition-file drop then ;

new-vector constant open-streams ( -- vector )  \ Those of fopen.

: fopen ( s1 s2 -- stream | 0 )
  {: path mode :}  path chars-of mode open-mode failure if drop 0 exit then
  mode c@ 'a' = {: appends :}  appends mode '+' strchr 0= and if dup to-end then
  new-stream  appends over >appends !  dup open-streams push ;
as struct __stream *fopen(char *, char *)

: flush-stream ( stream -- n ) dup >fileid @ flush-file swap checked ;

: fflush ( stream|0 -- n )
  ?dup if flush-stream else standard-output flush-stream  open-streams each flush-stream or end-each then ;
as int fflush(void *)

: fclose ( stream -- n )
  {: stream :}
  stream standard-input = stream standard-output = or stream standard-error = or if stream flush-stream exit then
  stream open-streams index-of  dup 0< if ebadf errno ! exit then  open-streams pop-at drop
  0 stream >fileid !@ close-file failure  stream >unread free-cells  stream free throw ;
as int fclose(void *)

: c-remove ( s -- n ) chars-of delete-file failure ;  as int remove(char *)
: c-rename ( s1 s2 -- n ) swap chars-of rot chars-of rename-file failure ;  as int rename(char *, char *)
: feof ( stream -- n ) >ended @ truth ;  as int feof(void *)
: ferror ( stream -- n ) >failed @ truth ;  as int ferror(void *)
: clearerr ( stream -- ) dup >ended off  >failed off ;  as void clearerr(void *)

\ Weft buffers by itself, and writes what is waiting before it reads or fails.
' 2drop c-extern void setbuf(void *, char *)
: setvbuf ( stream addr n u -- 0 ) 2drop 2drop 0 ;  as int setvbuf(void *, char *, int, unsigned long)

: ftell ( stream -- n )
  \ Where appended bytes go is known only once they have been written.
  {: stream :}  stream >appends @ if stream flush-stream ?dup ?exit then
  stream >fileid @ file-position failure if 2drop eof else drop stream >unread length - then ;
as long ftell(void *)

: fseek ( stream n1 n2 -- n3 )
  {: stream offset origin :}
  origin 2 u> if einval errno !  eof exit then  stream flush-stream ?dup ?exit
  origin case  0 of 0 endof  1 of stream ftell endof  stream >fileid @ file-size 2drop swap  endcase offset +
  s>d stream >fileid @ reposition-file failure ?dup ?exit  stream >unread empty-out  stream >ended off  0 ;
as int fseek(void *, long, int)

: rewind ( stream -- ) dup 0 0 fseek drop  clearerr ;  as void rewind(void *)

\ Writing. Standard output goes through TYPE , so Forth can redirect it.

: put-chars ( c-addr u stream -- n )
  {: stream :}  stream standard-output = if type 0 exit then
  stream >fileid @ write-file stream checked ;

create one-char ( -- c-addr ) 1 allot align

: fputc ( char stream -- n )
  swap low-byte {: stream char :}  char one-char c!  one-char 1 stream put-chars char or ;
as int fputc(int, void *)
' fputc c-extern int putc(int, void *)
: putchar ( char -- n ) low-byte dup emit ;  as int putchar(int)
: fputs ( s stream -- n ) swap chars-of rot put-chars ;  as int fputs(char *, void *)
: puts ( s -- n ) chars-of tuck type cr 1+ ;  as int puts(char *)

: fwrite ( addr u1 u2 stream -- u3 )
  {: addr size count stream :}  addr size count * stream put-chars 0= size 0<> and count and ;
as unsigned long fwrite(void *, unsigned long, unsigned long, void *)

: perror ( s -- )
  dup if chars-of else 0 then  dup if s" : " joined then
  errno sl@ strerror chars-of joined stderr write-line drop ;
as void perror(char *)

\ Reading.

: get-chars ( c-addr u1 stream -- u2 )
  {: c-addr u stream :}
  c-addr u begin dup while  stream >unread length while  stream >unread pop third c!  1 /string  repeat then
  dup 0= if 2drop u exit then
  tuck stream >fileid @ read-file stream checked >r -  dup 0<> r> 0= and if stream >ended on then  u swap - ;

: fgetc ( stream -- char | -1 )
  dup >text @ 0<> over >unread length 0= and if
    >text dup @ c@ dup if 1 rot +! else 2drop eof then exit
  then  one-char 1 rot get-chars if one-char c@ else eof then ;
as int fgetc(void *)
' fgetc c-extern int getc(void *)

: getchar ( -- char | -1 ) standard-input fgetc ;  as int getchar(void)

: ungetc ( char stream -- char )
  {: char stream :}  char eof <> if char stream >unread push  stream >ended off then  char ;
as int ungetc(int, void *)

: fread ( addr u1 u2 stream -- u3 )
  {: addr size count stream :}  addr size count * stream get-chars size 1 max u/ ;
as unsigned long fread(void *, unsigned long, unsigned long, void *)

: fgets ( s n stream -- s | 0 )
  {: s room stream | u :}
  begin u 1+ room < while
    stream fgetc  dup eof <> if dup s u + c!  1 +to u then  dup eof = swap #lf = or
  until then
  u 0> room 1 = or if 0 s u + c!  s else 0 then ;
as char *fgets(char *, int, void *)

$variable line-read ( -- a-addr )

: getline ( a-addr1 a-addr2 stream -- n )
  {: buffer room stream :}  0 line-read $!len
  begin stream fgetc  dup eof <> if dup line-read c$+! then  dup eof = swap #lf = or until
  line-read $@len 0= if eof exit then
  buffer @ 0= line-read $@len room @ u>= or if
    line-read $@len 1+ room !  buffer @ room @ resize throw buffer !
  then
  line-read $@ buffer @ put-string  line-read $@len ;
as int getline(char **, unsigned long *, void *)
