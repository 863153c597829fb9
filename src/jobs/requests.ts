// What the host can ask of the system; kernel/requests.fs serves them. Numbers are only ever appended.

export enum Request {
  /** ( -- ) Sets up after an image has been loaded. */
  Boot,
  /** ( fileid -- ) Interprets a file, and closes it. */
  Include,
  /** ( u -- ) Skips u arguments, then takes files and -e texts until an option or the end. */
  Arguments,
  /** ( -- ) Interprets stdin to its end. */
  Stdin,
  /** ( -- ) Interprets one line of stdin. */
  Line,
  /** ( -- ) Runs the word that `save-program` was given. */
  Program,
  /** ( -- ) Saves what would be lost if the system ended now. */
  Exit,
  /** ( -- c-addr u ) The prompt. forth/tools serves this and the next three. */
  Prompt = 8,
  /** ( -- c-addr u ) What the REPL says after a line. */
  Status,
  /**
   * ( c-addr1 u1 c-addr2 u2 -- c-addr1 u1 c-addr3 u3 ) The names that start with the second text and can follow the
   * first, with spaces between them.
   */
  Completions,
  /** ( i*x -- j*x ) Gives up a definition that earlier lines began. */
  Cancel,
  /** ( -- ) Has the heap and the dictionary tell the checker of --memcheck what they do. */
  BeginMemcheck = 14,
  /** ( -- ) Prints the blocks that nothing points to. */
  ReportLeaks,
  /** ( i*x c-addr u -- j*x ) Executes the word of that name. */
  Call = 18,
  /**
   * ( c-addr1 u1 c-addr2 u2 c-addr3 u3 flag -- ) Defines a host word with a name, stack comments in lines, and a help
   * text. Flag says that the name was bound before.
   */
  Define,
  /** ( c-addr1 u1 c-addr2 u2 -- xt nt ) Gets ready to build a file that starts in the word of the second name. */
  PrepareBuild,
  /** ( addr1 ... addru u -- ) Throws, because these cells of code lead to a word that a built program lacks. */
  RefuseUse,
  /** ( -- addr u ) Makes the system one that compiles the host of a built program, into that room. */
  BeginHost,
  /** ( c-addr u -- ) After `PrepareBuild`, does what SAVE-STANDALONE does. */
  SaveStandalone,
  /** ( -- flag ) Whether a --build is among the arguments that the system has not taken. */
  IsBuildLeft,
  /** ( -- ) Tells the profiler the names and places of the words in its samples. */
  DescribeWords = 26,
  /** ( i*x xt -- j*x ) Executes a callback. forth/lib/js.fs serves this. */
  Execute = 27,
  /** ( i*x c-addr u -- j*x ) Executes the word of that name in forth/dap, which serves this. */
  Adapter = 31,
}
