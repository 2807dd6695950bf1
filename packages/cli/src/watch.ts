import { setTimeout } from "node:timers/promises";
import { statOf } from "./find-inputs.js";
import { printStatus } from "./terminal.js";

const POLL_MILLISECONDS = 200;

/**
 * Runs again whenever a file changes, appears or goes. It polls, since change events are lost on network
 * and container mounts and when an editor replaces a file.
 */
export async function watch(
  run: () => Promise<unknown>,
  listPaths: () => Promise<Iterable<string>>,
): Promise<never> {
  const snapshot = async (): Promise<Map<string, string>> =>
    new Map(
      [...(await listPaths())].map((path) => {
        const stats = statOf(path);
        return [path, stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : ""];
      }),
    );
  for (;;) {
    const before = await snapshot();
    await run();
    // What was known before the run is compared as it was then, so that an edit during the run is seen.
    const known = new Map([...(await snapshot())].map(([path, state]) => [path, before.get(path) ?? state]));
    printStatus("Watching for changes. Press Ctrl+C to stop.");
    let current = known;
    while (current.size === known.size && [...current].every(([path, state]) => known.get(path) === state)) {
      await setTimeout(POLL_MILLISECONDS);
      current = await snapshot();
    }
  }
}
