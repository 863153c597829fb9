\ string.h and ctype.h. An s is the address of a string that ends in a zero.

: as ( "prototype<eol>" -- )
  \ Let C call the word that has just been defined.
  latestxt c-extern ;

: chars-of ( s -- c-addr u ) cstring>sstring ;
: at-most ( s u1 -- c-addr u2 ) 2dup 0 scan nip - ;
: put-string ( c-addr u s -- ) 2dup + >r swap move  0 r> c! ;
: found ( c-addr u -- s | 0 ) 0<> and ;

variable errno ( -- a-addr )  as int *__errno(void)
2 constant enoent ( -- n )
5 constant eio ( -- n )
9 constant ebadf ( -- n )
12 constant enomem ( -- n )
17 constant eexist ( -- n )
22 constant einval ( -- n )
34 constant erange ( -- n )

: c-malloc ( u -- addr | 0 ) allocate if drop 0  enomem errno ! then ;  as void *malloc(unsigned long)
: new-string ( c-addr u -- s | 0 ) dup 1+ c-malloc  dup if dup >r put-string r> else nip nip then ;

: memmove ( addr1 addr2 u -- addr1 ) third swap move ;  as void *memmove(void *, void *, unsigned long)
' memmove c-extern void *memcpy(void *, void *, unsigned long)
: memset ( addr char u -- addr ) third swap rot fill ;  as void *memset(void *, int, unsigned long)
: memcmp ( addr1 addr2 u -- n ) tuck compare ;  as int memcmp(void *, void *, unsigned long)
: memchr ( addr char u -- addr2 | 0 ) swap low-byte scan found ;  as void *memchr(void *, int, unsigned long)

: strlen ( s -- u ) chars-of nip ;  as unsigned long strlen(char *)
: strnlen ( s u1 -- u2 ) at-most nip ;  as unsigned long strnlen(char *, unsigned long)
: strcpy ( s1 s2 -- s1 ) chars-of third put-string ;  as char *strcpy(char *, char *)
: strcat ( s1 s2 -- s1 ) chars-of third chars-of + put-string ;  as char *strcat(char *, char *)
: strncat ( s1 s2 u -- s1 ) at-most third chars-of + put-string ;
as char *strncat(char *, char *, unsigned long)
: strdup ( s1 -- s2 | 0 ) chars-of new-string ;  as char *strdup(char *)
: strndup ( s1 u -- s2 | 0 ) at-most new-string ;  as char *strndup(char *, unsigned long)

: strncpy ( s1 s2 u -- s1 ) third over erase  at-most third swap move ;
as char *strncpy(char *, char *, unsigned long)

: lower ( char1 -- char2 ) dup 'A' - 26 u< bl and + ;  as int tolower(int)
: upper ( char1 -- char2 ) dup 'a' - 26 u< bl and - ;  as int toupper(int)

: difference ( s1 s2 u ignore-case -- n )
  \ Between the first characters that differ, among the first u.
  {: a b u ignore-case :}
  u 0 ?do
    a i + c@  b i + c@  ignore-case if lower swap lower swap then
    2dup <> over 0= or if - unloop exit then  2drop
  loop 0 ;

: strncmp ( s1 s2 u -- n ) false difference ;  as int strncmp(char *, char *, unsigned long)
: strcmp ( s1 s2 -- n ) -1 strncmp ;  as int strcmp(char *, char *)
: strncasecmp ( s1 s2 u -- n ) true difference ;  as int strncasecmp(char *, char *, unsigned long)
: strcasecmp ( s1 s2 -- n ) -1 strncasecmp ;  as int strcasecmp(char *, char *)

: strchr ( s1 char -- s2 | 0 )
  low-byte {: char :}  begin dup c@ char <> while  dup c@ 0= if drop 0 exit then  1+ repeat ;
as char *strchr(char *, int)

: strrchr ( s1 char -- s2 | 0 ) swap chars-of 1+ rot low-byte scan-back tuck + 1- swap found ;
as char *strrchr(char *, int)

: strstr ( s1 s2 -- s3 | 0 ) swap chars-of rot chars-of search nip and ;  as char *strstr(char *, char *)

: past ( s1 s2 flag -- s3 )
  \ Skip the characters that are in s2, or those that are not, as the flag says.
  {: set inside :}  begin dup c@ while  set over c@ strchr 0<> inside = while  1+ repeat then ;

: strspn ( s1 s2 -- u ) over swap true past swap - ;  as unsigned long strspn(char *, char *)
: strcspn ( s1 s2 -- u ) over swap false past swap - ;  as unsigned long strcspn(char *, char *)
: strpbrk ( s1 s2 -- s3 | 0 ) false past dup c@ found ;  as char *strpbrk(char *, char *)

: strtok_r ( s1|0 s2 a-addr -- s3 | 0 )
  {: text separators rest :}
  text ?dup 0= if rest @ then separators true past  dup separators false past
  dup c@ if 0 over c! 1+ then  rest !  dup c@ found ;
as char *strtok_r(char *, char *, char **)

variable untokenized ( -- a-addr )
: strtok ( s1|0 s2 -- s3 | 0 ) untokenized strtok_r ;  as char *strtok(char *, char *)

: strerror ( n -- s )
  case
    0 of s\" Success\z" endof
    1 of s\" Operation not permitted\z" endof
    enoent of s\" No such file or directory\z" endof
    eio of s\" Input/output error\z" endof
    ebadf of s\" Bad file descriptor\z" endof
    enomem of s\" Cannot allocate memory\z" endof
    13 of s\" Permission denied\z" endof
    eexist of s\" File exists\z" endof
    20 of s\" Not a directory\z" endof
    21 of s\" Is a directory\z" endof
    einval of s\" Invalid argument\z" endof
    24 of s\" Too many open files\z" endof
    28 of s\" No space left on device\z" endof
    29 of s\" Illegal seek\z" endof
    32 of s\" Broken pipe\z" endof
    33 of s\" Numerical argument out of domain\z" endof
    erange of s\" Numerical result out of range\z" endof
    36 of s\" File name too long\z" endof
    s\" Unknown error\z" rot
  endcase drop ;
as char *strerror(int)

: among ( char first last -- n ) 1+ within truth ;

: isdigit ( char -- n ) '0' '9' among ;  as int isdigit(int)
: islower ( char -- n ) 'a' 'z' among ;  as int islower(int)
: isupper ( char -- n ) 'A' 'Z' among ;  as int isupper(int)
: isalpha ( char -- n ) lower islower ;  as int isalpha(int)
: isalnum ( char -- n ) dup isalpha swap isdigit or ;  as int isalnum(int)
: isxdigit ( char -- n ) dup isdigit swap lower 'a' 'f' among or ;  as int isxdigit(int)
: isspace ( char -- n ) dup #tab #cr among swap bl = truth or ;  as int isspace(int)
: isblank ( char -- n ) dup #tab = swap bl = or truth ;  as int isblank(int)
: isprint ( char -- n ) bl '~' among ;  as int isprint(int)
: isgraph ( char -- n ) '!' '~' among ;  as int isgraph(int)
: ispunct ( char -- n ) dup isgraph swap isalnum - ;  as int ispunct(int)
: isascii ( char -- n ) 0 127 among ;  as int isascii(int)
: iscntrl ( char -- n ) dup isascii swap isprint - ;  as int iscntrl(int)
