// Service 131: a question on the terminal itself, whatever stdin and stdout are. forth/lib/ask.fs has the other half.

import { newString } from "../memory/strings.ts";
import { type Machine, Retry, type Service } from "../vm/machine.ts";
import { pop, push } from "../vm/stacks.ts";
import { fail, Throw } from "../vm/throw-codes.ts";
import { drainAll } from "./draining.ts";
import type { Host } from "./host.ts";
import { encodeExactly, popText } from "./text.ts";
import type { Answer } from "./world.ts";

type Reply = { readonly answer: Answer } | { readonly error: unknown };

/** The wait for a reply. The machine drops it, and so the reply, if the program is interrupted. */
type ReplyWait = Retry & { reply?: Reply };

function awaitReply(answer: Promise<Answer>, giveUp: () => void): ReplyWait {
  const replied = answer.then(
    (answer) => (wait.reply = { answer }),
    (error) => (wait.reply = { error }),
  );
  const wait: ReplyWait = new Retry(replied, undefined, giveUp);
  return wait;
}

export function askingServices(host: Host): Service[] {
  const waits = new WeakSet<ReplyWait>();

  function putQuestion(text: string, isSecret: boolean): Reply {
    const { terminal = fail(Throw.NoTerminal), canWait } = host;
    // What the program has printed comes before the question.
    drainAll(host);
    for (const { writer } of [host.output, host.errors]) writer.waitUntilSent();
    const controller = new AbortController();
    let answer: Answer | Promise<Answer>;
    try {
      answer = terminal.ask({ text, isSecret, canWait, signal: controller.signal });
    } catch (error) {
      return { error };
    }
    if (!(answer instanceof Promise)) return { answer };
    const wait = awaitReply(answer, () => controller.abort());
    if (!canWait) {
      controller.abort();
      fail(Throw.CannotWait);
    }
    waits.add(wait);
    throw wait;
  }

  function replyTo(m: Machine, text: string, isSecret: boolean): Reply {
    const wait: ReplyWait | undefined = m.retry;
    if (!wait || !waits.has(wait)) return putQuestion(text, isSecret);
    if (!wait.reply) throw wait;
    return wait.reply;
  }

  function ask(m: Machine): void {
    const isSecret = pop(m) !== 0;
    const reply = replyTo(m, popText(m), isSecret);
    if ("error" in reply) {
      host.cause = reply.error;
      fail(Throw.HostError);
    }
    const answer = reply.answer ?? fail(Throw.NoTerminal);
    const bytes = answer instanceof Uint8Array ? answer : encodeExactly(String(answer));
    const address = newString(m, bytes.length);
    m.bytes.set(bytes, address);
    push(m, address);
    push(m, bytes.length);
  }

  return [{ number: 131, name: "(ask)", effect: "addr u flag -- addr u", needsInterpreter: true, run: ask }];
}
