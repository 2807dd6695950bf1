import { join } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";

/** The validation engine's optional native addon cannot be bundled, and its verdicts do not use it. */
const withoutNativeAddon: Plugin = {
  name: "without-native-addon",
  setup(builder) {
    builder.onResolve({ filter: /^\.\/(native-load|aot|buffer-gate)(\.js)?$/ }, ({ path, resolveDir }) =>
      resolveDir.includes("ata-validator")
        ? { path: join(resolveDir, `${path.replace(/\.js$/, "")}.browser.js`) }
        : undefined,
    );
  },
};

/** Dependencies whose set-up takes longer than a short run, each with a stand-in that leaves it to the first call. */
const STAND_INS: Readonly<Record<string, string>> = {
  "@sindresorhus/transliterate": "export default (...args) => load().default(...args);",
  "ata-validator": "export function Validator(...args) { return new (load().Validator)(...args); }",
};

const withLateSetUp: Plugin = {
  name: "with-late-set-up",
  setup(builder) {
    const filter = new RegExp(`^(${Object.keys(STAND_INS).join("|")})$`);
    builder.onResolve({ filter, namespace: "file" }, ({ path, resolveDir }) => ({
      path,
      namespace: "stand-in",
      pluginData: resolveDir,
    }));
    // As an import, the name finds the same build of the package as it would without the stand-in.
    builder.onResolve({ filter, namespace: "stand-in" }, ({ path, resolveDir }) =>
      builder.resolve(path, { kind: "import-statement", resolveDir, namespace: "real" }),
    );
    builder.onLoad({ filter, namespace: "stand-in" }, ({ path, pluginData: resolveDir }) => ({
      contents: `let real; const load = () => (real ??= require("${path}")); ${STAND_INS[path]}`,
      resolveDir,
    }));
  },
};

/** Less text starts sooner. The names stay, for stack traces. */
export const COMPACT = { target: "node20", minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

/** Bundles entry points with their dependencies, and returns the files that went in. */
export async function bundle(
  entryPoints: Record<string, string>,
  overrides: BuildOptions = {},
): Promise<string[]> {
  const { metafile } = await build({
    entryPoints,
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    // Neutral picks the builds of dependencies that also run in a browser.
    platform: "neutral",
    mainFields: ["module", "main"],
    conditions: ["module"],
    // jiti loads its compiler from its own folder, and graphql-js refuses a schema that another copy of it made.
    external: ["node:*", "jiti", "graphql"],
    alias: Object.fromEntries(["fs", "path", "url", "module", "os"].map((name) => [name, `node:${name}`])),
    plugins: [withoutNativeAddon, withLateSetUp],
    ...COMPACT,
    legalComments: "none",
    logLevel: "warning",
    ...overrides,
    metafile: true,
  });
  return Object.keys(metafile.inputs).filter((path) => !path.startsWith("(disabled):"));
}
