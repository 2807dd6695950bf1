import type { Outcome, State } from "./messages.js";

const PATIENCE_MILLISECONDS = 20_000;

/** Runs one state at a time in a worker. States that arrive meanwhile give way to the latest. */
export class Runner {
  #worker: Worker | undefined;
  #waiting: State | undefined;
  #timer: number | undefined;

  constructor(
    private readonly onOutcome: (outcome: Outcome) => void,
    private readonly onFailure: (message: string) => void,
  ) {}

  run(state: State): void {
    this.#waiting = state;
    if (this.#timer !== undefined) return;
    this.#worker ??= this.#start();
    this.#worker.postMessage(state);
    this.#waiting = undefined;
    this.#timer = window.setTimeout(
      () => this.#abandon("This takes too long here. Pick a root, or use the command line."),
      PATIENCE_MILLISECONDS,
    );
  }

  #start(): Worker {
    const worker = new Worker("worker.js");
    worker.addEventListener("message", ({ data }) => this.#finish(() => this.onOutcome(data)));
    worker.addEventListener("error", () =>
      this.#abandon("The converter did not start. Serve this page over HTTP, and reload it."),
    );
    return worker;
  }

  #abandon(message: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish(() => this.onFailure(message));
  }

  #finish(show: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#waiting) this.run(this.#waiting);
    else show();
  }
}
