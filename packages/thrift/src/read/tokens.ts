import { type Position, quote } from "@schemaport/core";
import { LineIndex } from "@schemaport/documents";
import { catalogue } from "../catalogue.js";

const TOKEN =
  /(?<space>\s+)|(?<comment>\/\*[\s\S]*?\*\/|(?:\/\/|#).*)|(?<text>"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|(?<number>[-+]?(?:0x[\da-f]+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?))|(?<word>[a-z_][\w.]*)|(?<mark>[{}()[\]<>,;:=&*-])/iy;
const KINDS = ["text", "number", "word", "mark"] as const;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

export interface Token {
  readonly kind: (typeof KINDS)[number] | "end";
  readonly text: string;
  /** The comment on the lines just above. */
  readonly doc: string | undefined;
  readonly position: Position;
}

export function invalidThrift(position: Position, problem: string): Error {
  return catalogue.error("invalid-thrift", position, { problem });
}

export class Tokens {
  readonly #lines: LineIndex;
  #offset = 0;
  next: Token;

  constructor(
    private readonly source: string,
    file: string,
  ) {
    this.#lines = new LineIndex(file, source);
    this.next = this.#scan();
  }

  take(kind: Token["kind"], what: string): Token {
    const token = this.next;
    if (token.kind !== kind) this.fail(what);
    this.next = this.#scan();
    return token;
  }

  accept(...texts: string[]): boolean {
    const isThere = texts.includes(this.next.text);
    if (isThere) this.next = this.#scan();
    return isThere;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(quote(text));
  }

  string(): string {
    return this.take("text", "text in quotes")
      .text.slice(1, -1)
      .replace(/\\(.)/g, (_, mark: string) => ESCAPES[mark] ?? mark);
  }

  fail(what: string): never {
    const { kind, text, position } = this.next;
    throw invalidThrift(
      position,
      `Expected ${what}, but found ${kind === "end" ? "the end of the file" : quote(text)}. Correct the syntax.`,
    );
  }

  #scan(): Token {
    let doc: string[] = [];
    let startsLine = this.#offset === 0;
    for (;;) {
      const position = this.#lines.position(this.#offset);
      if (this.#offset >= this.source.length) return { kind: "end", text: "", doc: undefined, position };
      TOKEN.lastIndex = this.#offset;
      const { 0: text = "", groups } = TOKEN.exec(this.source) ?? {};
      if (!groups)
        throw invalidThrift(
          position,
          "This is no Thrift, or a string or a comment that is never closed. Correct it.",
        );
      this.#offset += text.length;
      const kind = KINDS.find((name) => groups[name] !== undefined);
      if (kind) return { kind, text, doc: doc.join("\n").trim() || undefined, position };
      if (groups.comment && startsLine)
        doc.push(text.startsWith("/*") ? blockText(text) : text.replace(/^(\/\/+|#) ?/, ""));
      if (groups.space) startsLine ||= text.includes("\n");
      if (groups.space && /\n\s*\n/.test(text)) doc = [];
    }
  }
}

function blockText(comment: string): string {
  return comment
    .replace(/^\/\*+|\*+\/$/g, "")
    .replace(/^[ \t]*\* ?/gm, "")
    .trim();
}
