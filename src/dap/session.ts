// The requests and events of one debugging session.

import { DebugSession, Event, Response } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { Breakpoints } from "./breakpoints.ts";
import { DebugConsole, type Print } from "./console.ts";
import { Debuggee, Reason, Resumption, reportOf } from "./debuggee.ts";
import { evaluate, scopes, setVariable, stackTrace, variables } from "./inspecting.ts";
import { checkLaunch, createFor, type Launch, type Platform } from "./launch.ts";
import { Sources } from "./sources.ts";

/** A hover evaluates nothing, since any name in Forth may have effects. */
const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsFunctionBreakpoints: true,
  supportsSteppingGranularity: true,
  supportsDelayedStackTraceLoading: true,
  supportsExceptionInfoRequest: true,
  supportsSetVariable: true,
  supportsTerminateRequest: true,
};

/** Tasks take turns on one machine, and all stop together. */
const THREAD = { id: 1, name: "Forth" };

/** These do not wait for the requests before them. */
const URGENT = ["disconnect", "terminate"];

const REASONS: Readonly<Record<Reason, string>> = {
  [Reason.Step]: "step",
  [Reason.Pause]: "pause",
  [Reason.Throw]: "exception",
  [Reason.Request]: "breakpoint",
};

export class Session extends DebugSession {
  readonly #sources: Sources;
  readonly #breakpoints: Breakpoints;
  readonly #console = new DebugConsole((text, category) => this.print(text, category));
  #launch?: Launch;
  /** Present from the launch until the program has ended. */
  #debuggee?: Debuggee;
  #isConfigured = false;
  #hasStopped = false;
  /** Settles when every request so far has been answered. */
  #answered: Promise<void> = Promise.resolve();

  constructor(private readonly platform: Platform) {
    super();
    this.#sources = new Sources(platform.files);
    this.#breakpoints = new Breakpoints(this.#sources);
  }

  /** Each takes the arguments of a request, and gives the body of its response or throws. */
  readonly #handlers: Readonly<Record<string, (args: never) => unknown>> = {
    initialize: ({
      linesStartAt1,
      columnsStartAt1,
      pathFormat,
    }: DebugProtocol.InitializeRequestArguments) => {
      if (pathFormat === "uri") throw new Error("the adapter takes paths, and no URIs");
      this.#sources.firstLine = linesStartAt1 === false ? 0 : 1;
      this.#sources.firstColumn = columnsStartAt1 === false ? 0 : 1;
      setImmediate(() => this.#tell("initialized"));
      return CAPABILITIES;
    },
    launch: (args: Record<string, unknown>) => this.#prepare(checkLaunch(args)),
    configurationDone: () => {
      if (!this.#isConfigured && this.#debuggee) setImmediate(() => this.#run());
      this.#isConfigured = true;
    },
    setBreakpoints: (args: DebugProtocol.SetBreakpointsArguments) =>
      this.#changed(this.#breakpoints.setInFile(args)),
    setFunctionBreakpoints: (args: DebugProtocol.SetFunctionBreakpointsArguments) =>
      this.#changed(this.#breakpoints.setOnWords(args)),
    setExceptionBreakpoints: () => {},
    threads: () => ({ threads: [THREAD] }),
    continue: () => {
      this.#program.resume(Resumption.RunOn);
      return { allThreadsContinued: true };
    },
    next: (args: DebugProtocol.NextArguments) => this.#step(Resumption.Over, args),
    stepIn: (args: DebugProtocol.StepInArguments) => this.#step(Resumption.Into, args),
    stepOut: (args: DebugProtocol.StepOutArguments) => this.#step(Resumption.Out, args),
    pause: () => {
      const program = this.#program;
      setImmediate(() => this.#debuggee && program.pause());
    },
    stackTrace: (args: DebugProtocol.StackTraceArguments) => stackTrace(this.#program, this.#sources, args),
    scopes: ({ frameId }: DebugProtocol.ScopesArguments) => ({ scopes: scopes(this.#program, frameId) }),
    variables: ({ variablesReference }: DebugProtocol.VariablesArguments) => ({
      variables: variables(this.#program, variablesReference),
    }),
    setVariable: async (args: DebugProtocol.SetVariableArguments) => ({
      value: await setVariable(this.#program, args),
    }),
    evaluate: async (args: DebugProtocol.EvaluateArguments) => ({
      result: await this.#evaluate(args),
      variablesReference: 0,
    }),
    exceptionInfo: () => {
      const { failure } = this.#program;
      if (!failure) throw new Error("the program has not stopped at a throw");
      const details = { message: failure.message, stackTrace: failure.report };
      return { exceptionId: "throw", description: failure.message, breakMode: "unhandled", details };
    },
    terminate: () => this.#end(),
    disconnect: () => this.shutdown(),
  };

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    if (URGENT.includes(request.command)) this.#answer(request);
    else this.#answered = this.#answered.then(() => this.#answer(request));
  }

  override shutdown(): void {
    this.#end();
    super.shutdown();
  }

  print(...[output, category]: Parameters<Print>): void {
    if (output) this.#tell("output", { category, output });
  }

  /** Ends the program with the report of an error. */
  fail(error: unknown): void {
    if (!this.#debuggee) return;
    this.print(reportOf(error), "stderr");
    this.#end(1);
  }

  async #answer(request: DebugProtocol.Request): Promise<void> {
    const { command } = request;
    const response: DebugProtocol.Response = new Response(request);
    try {
      if (!Object.hasOwn(this.#handlers, command)) throw new Error(`Weft has no request ${command}`);
      response.body = await this.#handlers[command]((request.arguments ?? {}) as never);
    } catch (error) {
      const { message } = error as Error;
      // An editor shows the message of a failed launch only if it is asked to.
      const body = command === "launch" ? { error: { id: 1, format: message, showUser: true } } : {};
      Object.assign(response, { success: false, message, body });
    }
    this.sendResponse(response);
  }

  #tell(event: string, body?: object): void {
    this.sendEvent(new Event(event, body));
  }

  get #program(): Debuggee {
    if (!this.#debuggee) throw new Error("no program is running");
    return this.#debuggee;
  }

  async #prepare(launch: Launch): Promise<void> {
    if (this.#launch) throw new Error("a session runs only one program");
    const [forth, path] = await createFor(launch, this.platform, this.#console);
    this.#launch = launch;
    this.#sources.fullPath(path);
    this.#debuggee = new Debuggee(forth, {
      marks: () => (launch.noDebug ? [] : this.#breakpoints.marks),
      placed: (id, line) => {
        const breakpoint = this.#breakpoints.place(id, line);
        if (breakpoint) this.#tell("breakpoint", { reason: "changed", breakpoint });
      },
      stopped: (reason) => this.#tellStop(reason),
      passed: () => this.print("A breakpoint was passed: a synchronous callback cannot stop.\n", "console"),
    });
    if (this.#isConfigured) setImmediate(() => this.#run());
  }

  #run(): void {
    const { noDebug, stopOnEntry } = this.#launch ?? {};
    this.#debuggee?.run(!noDebug, Boolean(stopOnEntry && !noDebug)).then(
      (status) => this.#end(status),
      (error) => this.fail(error),
    );
  }

  /** A program that the editor ends has no exit status. */
  #end(status?: number): void {
    const debuggee = this.#debuggee;
    if (!debuggee) return;
    this.#debuggee = undefined;
    let exitCode = status;
    try {
      debuggee.close();
    } catch (error) {
      this.print(reportOf(error), "stderr");
      exitCode ||= 1;
    }
    if (exitCode !== undefined) this.#tell("exited", { exitCode });
    this.#tell("terminated");
  }

  #tellStop(reason: Reason): void {
    const { failure } = this.#program;
    const isEntry = reason === Reason.Step && !this.#hasStopped;
    this.#hasStopped = true;
    const ofMark = this.#breakpoints.isOnWord(reason) ? "function breakpoint" : "breakpoint";
    if (failure) this.print(failure.report, "stderr");
    this.#tell("stopped", {
      reason: isEntry ? "entry" : (REASONS[reason] ?? ofMark),
      threadId: THREAD.id,
      allThreadsStopped: true,
      text: failure?.message,
      hitBreakpointIds: reason > 0 ? [reason] : undefined,
    });
  }

  /** Forth may already move a breakpoint here, and the response then says so. */
  #changed(breakpoints: DebugProtocol.Breakpoint[]): object {
    this.#debuggee?.marksChanged();
    return { breakpoints };
  }

  #step(kind: Resumption, { granularity }: DebugProtocol.NextArguments): void {
    this.#program.resume(kind + (granularity === "instruction" ? Resumption.ByName : 0));
  }

  /** What is typed in the console while the program runs is its input. */
  async #evaluate({ expression, frameId, context }: DebugProtocol.EvaluateArguments): Promise<string> {
    if (typeof expression !== "string") throw new Error("expression must be a string");
    if (this.#program.isStopped || context !== "repl") return evaluate(this.#program, expression, frameId);
    this.#console.type(expression);
    return "";
  }
}
