/** The part of the Protobuf language that the writers need. Comments are lines that are safe after `//`. */

export interface ProtoFile {
  readonly header: readonly string[];
  readonly syntax: "proto2" | "proto3";
  readonly package: string | undefined;
  readonly imports: readonly string[];
  readonly blocks: readonly Block[];
}

export interface Block {
  readonly keyword: "message" | "enum" | "oneof" | "service";
  readonly name: string;
  readonly comment: readonly string[];
  readonly deprecated: boolean;
  readonly options?: readonly Option[];
  readonly reservedNames?: readonly string[];
  readonly reserved: readonly { readonly number: number; readonly last?: number; readonly note?: string }[];
  readonly entries: readonly (Entry | Method | Block)[];
}

/** A field or an enum value. */
export interface Entry {
  /** With its label, such as `repeated string`. An enum value has none. */
  readonly type?: string | undefined;
  readonly name: string;
  readonly number: number;
  readonly comment: readonly string[];
  readonly options: readonly Option[];
  /** The fields of a proto2 group. */
  readonly group?: Block["entries"];
}

/** A string is quoted when printed; `code` stands as it is. */
export type Option = readonly [name: string, value: string | boolean | { readonly code: string }];

export interface Method {
  readonly name: string;
  readonly comment: readonly string[];
  readonly options: readonly Option[];
  readonly input: string;
  readonly output: string;
}
