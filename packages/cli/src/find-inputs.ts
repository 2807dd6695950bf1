import { type Stats, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { compareText, LOCK_FILE_NAME, uniqueBy, wholeFile } from "@schemaport/core";
import { catalogue } from "./catalogue.js";
import { STANDARD_INPUT } from "./read-file.js";

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // Whoever reads the path reports why it cannot be read.
    return undefined;
  }
}

export function isWithin(path: string, folder: string): boolean {
  return join(resolve(path), sep).startsWith(join(resolve(folder), sep));
}

/**
 * The files that arguments name: themselves, those in a folder, or those that a glob matches.
 * An argument that yields none is an error, since an empty run must not pass for a good one.
 */
export async function findInputs(
  args: readonly string[],
  extensions: readonly string[],
  skipped: readonly string[] = [],
): Promise<string[]> {
  const found: string[][] = [];
  const isSkipped = (path: string): boolean =>
    path.endsWith(LOCK_FILE_NAME) || skipped.some((other) => isWithin(path, other));
  for (const arg of args) {
    const stats = arg === STANDARD_INPUT ? undefined : statOf(arg);
    const isFolder = stats?.isDirectory() ?? false;
    if (/^https?:\/\//.test(arg))
      throw catalogue.error("cannot-read", wholeFile(arg), {
        cause: "This is a URL. Download it, or pipe it in with -.",
      });
    if (!isFolder && (stats || !/[*?[{]/.test(arg))) {
      found.push([arg]);
      continue;
    }
    const matches = (isFolder ? await filesIn(arg, extensions) : await filesMatching(arg)).filter(
      (path) => !isSkipped(path),
    );
    if (matches.length === 0) {
      const cause = isFolder
        ? `This folder has no ${extensions.map((one) => `.${one}`).join(", ")} files.`
        : "This pattern matches no file.";
      throw catalogue.error("cannot-read", wholeFile(arg), { cause: `${cause} Check the path.` });
    }
    found.push(matches.sort(compareText));
  }
  return uniqueBy(found.flat(), (path) => resolve(path));
}

async function filesIn(folder: string, extensions: readonly string[]): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  const patterns = extensions.flatMap((extension) => [`**/*.${extension}`, `**/.*.${extension}`]);
  const files = await glob(patterns, {
    cwd: folder,
    caseSensitiveMatch: false,
    ignore: ["**/node_modules/**", "**/._*"],
  });
  return files.map((file) => join(folder, file));
}

async function filesMatching(pattern: string): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  const ignore = pattern.includes("node_modules") ? [] : ["**/node_modules/**"];
  return glob(pattern.replaceAll(sep, "/"), {
    ignore,
    expandDirectories: false,
    absolute: resolve(pattern) === pattern,
  });
}
