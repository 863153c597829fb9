# Quicksort of 500 numbers. It makes far more nodes than it keeps, so a small heap will do:
#
#   weft languages/fp.fs --heap 4000 quicksort.fp

{sort (null -> id ; concat @ [sort @ below, [1], sort @ notBelow])}

# The elements after the first that are less than it, and the others.
{below    concat @ &(>  -> [2] ; []) @ distl @ [1, tl]}
{notBelow concat @ &(<= -> [2] ; []) @ distl @ [1, tl]}

# n numbers below 1009 in no order: the multiples of 617, modulo that prime.
{scrambled &(mod @ [* @ [id, %617], %1009]) @ iota}

sort @ scrambled : 500
