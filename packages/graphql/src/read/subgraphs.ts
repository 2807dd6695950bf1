import * as gql from "graphql";

/**
 * SDL for Apollo Federation or AppSync uses directives that only the server declares, and extends types of other subgraphs.
 * This leaves such directives out, and lets the first extension of a missing type define it.
 */
export function standAlone(
  document: gql.DocumentNode,
  onUnknown: (directive: string, firstUse: gql.ASTNode) => void,
): gql.DocumentNode {
  const { definitions } = document;
  const directives = new Set([
    ...gql.specifiedDirectives.map(({ name }) => name),
    ...definitions.flatMap((one) => (one.kind === gql.Kind.DIRECTIVE_DEFINITION ? one.name.value : [])),
  ]);
  const types = new Set(definitions.filter(gql.isTypeDefinitionNode).map(({ name }) => name.value));
  const reported = new Set<string>();
  const asDefinition = (node: gql.ObjectTypeExtensionNode | gql.InterfaceTypeExtensionNode) => {
    if (types.has(node.name.value)) return undefined;
    types.add(node.name.value);
    return { ...node, kind: node.kind.replace("Extension", "Definition") };
  };
  return gql.visit(document, {
    Directive(node) {
      const name = node.name.value;
      if (directives.has(name)) return undefined;
      if (!reported.has(name)) onUnknown(name, node);
      reported.add(name);
      return null;
    },
    ObjectTypeExtension: { leave: asDefinition },
    InterfaceTypeExtension: { leave: asDefinition },
  });
}
