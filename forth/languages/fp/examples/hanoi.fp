# The towers of Hanoi. The argument is <disks from to spare>, and the result is the moves.

{hanoi (= @ [1, %0] -> [] ;
        concat @ [hanoi @ [fewer, 2, 4, 3], [[2, 3]], hanoi @ [fewer, 4, 3, 2]])}

{fewer - @ [1, %1]}

hanoi : <3 left right middle>
length @ hanoi : <13 left right middle>
