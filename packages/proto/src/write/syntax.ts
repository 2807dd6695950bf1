/** The part of the Protobuf language that the writer needs. Comments are lines that are safe after `//`. */

export interface ProtoFile {
  readonly header: readonly string[];
  readonly package: string | undefined;
  readonly imports: readonly string[];
  readonly blocks: readonly Block[];
}

/** A message, an enum or a oneof. */
export interface Block {
  readonly keyword: "message" | "enum" | "oneof";
  readonly name: string;
  readonly comment: readonly string[];
  readonly deprecated: boolean;
  readonly reserved: readonly { readonly number: number; readonly note: string }[];
  readonly entries: readonly (Entry | Block)[];
}

/** A field or an enum value. */
export interface Entry {
  /** With its label, such as `repeated string`. An enum value has none. */
  readonly type?: string | undefined;
  readonly name: string;
  readonly number: number;
  readonly comment: readonly string[];
  readonly options: readonly (readonly [name: string, value: string | boolean])[];
}
