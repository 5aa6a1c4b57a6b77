/* Builds `ogive/engine`. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { root } from "./tools.mjs";

export const LIBRARY = "dist/engine";
const ENTRY = join(root, "lib/protocols/library/index.ts");

/** The declarations, with each import made relative and given its extension, as Node's rules of resolution need. */
async function writeTypes() {
  const { default: ts } = await import("typescript");
  const { options: own = {} } =
    ts.getParsedCommandLineOfConfigFile(
      join(root, "tsconfig.json"),
      {},
      { ...ts.sys, onUnRecoverableConfigFileDiagnostic: console.error },
    ) ?? {};
  const outDir = join(root, LIBRARY, "types");
  const emitting = { noEmit: false, incremental: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const options = { ...own, ...emitting, types: [], rootDir: root, outDir };
  const { diagnostics } = ts.createProgram([ENTRY], options).emit(undefined, (file, text) => {
    const source = join(root, relative(outDir, file));
    const rewritten = text.replace(/(?<=from "|import\(")(?:\.|@\/)[^"]*/g, (name) => {
      const target = resolve(
        ts.resolveModuleName(name, source, options, ts.sys).resolvedModule?.resolvedFileName ?? name,
      );
      return `./${relative(dirname(source), target).replaceAll("\\", "/").replace(/\.ts$/, ".js")}`;
    });
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, rewritten);
  });
  if (diagnostics.length > 0)
    throw new Error(
      diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n")).join("\n"),
    );
}

/** One module with its few packages inside, so that a browser can import it as it is. A Node module would fail the build. */
export async function compileLibrary() {
  const { build } = await import("esbuild");
  rmSync(join(root, LIBRARY), { recursive: true, force: true });
  const outfile = join(LIBRARY, "index.mjs");
  const banner = {
    js: "/*! Ogive. Includes zod, ml-matrix and use-intl with their helpers, under the MIT licence, and intl-messageformat, under the BSD 3-Clause licence. */",
  };
  await build({
    absWorkingDir: root,
    entryPoints: [ENTRY],
    outfile,
    bundle: true,
    format: "esm",
    platform: "browser",
    minify: true,
    keepNames: true,
    sourcemap: true,
    banner,
  });
  await writeTypes();
}
