// The page carries other people's code, and so their notices too.
import { readFileSync } from "node:fs";
import { read } from "./examples";

const MODULES = "emu/web/node_modules";

const RUNTIME = `Emscripten's runtime is copyright its authors, and the musl C library is copyright
Rich Felker and others. Both are under the MIT licence, whose terms are as above. The part of pako
that was ported from zlib is copyright Jean-loup Gailly and Mark Adler, under the zlib licence.`;

interface Lock {
  packages: Record<string, { dev?: boolean }>;
}

export function gatherLicences(): string {
  const lock = JSON.parse(readFileSync("emu/web/package-lock.json", "utf8")) as Lock;
  const holders = new Map([[read("LICENSE"), ["Wordmark"]]]);
  for (const [path, { dev }] of Object.entries(lock.packages)) {
    if (path === "" || dev === true) continue;
    const name = path.replace("node_modules/", "");
    const text = read(`${MODULES}/${name}/LICENSE`);
    holders.set(text, [...(holders.get(text) ?? []), name]);
  }
  const sections = [...holders].map(
    ([text, names]) => `## ${names.join(", ")}\n\n\`\`\`\n${text}\n\`\`\``,
  );
  return ["# Licences", ...sections, "## Others", RUNTIME].join("\n\n");
}
