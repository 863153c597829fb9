\ Laying out items in lines that fit the screen, with indentation.

internal

variable out-column ( -- a-addr )
variable out-line ( -- a-addr )
variable item-column ( -- a-addr )  \ Where the last item starts.
variable margin ( -- a-addr )
variable line-is-over ( -- a-addr )  \ True if the next item starts a line.
variable shown-line ( -- a-addr )  \ The one line to print; 0 for all of them, -1 for none.

: line-width ( -- u )
  \ How many columns a line may have.
  (screen) nip ?dup 0= if 80 then  100 min 1- ;

: begin-layout ( n -- )
  \ Start a text, of which line n is to be printed; see shown-line.
  shown-line !  1 out-line !  out-column off  margin off  line-is-over off ;

: showing? ( -- flag )
  \ True if the current line is to be printed.
  shown-line @ dup 0= swap out-line @ = or ;

: show ( c-addr u -- )
  \ Add a string to the current line.
  2dup #characters out-column +!  showing? if type else 2drop then ;

: end-line ( -- )
  \ End the current line, unless it is empty.
  out-column @ if  showing? if cr then  1 out-line +!  out-column off  then  line-is-over off ;

: make-room ( u -- )
  \ Go to where an item of that width starts.
  out-column @ + line-width >=  line-is-over @ or if end-line then
  out-column @ if 1 else margin @ line-width 2/ min then  0 ?do s"  " show loop ;

: item ( c-addr u -- )
  \ Add a string after a space, or on a new line if it does not fit.
  2dup #characters make-room  out-column @ item-column !  show ;

: break-line ( -- )
  \ Have the next item start a line.
  line-is-over on ;

: indent ( -- ) 2 margin +! ;
: outdent ( -- ) margin @ 2 - 0 max margin ! ;

: join-with-space ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 ) 2>r s"  " concatenate 2r> concatenate ;

: items ( c-addr1 u1 c-addr2 u2 -- )
  \ Two items that stay on one line.
  join-with-space item ;

: prose ( c-addr u -- )
  \ Add each word of a text as an item.
  begin unindented dup while  2dup first-name tuck item /string  repeat 2drop ;

: comment-text ( note -- c-addr u )
  \ The text of a comment note, in its parentheses.
  s" (" rot note-text join-with-space s" )" concatenate ;

: name-and-effect ( nt -- c-addr u )
  \ The name of a word, and its stack comments.
  >r  r@ name>string r@ >note @ begin own-next ?dup while
    dup r@ effect-note? if dup >r comment-text join-with-space r> then
  repeat rdrop ;
