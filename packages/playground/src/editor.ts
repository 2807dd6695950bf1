import { json } from "@codemirror/lang-json";
import { yaml } from "@codemirror/lang-yaml";
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { typescript } from "@codemirror/legacy-modes/mode/javascript";
import { protobuf } from "@codemirror/legacy-modes/mode/protobuf";
import { standardSQL } from "@codemirror/legacy-modes/mode/sql";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import type { Finding } from "./messages.js";

const LANGUAGES = new Map<string, Extension>([
  ["proto", StreamLanguage.define(protobuf)],
  ["typescript", StreamLanguage.define(typescript)],
  ["snowflake", StreamLanguage.define(standardSQL)],
  ["json", json()],
  ["yaml", yaml()],
]);
/** Formats without a mode of their own borrow one with the same comments and strings. */
const ALIKE: Readonly<Record<string, string>> = {
  pubsub: "proto",
  thrift: "typescript",
  parquet: "proto",
  graphql: "plain",
};

export class Editor {
  readonly #language = new Compartment();
  readonly #view: EditorView;

  /** Without `onChange` it is read-only. `isReplaced` says that none of the former text is left. */
  constructor(parent: HTMLElement, label: string, onChange?: (isReplaced: boolean) => void) {
    const listener = EditorView.updateListener.of(({ transactions, changes, startState }) => {
      if (
        !transactions.some(
          (one) =>
            one.docChanged &&
            ["input", "delete", "move", "undo", "redo"].some((event) => one.isUserEvent(event)),
        )
      )
        return;
      let isReplaced = false;
      changes.iterChangedRanges((from, to) => {
        isReplaced ||= to > from && to - from === startState.doc.length;
      });
      onChange?.(isReplaced);
    });
    const extensions = [
      syntaxHighlighting(classHighlighter),
      basicSetup,
      this.#language.of([]),
      EditorView.contentAttributes.of({ "aria-label": label }),
      onChange ? [lintGutter(), listener, EditorView.lineWrapping] : EditorState.readOnly.of(true),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(text: string) {
    if (text !== this.text)
      this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: text } });
  }

  highlightAs(format: string): void {
    const name =
      ALIKE[format] ??
      (LANGUAGES.has(format) ? format : /^\s*([[{"]|\/\/|$)/.test(this.text) ? "json" : "yaml");
    const language = LANGUAGES.get(name) ?? [];
    if (this.#language.get(this.#view.state) !== language)
      this.#view.dispatch({ effects: this.#language.reconfigure(language) });
  }

  mark(findings: readonly Finding[]): void {
    const { state } = this.#view;
    const marks = findings.map(({ severity, code, message, explanation, ...position }) => {
      const from = this.#offsetOf(position);
      const length =
        /^("[^"]*"|\w+|.)/.exec(state.sliceDoc(from, state.doc.lineAt(from).to))?.[0].length ?? 0;
      return {
        from,
        to: from + length,
        severity,
        source: code,
        message: `${message}\n${explanation}`.trim(),
      };
    });
    this.#view.dispatch(setDiagnostics(state, marks));
  }

  goTo(position: Pick<Finding, "line" | "column">): void {
    this.#view.dispatch({ selection: { anchor: this.#offsetOf(position) }, scrollIntoView: true });
    this.#view.focus();
  }

  #offsetOf({ line, column }: Pick<Finding, "line" | "column">): number {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(Math.max(line, 1), doc.lines));
    return Math.min(from + Math.max(column - 1, 0), to);
  }
}
