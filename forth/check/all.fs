\ The Forth side of the stack-effect checker.
