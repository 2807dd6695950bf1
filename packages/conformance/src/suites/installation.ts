import { cpSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { complaintOf, type Outcome, run, scratchFolder, writeInto } from "../processes.js";
import type { Scoreboard } from "../scoreboard.js";

/** Installs the package as a user would, from a tarball and from git, and uses it there. */
export async function installation(board: Scoreboard): Promise<void> {
  const scratch = scratchFolder();
  const repository = join(scratch, "repository");
  // A copy of the working tree, so that changes count before they are committed.
  const { stdout } = await must(run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]));
  const deleted = (await must(run("git", ["ls-files", "-z", "--deleted"]))).stdout.split("\0");
  for (const path of stdout.split("\0").filter((one) => !deleted.includes(one)))
    cpSync(path, join(repository, path));
  for (const args of [
    ["init"],
    ["add", "."],
    ["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Test"],
  ]) {
    await must(run("git", args, repository));
  }
  const packed = await must(run("npm", ["pack", "--silent", "--pack-destination", scratch]));
  const sources = {
    "npm pack": join(scratch, packed.stdout.trim().split("\n").at(-1) ?? ""),
    "git URL": `git+file://${repository}`,
  };
  for (const [way, source] of Object.entries(sources)) {
    const project = join(scratch, way.replace(" ", "-"));
    writeInto(project, "package.json", '{ "private": true, "type": "module" }');
    await must(run("npm", ["install", source], project));
    board.tally(`installed from ${way}`, await useInstalled(project));
  }
}

async function useInstalled(project: string): Promise<[string, string | undefined][]> {
  const { bin, version } = JSON.parse(readFileSync("package.json", "utf8"));
  const expecting = async (text: string, command: string, args: string[]): Promise<string | undefined> => {
    const outcome = await run(command, args, project);
    return outcome.status === 0 && outcome.stdout.includes(text)
      ? undefined
      : (complaintOf(outcome) ?? "no output");
  };
  const installed = (name: string): string => join(project, "node_modules/.bin", name);
  const results: [string, string | undefined][] = [];
  for (const name of Object.keys(bin))
    results.push([name, await expecting(version, installed(name), ["--version"])]);
  results.push([
    "convert",
    await expecting("message Order", installed("jsonschema-to-proto"), [
      resolve("examples/order.schema.json"),
    ]),
  ]);
  cpSync("packages/conformance/consumer/use.ts", join(project, "use.ts"));
  const compiler = ["--strict", "--module", "nodenext", "--target", "es2022", "use.ts"];
  results.push(["types", await expecting("", resolve("node_modules/.bin/tsc"), compiler)]);
  results.push(["library", await expecting("message Person", process.execPath, ["use.js"])]);
  return results;
}

async function must(pending: Promise<Outcome>): Promise<Outcome> {
  const outcome = await pending;
  if (outcome.status !== 0) throw new Error(complaintOf(outcome));
  return outcome;
}
