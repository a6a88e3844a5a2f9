/** Runs a stranger's code in QuickJS, which has no network, storage, clock or page to give it. */
import variant from '@jitl/quickjs-singlefile-browser-release-sync';
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
} from 'quickjs-emscripten-core';
import { printable } from '../../base/errors';
import type { ParameterValues } from '../../base/parameters';
import { SECOND, type Ms } from '../../base/units';
import { codeWatch, ownError } from './failure';
import { startGuest } from './guest';
import { openPolicyHost, type AskNodes, type PassRequest, type PolicyAction } from './policy-host';
import type { Program } from './scheduler';

const LONGEST_PASS: Ms = 2 * SECOND;
const MOST_MEMORY_MB = 256;
/** A stack of twice this size would overflow the host's own. */
const MOST_STACK_BYTES = 256 * 1024;
const PAGES_PER_MB = 16;
const SHORT_REQUEST = 64;
const FILE = 'policy';

const lineIn = (stack: unknown): number | undefined =>
  Number(new RegExp(`[( ]${FILE}:(\\d+)`).exec(String(stack))?.[1]) || undefined;

/** QuickJS keeps no position for a loop with nothing in it, and names the statement before. */
function emptyLoopFrom(code: string, line = 1): number | undefined {
  const rest = code
    .split('\n')
    .slice(line - 1)
    .join('\n');
  const at = rest.search(/(while ?\((true|1)\)|for ?\(; ?; ?\))\s{0,9}(\{\s{0,99}\}|;)/);
  return at < 0 ? undefined : line + rest.slice(0, at).split('\n').length - 1;
}

export class Sandbox implements Program {
  lastCaller: object | null = null;
  /** Once a sandbox has run out of time, memory or stack, it is not used again. */
  broken: Error | null = null;
  askNodes: AskNodes | null = null;
  private deadline = Infinity;
  private timedOut = false;
  private readonly step: QuickJSHandle;
  private schedule: QuickJSHandle | null = null;
  /** A column for each length of short request, since making one costs more than sending it. */
  private readonly columns: Float64Array[] = [];

  constructor(
    private readonly context: QuickJSContext,
    private readonly name: string,
    private readonly code: string,
    sliders: ParameterValues,
  ) {
    context.runtime.setMaxStackSize(MOST_STACK_BYTES);
    context.runtime.setInterruptHandler(
      () => (this.timedOut ||= performance.now() > this.deadline),
    );
    const start = `'use strict'; (ask) => (${startGuest.toString()})((${openPolicyHost.toString()})(ask), ${JSON.stringify(sliders)})`;
    // Only the host holds this function, so the user's code cannot call it with a job of its own making.
    const ask = context.newFunction('ask', (index, starts) =>
      this.askNodes?.(context.getNumber(index), context.dump(starts) === true)
        ? context.true
        : context.false,
    );
    const open = context.evalCode(start, 'guest').unwrap();
    this.step = context.callFunction(open, context.undefined, ask).unwrap();
  }

  pass(request: PassRequest, memory: string): ReturnType<Program['pass']> {
    const { context, step } = this;
    const now = request[0];
    // The wrapper shares the code's first line, so that lines keep their numbers.
    const schedule = (this.schedule ??= this.guarded(now, () =>
      context.evalCode(`(function () { 'use strict'; ${this.code}\n})`, FILE, { type: 'global' }),
    ));
    const reply = this.guarded(now, () => {
      const given = [context.newArrayBuffer(this.bytesOf(request))];
      if (memory) given.push(context.newString(memory));
      const result = context.callFunction(step, context.undefined, [schedule, ...given]);
      for (const handle of given) handle.dispose();
      return result;
    });
    const job = context.getNumber(reply);
    const text = Number.isNaN(job) ? context.getString(reply) : '';
    reply.dispose();
    return text
      ? (JSON.parse(text) as ReturnType<Program['pass']>)
      : { starts: job < 0 ? [] : [job] };
  }

  failure(now: Ms, cause: string, line?: number): Error {
    return ownError(this.name, cause, {
      now,
      line: line && Math.min(line, this.code.trimEnd().split('\n').length),
    });
  }

  ruleOf({ stack }: PolicyAction): string {
    return `line ${Math.min(lineIn(stack) ?? 1, this.code.split('\n').length)}`;
  }

  private bytesOf(request: PassRequest): ArrayBufferLike {
    const { length } = request;
    if (length > SHORT_REQUEST) return Float64Array.from(request).buffer;
    const column = (this.columns[length] ??= new Float64Array(length));
    for (let i = 0; i < length; i++) column[i] = request[i];
    return column.buffer;
  }

  private guarded(now: Ms, call: () => ReturnType<QuickJSContext['evalCode']>): QuickJSHandle {
    if (this.broken) throw this.broken;
    this.deadline = performance.now() + LONGEST_PASS;
    codeWatch.begin?.(this.name, now);
    let thrown: unknown;
    try {
      const result = call();
      if (!result.error) return result.value;
      // Reading what was thrown can run more of the code.
      thrown = result.error.consume((error): unknown => this.context.dump(error));
    } catch (error) {
      const cause =
        error instanceof RangeError ? 'its calls go too deep' : 'the sandbox could not go on';
      throw (this.broken = this.failure(now, cause));
    } finally {
      codeWatch.end?.();
    }
    throw this.describe(now, thrown);
  }

  private describe(now: Ms, thrown: unknown): Error {
    const { name, message, stack } = Object(thrown) as Partial<Record<keyof Error, unknown>>;
    const line = lineIn(stack);
    if (this.timedOut) {
      const cause = `it took over ${LONGEST_PASS / SECOND} s at one event. Is there an endless loop?`;
      return (this.broken = this.failure(now, cause, emptyLoopFrom(this.code, line) ?? line));
    }
    // With no memory left to make an error, QuickJS throws null.
    if (message === 'out of memory' || thrown === null || thrown === '')
      return (this.broken = this.failure(
        now,
        `it ran out of memory: the limit is ${MOST_MEMORY_MB} MB`,
        line,
      ));
    if (message === 'stack overflow') return this.failure(now, 'its calls go too deep', line);
    const kind = typeof name === 'string' && name !== 'Error' ? `${name}: ` : '';
    const text =
      typeof message === 'string' ? kind + message : `it threw ${JSON.stringify(thrown)}`;
    return this.failure(now, printable(text.slice(0, 300)), line);
  }
}

/** Each sandbox has its own WebAssembly memory, whose maximum is the only limit that QuickJS cannot pass. */
export async function openSandbox(
  name: string,
  code: string,
  sliders: ParameterValues,
): Promise<Sandbox> {
  const wasmMemory = new WebAssembly.Memory({
    initial: 16 * PAGES_PER_MB,
    maximum: MOST_MEMORY_MB * PAGES_PER_MB,
  });
  const quickJs = await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory }));
  return new Sandbox(quickJs.newContext(), name, code, sliders);
}
