import type { Position } from "@schemaport/core";

/** Turns offsets into lines and columns. */
export class LineIndex {
  #starts: number[] | undefined;

  constructor(
    readonly file: string,
    private readonly text: string,
    private readonly firstLine = 1,
  ) {}

  position(offset: number, pointer = ""): Position {
    this.#starts ??= lineStarts(this.text);
    const starts = this.#starts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: this.file, line: low + this.firstLine, column: offset - (starts[low] ?? 0) + 1, pointer };
  }
}

function lineStarts(text: string): number[] {
  const starts = [0];
  const lineBreak = /\r\n?|\n/g;
  while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
  return starts;
}
