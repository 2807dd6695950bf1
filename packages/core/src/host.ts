/** A file, a URL or a string that holds a schema or data. */
export interface Source {
  /** An absolute URI, against which relative references resolve. */
  readonly uri: string;
  /** The name to show in diagnostics. Its extension hints at the syntax. */
  readonly file: string;
  readonly content: Uint8Array | string;
}

/** All input beyond the first sources comes through here, so that no package needs a file system. */
export interface Host {
  /** Gives nothing when there is no such document, and throws a SchemaportError when it cannot be read. */
  load(uri: string): Promise<Source | undefined>;
}

export interface OutputFile {
  /** Relative to the output folder, with forward slashes. */
  readonly path: string;
  readonly content: string;
}
