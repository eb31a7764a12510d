// One instance of the module. `src/web/host.rs` is the other side.

import type { Output, Request } from "./protocol";

const PAGE_BYTES = 65536;

interface Exports {
  memory: WebAssembly.Memory;
  /** Below it lies only the stack, which is empty between requests. */
  __global_base: WebAssembly.Global;
  serve(requestLength: number, attachmentLength: number): void;
  resume(work: number): void;
}

/** What a browser has that can switch stacks. `src/base/stack.rs` says why it is needed. */
const { Suspending, promising } = WebAssembly as {
  Suspending?: new (waitedFor: (argument: number) => unknown) => WebAssembly.ImportValue;
  promising?: <A extends number[]>(exported: (...all: A) => void) => (...all: A) => Promise<void>;
};

function onOwnStack<A extends number[]>(exported: (...all: A) => void): (...all: A) => unknown {
  return promising ? promising(exported) : exported;
}

/** The readers of workbooks link wasm-bindgen, for a clock and for random numbers that only writing needs. */
function unusedImports(module: WebAssembly.Module): WebAssembly.Imports {
  const imports: WebAssembly.Imports = {};
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    const refuse = () => {
      throw new Error(`the page does not supply ${name}`);
    };
    imports[group] = { ...imports[group], [name]: refuse };
  }
  return imports;
}

export class Machine {
  #exports: Exports;
  #serve: (requestLength: number, attachmentLength: number) => unknown;
  #resume: (work: number) => unknown;
  #incoming: Uint8Array[] = [];
  #reply: unknown;
  #give: (output: Output) => void = () => {};

  constructor(module: WebAssembly.Module, snapshot: Uint8Array | null) {
    const parse = (at: number, length: number) =>
      JSON.parse(new TextDecoder().decode(this.#from(at).subarray(0, length)));
    const resume = (work: number) => this.#resume(work);
    const host = {
      on_fresh_stack: Suspending ? new Suspending(resume) : resume,
      read: (...places: number[]) => {
        for (const [k, at] of places.entries()) this.#from(at).set(this.#incoming[k] ?? []);
      },
      output: (at: number, length: number) => this.#give(parse(at, length)),
      reply: (at: number, length: number) => {
        this.#reply = parse(at, length);
      },
      milliseconds: () => performance.now(),
    };
    this.#exports = new WebAssembly.Instance(module, { ...unusedImports(module), host }).exports as unknown as Exports;
    this.#serve = onOwnStack(this.#exports.serve);
    this.#resume = onOwnStack(this.#exports.resume);
    if (snapshot) {
      this.#exports.memory.grow((snapshot.length - this.state.length) / PAGE_BYTES);
      this.state.set(snapshot);
    }
  }

  /** An address comes as a signed number. */
  #from(address: number): Uint8Array {
    return new Uint8Array(this.#exports.memory.buffer, address >>> 0);
  }

  /** A view of all that the module knows. A copy of it is a snapshot. */
  get state(): Uint8Array {
    return this.#from(this.#exports.__global_base.value);
  }

  /** After this has thrown, the instance is in no state to be asked again. */
  async serve({ bytes = new Uint8Array(), ...request }: Request, give: (output: Output) => void = () => {}) {
    // Half of a surrogate pair is no text to Rust.
    const json = JSON.stringify(request, (_, value) => (typeof value === "string" ? value.toWellFormed() : value));
    const encoded = new TextEncoder().encode(json);
    this.#incoming = [encoded, bytes];
    this.#give = give;
    await this.#serve(encoded.length, bytes.length);
    return this.#reply;
  }
}
