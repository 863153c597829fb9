\ Which word set of Forth-2012 each standard word belongs to. The fourth byte of a word's flags holds
\ the number of its set, counted from 1.

internal

32 constant max-word-sets ( -- u )
max-word-sets cells buffer: word-set-titles ( -- a-addr )
variable #word-sets ( -- a-addr )

: >word-set ( nt -- c-addr ) >flags 3 + ;
: word-set-title ( u -- c-addr u ) cells word-set-titles + @ sized@ ;

: word-set ( "ccc<eol>" -- )
  \ Start the next word set, whose title is the rest of the line.
  1 #word-sets +!  here #word-sets @ cells word-set-titles + !  10 parse sized, ;

: has ( "name ... name<eol>" -- )
  \ Put the words in the rest of the line into that set.
  begin parse-name dup while
    forth-wid find-name-in ?dup if #word-sets @ swap >word-set c! then
  repeat 2drop ;

word-set Core
has ! # #> #s ' ( * */ */mod + +! +loop , - . ." / /mod 0< 0= 1+ 1- 2! 2* 2/ 2@ 2drop 2dup 2over
has 2swap : ; < <# = > >body >in >number >r ?dup @ abort abort" abs accept align aligned allot and
has base begin bl c! c, c@ cell+ cells char char+ chars constant count cr create decimal depth do
has does> drop dup else emit environment? evaluate execute exit fill find fm/mod here hold i if
has immediate invert j key leave literal loop lshift m* max min mod move negate or over postpone
has quit r> r@ recurse repeat rot rshift s" s>d sign sm/rem source space spaces state swap then
has type u. u< um* um/mod unloop until variable while word xor [ ['] [char] ]

word-set Core extension
has .( .r 0<> 0> 2>r 2r> 2r@ :noname <> ?do action-of again buffer: c" case compile, defer defer!
has defer@ endcase endof erase false hex holds is marker nip of pad parse parse-name pick refill
has restore-input roll s\" save-input source-id to true tuck u.r u> unused value within [compile] \

word-set Block
has blk block buffer flush load save-buffers update

word-set Block extension
has empty-buffers list scr thru

word-set Double-Number
has 2constant 2literal 2variable d+ d- d. d.r d0< d0= d2* d2/ d< d= d>s dabs dmax dmin dnegate m*/ m+

word-set Double-Number extension
has 2rot 2value du<

word-set Exception
has catch throw

word-set Facility
has at-xy key? page

word-set Facility extension
has +field begin-structure cfield: ekey ekey>char ekey>fkey ekey? emit? end-structure field:
has k-alt-mask k-ctrl-mask k-delete k-down k-end k-f1 k-f2 k-f3 k-f4 k-f5 k-f6 k-f7 k-f8 k-f9 k-f10
has k-f11 k-f12 k-home k-insert k-left k-next k-prior k-right k-shift-mask k-up ms time&date

word-set File-Access
has bin close-file create-file delete-file file-position file-size include-file included open-file
has r/o r/w read-file read-line reposition-file resize-file w/o write-file write-line

word-set File-Access extension
has file-status flush-file include rename-file require required

word-set Floating-Point
has >float d>f f! f* f+ f- f/ f0< f0= f< f>d f@ falign faligned fconstant fdepth fdrop fdup fliteral
has float+ floats floor fmax fmin fnegate fover frot fround fswap fvariable represent

word-set Floating-Point extension
has df! df@ dfalign dfaligned dffield: dfloat+ dfloats f** f. f>s fabs facos facosh falog fasin
has fasinh fatan fatan2 fatanh fcos fcosh fe. fexp fexpm1 ffield: fln flnp1 flog fs. fsin fsincos
has fsinh fsqrt ftan ftanh ftrunc fvalue f~ precision s>f set-precision sf! sf@ sfalign sfaligned
has sffield: sfloat+ sfloats

word-set Locals
has (local)

word-set Locals extension
has locals| {:

word-set Memory-Allocation
has allocate free resize

word-set Programming-Tools
has .s ? dump see words

word-set Programming-Tools extension
has ahead assembler bye cs-pick cs-roll forget n>r name>compile name>interpret name>string nr> synonym
has traverse-wordlist [defined] [else] [if] [then] [undefined]

word-set Search-Order
has definitions forth-wordlist get-current get-order search-wordlist set-current set-order wordlist

word-set Search-Order extension
has also forth only order previous

word-set String
has -trailing /string blank cmove cmove> compare search sliteral

word-set String extension
has replaces substitute unescape

word-set Extended-Character
has x-size xc!+ xc!+? xc, xc-size xc@+ xchar+ xemit xkey xkey?

word-set Extended-Character extension
has +x/string -trailing-garbage ekey>xchar x-width xc-width xchar- xhold x\string-
