import { spawnSync } from "node:child_process";
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Host, LIMITS, type Source, wholeFile } from "@schemaport/core";
import { catalogue } from "./catalogue.js";

/** Serves a schema and the files that it refers to as they were at a git revision. */
export class GitHost implements Host {
  readonly #top: string;

  constructor(
    private readonly revision: string,
    private readonly others: Host,
  ) {
    const { status, stdout } = git("rev-parse", "--show-cdup");
    if (status !== 0)
      throw this.#fault(revision, "This is no file, and the working folder is in no git repository.");
    this.#top = resolve(stdout.toString().trim());
    if (git("rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{tree}`).status !== 0)
      throw this.#fault(
        revision,
        "git knows no such revision. In CI, fetch it first, as with fetch-depth: 0.",
      );
  }

  /** As in git, a path counts from the top of the repository. One that is not there counts from the working folder. */
  async readInput(path: string): Promise<Source> {
    const source =
      (/^\.\.?\//.test(path) ? undefined : this.#read(resolve(this.#top, path))) ?? this.#read(resolve(path));
    if (source) return source;
    throw this.#fault(`${this.revision}:${path}`, "That revision has no such file. Check the path.");
  }

  async load(uri: string): Promise<Source | undefined> {
    const path = uri.startsWith("file:///") && !/%2f/i.test(uri) ? fileURLToPath(uri) : undefined;
    if (path === undefined || relative(this.#top, dirname(path)).startsWith(".."))
      return this.others.load(uri);
    const source = ["", ".json", ".yaml", ".yml"].reduce<Source | undefined>(
      (found, extension) => found ?? this.#read(path + extension),
      undefined,
    );
    // What git ignores, such as node_modules, has no history.
    return (
      source ?? (git("check-ignore", "--quiet", "--", path).status === 0 ? this.others.load(uri) : undefined)
    );
  }

  #read(path: string): Source | undefined {
    const file = `${this.revision}:${relative(this.#top, path).replaceAll(sep, "/")}`;
    const { status, stdout } = git("cat-file", "blob", "--end-of-options", file);
    return status === 0 ? { uri: pathToFileURL(path).href, file, content: stdout } : undefined;
  }

  #fault(file: string, cause: string): Error {
    return catalogue.error("cannot-read", wholeFile(file), { cause });
  }
}

function git(...args: string[]) {
  return spawnSync("git", args, { maxBuffer: LIMITS["document-size"] });
}
