import { create, type DescMessage } from "@bufbuild/protobuf";
import {
  type FileDescriptorProto,
  FileDescriptorProtoSchema,
  SourceCodeInfo_LocationSchema,
  SourceCodeInfoSchema,
} from "@bufbuild/protobuf/wkt";
import type { Position } from "@schemaport/core";
import type { OptionEntry } from "./option-syntax.js";
import type { Token } from "./tokens.js";

export interface TypeUse {
  readonly name: string;
  /** The full name of the message or package that it is written in. */
  readonly scope: string;
  readonly position: Position;
  readonly mustBeMessage?: boolean;
  resolve(fullName: string, kind: "message" | "enum"): void;
}

export interface OptionUse {
  readonly entries: readonly OptionEntry[];
  readonly scope: string;
  readonly schema: DescMessage;
  readonly owner: { options?: unknown };
}

/** A file's descriptor, and the names and options in it that still have to be looked up. */
export class ParsedFile {
  readonly proto: FileDescriptorProto;
  readonly importPositions: Position[] = [];
  readonly typeUses: TypeUse[] = [];
  readonly optionUses: OptionUse[] = [];
  readonly declarations: { readonly fullName: string; readonly position: Position }[] = [];

  constructor(name: string) {
    this.proto = create(FileDescriptorProtoSchema, { name, sourceCodeInfo: create(SourceCodeInfoSchema) });
  }

  /** `opener` is the `{` or `;` that a trailing comment would follow. */
  locate(path: readonly number[], first: Token, opener: Token): void {
    const span = [first.position.line - 1, first.position.column - 1, first.position.column - 1];
    this.proto.sourceCodeInfo?.location.push(
      create(SourceCodeInfo_LocationSchema, {
        path: [...path],
        span,
        leadingComments: first.leading,
        trailingComments: opener.trailing,
      }),
    );
  }
}

export function inScope(scope: string, name: string): string {
  return scope === "" ? name : `${scope}.${name}`;
}
