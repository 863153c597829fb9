\ The String word set.

require ../../support/helpers.fs

: fresh ( -- ) s" abcdef" pad swap move ;
: holds? ( c-addr u -- flag ) pad over str= ;

testing trimming and comparing
t{ s" ab  " -trailing nip  s"   " -trailing nip  s" abc" 1 /string -1 /string nip -> 2 0 3 }t
t{ s" a" s" b" compare  s" ab" s" a" compare  s" " s" " compare  s" é" s" z" compare -> -1 1 0 1 }t
t{ s" 12345678a" s" 12345678b" compare  s" 1234b67a" s" 1234a67b" compare  s" 12345" s" 1234" compare -> -1 1 1 }t
t{ fresh pad 2 blank s"   cdef" holds? -> true }t
t{ :noname [ s" kept" ] sliteral ; execute s" kept" str= -> true }t

testing compare and scan find the first byte that counts, wherever it lies in a long string
create left 100 allot  create right 100 allot
: mark ( u -- ) left 100 $81 fill  right 100 $81 fill  dup left + 1 swap c!  right + 2 swap c! ;
: found? ( u -- flag )
  dup mark  left 100 1 scan drop left - over =  over left swap 1 scan nip 0= and
  left 100 right 100 compare -1 = and  swap >r left r@ right r> compare 0= and ;
t{ :noname true 100 0 do i found? and loop ; execute -> true }t
t{ left 100 $101 scan nip -> 0 }t

testing cmove and cmove> copy in their own direction
t{ fresh pad pad 2 + 4 cmove s" ababab" holds? -> true }t
t{ fresh pad 2 + pad 4 cmove s" cdefef" holds? -> true }t
t{ fresh pad 2 + pad 4 cmove> s" efefef" holds? -> true }t
t{ fresh pad pad 2 + 4 cmove> s" ababcd" holds? -> true }t
t{ fresh pad pad 0 cmove  pad pad 0 cmove> s" abcdef" holds? -> true }t
t{ thrown pad pad 1+ -1 cmove~ -> -9 }t

testing search
t{ s" aababc" s" abc" search rot drop -> 3 true }t
t{ s" abab" s" abc" search rot drop  s" a" s" ab" search rot drop -> 4 false 1 false }t
t{ s" ab" s" " search rot drop -> 2 true }t

testing substitution
: gives ( c-addr1 u1 c-addr2 u2 -- n flag ) 2>r pad 20 substitute -rot 2r> str= ;
s" world" s" who" replaces
t{ s" hi %who%, 9%%" s" hi world, 9%" gives -> 1 true }t
t{ s" %what% %WHO% 5%" s" %what% world 5%" gives -> 1 true }t
t{ s" you" s" who" replaces  s" %who%%who%" s" youyou" gives -> 2 true }t
t{ s" %who%" pad 2 substitute nip nip  pad 4 pad 9 substitute nip nip -> -78 -78 }t
t{ s" 5% of %" pad unescape s" 5%% of %%" str= -> true }t
t{ thrown s" x" s" a%b" replaces~ -> -79 }t
