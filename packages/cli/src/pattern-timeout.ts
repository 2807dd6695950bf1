import { Script } from "node:vm";
import { NOWHERE, patternGuard } from "@schemaport/core";
import { catalogue, errorCode } from "./catalogue.js";

const TIMEOUT_MILLISECONDS = 2000;

/** Only a script's timeout can interrupt a regular expression, and only Node has one. */
export function limitPatternTime(): void {
  let runner: { script: Script; context: { test?: () => boolean } } | undefined;
  patternGuard.run = (pattern, test) => {
    runner ??= { script: new Script("test()"), context: {} };
    runner.context.test = test;
    try {
      return runner.script.runInNewContext(runner.context, { timeout: TIMEOUT_MILLISECONDS });
    } catch (error) {
      throw errorCode(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT"
        ? catalogue.error("pattern-too-slow", NOWHERE, { pattern })
        : error;
    }
  };
}
