import { spawnSync } from "node:child_process";

export interface Measurement {
  readonly seconds: number;
  readonly megabytes: number;
}

/** Each process reports its own peak, which needs no tool of the system. */
const REPORT_PEAK =
  'data:text/javascript,import{writeSync}from"node:fs";process.on("exit",()=>writeSync(3,String(process.resourceUsage().maxRSS)))';

/** The median time and the highest peak of a Node process that must succeed. */
export function measure(args: readonly string[], runs: number): Measurement {
  const all = Array.from({ length: runs }, () => runOnce(args)).sort((a, b) => a.seconds - b.seconds);
  return {
    seconds: all[Math.floor(runs / 2)]?.seconds ?? Number.NaN,
    megabytes: Math.max(...all.map(({ megabytes }) => megabytes)),
  };
}

function runOnce(args: readonly string[]): Measurement {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--import", REPORT_PEAK, ...args], {
    stdio: ["ignore", "ignore", "pipe", "pipe"],
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`node ${args.join(" ")} exited with ${status}: ${output[2]}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(output[3]) / 1024 };
}
