\ Checking the kernel that this system has been loaded on, for --check with --metacompile.

internal-wordlist >order

: hand-lines ( nt -- )
  \ Hand over the lines of a definition, for a report to show.
  dup last-line 1+ over home-line ?do  i over view if i (check-line) else 2drop then  loop drop ;

: check-word ( nt1 -- nt2 )
  \ Check the definition that starts with nt1. Nt2 is its last header.
  dup begin dup newer-word parent 2 pick = while newer-word repeat
  over colon? if (check-begin) over hand-lines  tuck check-definition else nip then ;

: check-kernel ( addr -- )
  \ Check each definition that lies below addr, the oldest first.
  >r forth-wid begin dup r@ u< while check-word newer-word repeat drop rdrop  close-viewed ;

previous
