\ The word sets that the kernel does not need, and the Gforth dialect.
