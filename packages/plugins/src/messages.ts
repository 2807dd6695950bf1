import type { DescFile, DescMessage } from "@bufbuild/protobuf";
import { reachable } from "@schemaport/core";

/** The messages of some files, the nested ones included. */
export function messagesIn(files: readonly DescFile[]): DescMessage[] {
  return [
    ...reachable(
      files.flatMap(({ messages }) => messages),
      ({ nestedMessages }) => nestedMessages,
    ),
  ];
}

export function withUsedMessages(messages: readonly DescMessage[]): DescMessage[] {
  return [...reachable(messages, ({ fields }) => fields.flatMap(({ message }) => message ?? []))];
}
