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

const module = readFileSync(modulePath);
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
  scripts: [
    `<script type="application/gzip" id="module">${gzipSync(module, { level: 9 }).toString("base64")}</script>`,
    `<script>${script}</script>`,
    `<script type="text/plain" id="licences">${licences()}</script>`,
  ].join("\n"),
};
const page = read("page/index.html").replace(/(?:<!--)?@(\w+)@(?:-->)?/g, (_, name) => fillings[name] ?? "");
writeFileSync(pagePath, page);
console.log(`${pagePath}: ${(Buffer.byteLength(page) / 1e6).toFixed(2)} MB`);
