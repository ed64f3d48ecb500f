// Usage: node build.cjs FOLDER_OF_THE_WASM PAGE, from the top of the source tree.
// Puts the WebAssembly, the TypeScript, the styles and the course in one HTML file.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { type BuildOptions, type Plugin, build } from "esbuild";
import { gatherCourse } from "./course";
import { read } from "./examples";
import { gatherLicences } from "./licences";

/** Supplies the modules that src/built.d.ts declares. */
function built(folder: string): Plugin {
  return {
    name: "built",
    setup(builder) {
      builder.onResolve({ filter: /^built:core$/ }, () => ({ path: resolve(folder, "core.cjs") }));
      builder.onResolve({ filter: /^built:wasm$/ }, () => ({ path: resolve(folder, "core.wasm") }));
      builder.onResolve({ filter: /^built:course$/ }, ({ path }) => ({ path, namespace: "built" }));
      builder.onLoad({ filter: /./, namespace: "built" }, () => ({
        contents: JSON.stringify(gatherCourse(gatherLicences())),
        loader: "json",
      }));
    },
  };
}

async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    ...options,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: ["chrome110", "firefox115", "safari16.4"],
    logLevel: "warning",
  });
  return outputFiles[0]?.text ?? "";
}

// The browser itself then refuses any request, and any script but this one.
function policyFor(script: string): string {
  const hash = createHash("sha256").update(script).digest("base64");
  return [
    "default-src 'none'",
    `script-src 'sha256-${hash}' 'wasm-unsafe-eval'`,
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

async function main(folder: string, page: string): Promise<void> {
  const style = await bundle("emu/web/styles/page.css");
  const code = await bundle("emu/web/views/main.ts", {
    plugins: [built(folder)],
    loader: { ".wasm": "binary" },
  });
  // A comment's opening would change how a browser finds the end of the script.
  const script = code.replaceAll("<!--", "\\x3C!--");
  const html = read("emu/web/page.html")
    .replace("{{policy}}", policyFor(script))
    .replace("<!-- style -->", () => `<style>${style}</style>`)
    .replace("<!-- script -->", () => `<script>${script}</script>`);
  writeFileSync(page, html);
}

main(process.argv[2] ?? "", process.argv[3] ?? "").catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
