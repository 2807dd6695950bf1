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
    target: "node20",
    plugins: [withoutNativeAddon],
    // Less text starts sooner. The names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: "none",
    logLevel: "warning",
    ...overrides,
    metafile: true,
  });
  return Object.keys(metafile.inputs).filter((path) => !path.startsWith("(disabled):"));
}
