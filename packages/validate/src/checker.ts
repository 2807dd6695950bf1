import { uniqueBy } from "@schemaport/core";
import type { Bundle, Plain, Subschema } from "@schemaport/jsonschema/resolved";
import { compileVerdict, type Verdict } from "./engine.js";
import { Evaluation, type Rules } from "./evaluator.js";
import { defaultMessage, Failures } from "./failures.js";
import { respellFormat } from "./formats.js";
import { Outlines } from "./outline.js";
import { Survey } from "./survey.js";
import { type Traits, traitsOf } from "./traits.js";

/** The deepest document that the engine gets when it may backtrack. */
const DEEPEST_FOR_BACKTRACKING = 12;

/** Judges documents against one schema: the engine gives the verdict where it can be trusted, the evaluator the rest. */
export class Checker {
  readonly #rules: Rules;
  readonly #traits: Traits;
  #verdict: Verdict | undefined;

  constructor(
    readonly bundle: Bundle,
    assertsFormats: boolean,
  ) {
    this.#traits = traitsOf(bundle, assertsFormats);
    this.#rules = {
      bundle,
      assertsFormats,
      outlines: new Outlines(bundle),
      isCircular: this.#traits.isCircular,
    };
  }

  /** The arguments for a checker with the same verdicts, in a form that can be sent to a thread. */
  portable(): { bundle: unknown; assertsFormats: boolean } {
    const origins = new Map(
      [...this.bundle.origins].map(([schema, { dialect }]) => [schema, { dialect, keywords: {} }]),
    );
    return { bundle: { ...this.bundle, origins }, assertsFormats: this.#rules.assertsFormats };
  }

  /** Nothing when the value is valid. */
  check(value: unknown): Failures | undefined {
    const { hasPatterns, mayBacktrack } = this.#traits;
    const survey = new Survey(value, hasPatterns);
    if (survey.isTooDeep) return tooDeep();
    const suitsEngine = !survey.isUnusual && !(mayBacktrack && survey.depth > DEEPEST_FOR_BACKTRACKING);
    this.#verdict ??= this.#compile();
    return (suitsEngine ? this.#verdict(value) : false) ? undefined : this.explain(value);
  }

  /** The evaluator's own judgement. */
  explain(value: unknown): Failures | undefined {
    const failures = new Failures();
    try {
      if (new Evaluation(this.#rules).apply(this.bundle.root, value, failures)) return undefined;
    } catch (error) {
      // Long chains of references at every level of a deep document can outgrow the stack.
      if (error instanceof RangeError) return tooDeep();
      throw error;
    }
    failures.list = uniqueBy(
      failures.list,
      (failure) => `${JSON.stringify(failure.path)} ${failure.written ?? defaultMessage(failure)}`,
    );
    return failures;
  }

  /** Whether a value satisfies a part of the schema. */
  satisfies(schema: Subschema, value: unknown): boolean {
    return new Evaluation(this.#rules).apply(schema, value);
  }

  #compile(): Verdict {
    const { bundle, assertsFormats } = this.#rules;
    const { isCircular, needsEvaluator } = this.#traits;
    const respell = assertsFormats ? respellFormat : (schema: Plain) => schema;
    const fast = isCircular || needsEvaluator ? undefined : compileVerdict(bundle, assertsFormats, respell);
    return (value) => {
      try {
        return fast ? fast(value) : this.satisfies(bundle.root, value);
      } catch (error) {
        if (error instanceof RangeError) return false;
        throw error;
      }
    };
  }
}

function tooDeep(): Failures {
  const failures = new Failures();
  failures.add("tooDeep", undefined, undefined);
  return failures;
}
