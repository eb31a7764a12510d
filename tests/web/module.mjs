// The built module without a browser, through the page's own `Machine`.

import { readFileSync } from "node:fs";
import { project, require } from "./browser.mjs";

const source = readFileSync(project("src/web/page/machine.ts"), "utf8");
const { code } = require("esbuild").transformSync(source, { loader: "ts" });
const { Machine } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
const module = new WebAssembly.Module(readFileSync(project("target/web/ringmat.wasm")));

export async function freshMachine(seed = "1") {
  const machine = new Machine(module, null);
  await machine.serve({ do: "seed", seed });
  return machine;
}

/** Runs the text as if it were typed, as far as its first error, and gives its outputs. */
export async function enter(machine, text, columns = null) {
  const outputs = [];
  for (const [passage, { statements }] of (await machine.serve({ do: "enter", text, columns })).entries()) {
    for (const statement of statements.keys()) {
      const ending = await machine.serve({ do: "run", passage, statement }, (output) => outputs.push(output));
      if (ending !== "finished") return outputs;
    }
  }
  return outputs;
}

/** What `ringmat --format plain` gives for the script on its standard input. */
export async function pipe(script, machine) {
  await machine.serve({ do: "put", name: "<stdin>", bytes: Buffer.from(script) });
  const outputs = await enter(machine, ":format plain\n:run <stdin>");
  const text = (kind, spell) => outputs.flatMap((output) => (output.kind === kind ? spell(output) : [])).join("");
  return {
    stdout: text("text", ({ spans }) => spans.map(([, piece]) => piece)),
    stderr: text("note", (note) => `note: ${note.text}\n`) + text("error", (error) => error.text),
    status: Number(outputs.some((output) => output.kind === "error")),
  };
}
