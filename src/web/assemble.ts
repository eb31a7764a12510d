// Puts the module, the scripts, the styles and the fonts into one file. `build` runs it in this folder.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { type BuildOptions, build, type Plugin } from "esbuild";

const [modulePath = "", pagePath = ""] = process.argv.slice(-2);
const bundled = new Set<string>();

function read(path: string): string {
  return readFileSync(path, "utf8");
}

function hash(contents: string | Buffer): string {
  return createHash("sha256").update(contents).digest("base64");
}

async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const target = ["chrome111", "firefox119", "safari16.4"];
  const common = { bundle: true, minify: true, legalComments: "none", target } as const;
  const built = await build({ ...common, ...options, entryPoints: [entry], write: false, metafile: true });
  for (const path of Object.keys(built.metafile.inputs)) bundled.add(/^.*node_modules\/[^/]+/.exec(path)?.[0] ?? "");
  return built.outputFiles.map((file) => file.text).join("");
}

/** KaTeX lists each font in three formats, and every browser that runs the module reads the first. */
const oneFormatOfFont: Plugin = {
  name: "one format of font",
  setup: (context) =>
    context.onLoad({ filter: /katex\.css$/ }, ({ path }) => ({
      contents: read(path).replace(/, url\([^)]*\) format\("(woff|truetype)"\)/g, ""),
      loader: "css",
    })),
};

/** The licences of the bundled packages ask to go along with them. */
function licences(): string {
  const licence = (folder: string) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split("/").at(-1)}\n\n${read(`${folder}/${file}`)}`;
  };
  return [...bundled].filter(Boolean).sort().map(licence).join("\n\n");
}

/** The linker leaves the names of functions, which only a profiler needs, in custom sections. Their id is 0. */
function withoutCustomSections(module: Buffer): Buffer {
  const kept = [module.subarray(0, 8)];
  for (let [start, end] = [8, 8]; start < module.length; start = end) {
    // After its id, a section has its length in LEB128.
    let [length, shift] = [0, 0];
    do {
      end += 1;
      length += (module.readUInt8(end) & 127) << shift;
      shift += 7;
    } while (module.readUInt8(end) > 127);
    end += 1 + length;
    if (module[start] !== 0) kept.push(module.subarray(start, end));
  }
  return Buffer.concat(kept);
}

const module = withoutCustomSections(readFileSync(modulePath));
const define = { WORKER_SOURCE: JSON.stringify(await bundle("page/worker.ts")), BUILD: JSON.stringify(hash(module)) };
const script = await bundle("page/main.ts", { define });
const style = await bundle("page/style/index.css", { loader: { ".woff2": "dataurl" }, plugins: [oneFormatOfFont] });

// Only this script and this style sheet count, and nothing may come from or go to any address.
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${hash(script)}' 'wasm-unsafe-eval'`,
  `style-src 'sha256-${hash(style)}'`,
  // KaTeX sizes tall brackets so.
  "style-src-attr 'unsafe-inline'",
  "worker-src blob:",
  "img-src data:",
  "font-src data:",
  "base-uri 'none'",
  "form-action 'none'",
];
const fillings: Record<string, string> = {
  policy: policy.join("; "),
  version: /^version = "(.*)"/m.exec(read("../../Cargo.toml"))?.[1] ?? "",
  style: `<style>${style}</style>`,
  // The script comes first, so that the page looks right and takes typing while the module loads.
  scripts: [
    `<script>${script}</script>`,
    `<script type="application/gzip" id="module">${gzipSync(module, { level: 9 }).toString("base64")}</script>`,
    `<script type="text/plain" id="licences">${licences()}</script>`,
  ].join("\n"),
};
const page = read("page/index.html").replace(/(?:<!--)?@(\w+)@(?:-->)?/g, (_, name) => fillings[name] ?? "");
writeFileSync(pagePath, page);
console.log(`${pagePath}: ${(Buffer.byteLength(page) / 1e6).toFixed(2)} MB`);
