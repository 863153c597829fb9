\ What a declaration begins with: keywords, structs, unions and enums.

/typed /vector +field >keywords ( specifiers -- vector ) constant /specifiers ( -- u )

: new-specifiers ( -- specifiers ) 0 /specifiers new-typed ;
: add-keyword ( specifiers -- specifiers ) matched-name over >keywords push ;
: set-type ( specifiers type -- specifiers ) over >type ! ;
: times-said ( specifiers name -- u ) 0 rot >keywords each third = - end-each nip ;
: says? ( specifiers name -- flag ) times-said 0<> ;

: basic-type ( specifiers -- type )
  {: specifiers :}
  specifiers name" unsigned" says? {: unsigned :}
  specifiers name" void" says? if void exit then
  specifiers name" _Bool" says? if bool exit then
  specifiers name" char" says? if unsigned if unsigned-char else signed-char then exit then
  specifiers name" short" says? if unsigned if unsigned-short else short then exit then
  specifiers name" long" times-said 2 = if unsigned if unsigned-long-long else long-long then exit then
  specifiers name" long" says? if unsigned if unsigned-long else long then exit then
  unsigned if unsigned-int else int then ;

: contradictory? ( specifiers -- flag )
  \ Short, long and long long may each have an int, but otherwise one keyword must say it all.
  {: specifiers :}
  specifiers name" short" times-said  specifiers name" long" times-said 1+ 2/ +
  specifiers name" int" times-said max  specifiers name" void" times-said +
  specifiers name" _Bool" times-said +  specifiers name" char" times-said + 1 >
  specifiers name" signed" says? specifiers name" unsigned" says? and or ;

: end-specifiers ( specifiers -- specifiers )
  dup type-of ?exit  dup contradictory? ?fail" these keywords make no type"  dup basic-type set-type ;

: named-type ( -- type ) matched-name >meaning @ type-of ;

\ Tags.

: local? ( symbol | 0 -- flag ) dup if >depth @ scope-depth = then ;

: new-tag ( name|0 keyword -- symbol )
  \ An enum is unsigned, unless one of its values turns out to be negative.
  {: name keyword :}
  name keyword name" enum" = if integer-class 4 true scalar-type else struct-class new-type then new-symbol
  keyword name" union" = over type-of >union !  keyword over >keyword !  name if dup name >tag bind then ;

: check-tag ( symbol keyword -- symbol )
  over >keyword @ <> if name-of fail-on" % is the tag of another kind of type" then ;

: tagged-type ( keyword name alone -- type )
  \ A tag that is alone in its declaration makes a new type, whatever it means in an outer scope.
  over >tag @ swap if dup local? 0<> and then  ?dup if nip swap check-tag else swap new-tag then type-of ;

: open-tag ( keyword name|0 -- type )
  \ The type whose members follow.
  dup if dup >tag @ local? else false then if >tag @ swap check-tag else swap new-tag then
  dup >defined @ if name-of fail-on" % is defined twice" then  dup >defined on  type-of ;

\ While a struct is laid out, its count is the number of bits that are taken.

: next-bit ( type -- u ) dup >union @ if drop 0 else >count @ then ;

: take-bits ( u type -- )
  \ The struct reaches at least to bit u.
  over max-size 8 * u>= ?fail" a struct must be smaller than 256 MiB"  tuck >count @ max swap >count ! ;

: enlist ( member type -- )
  over name-of {: member struct name :}
  name if name struct find-member if name fail-on" there are two members %" then then
  member struct >members push  member type-of >alignment @ struct >alignment @ max struct >alignment ! ;

: add-field ( type member -- )
  dup type-of {: struct member type :}  member blame
  type complete? type array? or 0= type >size-tree @ or ?fail" the size of this member is not known"
  struct next-bit type >alignment @ 8 * naligned  dup 8 / member >offset !
  type size-of 0 max 8 * + struct take-bits  member struct enlist ;

: add-bit-field ( type member u -- )
  \ A bit-field does not cross a multiple of the size of its type. One without a name only takes room.
  over type-of size-of 8 * {: struct member bits unit :}  member blame
  member type-of integer? 0= bits unit u> or ?fail" a bit-field must fit in an integer type"
  member type-of wide? ?fail" a bit-field of type long long is not supported"
  struct next-bit  dup unit mod bits + unit > bits 0= or if unit naligned then
  dup unit mod member >shift !  dup unit / member type-of size-of * member >offset !  bits member >bits !
  bits + struct take-bits  member name-of bits 0<> and if member struct enlist then ;

: add-anonymous ( type1 type2 -- ) dup struct? if unnamed add-field else 2drop then ;

: close-struct ( type -- type ) dup >count @ 7 + 8 / over >alignment @ naligned over >size ! ;

\ Enums, and other names.

: check-new ( name -- ) dup >meaning @ local? if fail-on" % is declared twice" then drop ;
: enter ( symbol -- ) dup name-of dup check-new >meaning bind ;

: add-enumerator ( type name d1 -- type d2 )
  \ D2 is the value of the next one. One that is too large for an int is unsigned, and sets the type's count.
  {: type name d: value :}
  value d0< if type >unsigned off then  value int largest d> if type >count on then
  value unsigned-int largest d>  value 1. d+ dnegate int largest d> or  type >count @ type unsigned? 0= and or
  ?fail" an enum that needs more than 32 bits is not supported"
  value  value int largest d> if unsigned-int else int then  wide-number
  name over type-of new-symbol  tuck >stand-in !  enter  type value 1. d+ ;
