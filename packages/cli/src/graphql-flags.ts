import { invalidOption } from "@schemaport/api/internal";
import { quote } from "@schemaport/core";
import { type Flags, type FlagValues, splitLists } from "./command.js";

export const GRAPHQL_FLAGS = {
  "graphql-id": { value: "TYPE", help: "What a GraphQL ID is: string (the default), number or both." },
  scalar: {
    value: "NAME=TYPE",
    repeats: true,
    help: "What a custom GraphQL scalar holds, as in Money=string.",
  },
} as const satisfies Flags;

export function graphqlOptions(flags: FlagValues<typeof GRAPHQL_FLAGS>): {
  id: string | undefined;
  scalars: Record<string, string>;
} {
  const pairs = splitLists(flags.scalar).map((pair) => {
    if (!/^\w+=[\w-]+$/.test(pair))
      throw invalidOption(`--scalar takes NAME=TYPE, as in Money=string, not ${quote(pair)}.`);
    return pair.split("=");
  });
  return { id: flags["graphql-id"], scalars: Object.fromEntries(pairs) };
}
