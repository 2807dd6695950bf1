import { KNOWN_FAILURES } from "./known-failures.js";

export type Result = [name: string, failure: string | undefined];

/** Collects results, prints the table, and fails on anything that the list of known failures does not foretell. */
export class Scoreboard {
  readonly #rows: [check: string, result: string][] = [];
  readonly #problems: string[] = [];
  #passed = 0;

  /** One result per case: nothing, or what went wrong. */
  tally(check: string, results: readonly (readonly [name: string, failure: string | undefined])[]): void {
    const known = KNOWN_FAILURES[check] ?? {};
    const failures = results.filter(([, failure]) => failure !== undefined);
    for (const [name, failure] of results) {
      if (failure !== undefined && !known[name])
        this.#problems.push(`${check}: ${name}: ${failure.slice(0, 600)}`);
      else if (failure === undefined && known[name])
        this.#problems.push(`${check}: ${name} passes now; take it off the known failures.`);
      else if (failure === undefined) this.#passed++;
    }
    if (results.length === 0 && !process.env.ONLY) this.#problems.push(`${check}: there were no cases.`);
    const listed = failures.filter(([name]) => known[name]).length;
    this.#rows.push([
      check,
      `${results.length - failures.length} / ${results.length}${listed > 0 ? ` (${listed} known)` : ""}`,
    ]);
  }

  figure(check: string, result: string, isGood = true): void {
    this.#rows.push([check, result]);
    if (!isGood) this.#problems.push(`${check}: ${result} misses its target.`);
  }

  /** Prints everything, and tells whether the run is good. */
  finish(): boolean {
    const width = Math.max(...this.#rows.map(([check]) => check.length));
    for (const [check, result] of this.#rows) console.log(`${check.padEnd(width)}  ${result}`);
    for (const problem of this.#problems) console.log(`FAIL ${problem}`);
    console.log(`conformance: ${this.#passed} passed, ${this.#problems.length} failed`);
    return this.#problems.length === 0;
  }
}

export function percent(part: number, whole: number): string {
  return `${((100 * part) / whole).toFixed(2)}% (${part} / ${whole})`;
}
