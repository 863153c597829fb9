# Inner and matrix products, as in Backus's Turing Award lecture. A matrix is a sequence of rows.

{innerProduct !+ @ &* @ trans}

{matrixProduct
  &&innerProduct      # of each row with each column
  @ &distl @ distr    # every row paired with every column
  @ [1, trans @ 2]}   # the rows of the first, and the columns of the second

innerProduct : <<1 2 3> <4 5 6>>
matrixProduct : <<<1 2> <3 4>> <<5 6> <7 8>>>
