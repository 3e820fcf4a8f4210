import ts from 'typescript';

/**
 * Names all that a program can reach in a module's types, such as `resolve(2).dataset`, which is
 * an option in the third argument, or `resolve()<0>.iso2`, which is in the promised result.
 */
export function membersOf(program: ts.Program, module: ts.Symbol): Set<string> {
  const checker = program.getTypeChecker();
  const members = new Set<string>();
  const isOurs = ({ declarations = [] }: ts.Symbol) =>
    !declarations.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()));

  function visit(path: string, type: ts.Type, above: readonly ts.Type[]): void {
    members.add(path);
    if (above.includes(type)) return;
    const into = (step: string, inner: ts.Type) => visit(path + step, inner, [...above, type]);
    if (type.isUnionOrIntersection()) return type.types.forEach((part) => into('', part));
    if (type.isStringLiteral()) members.add(`${path} = '${type.value}'`);
    if (!(type.flags & ts.TypeFlags.Object)) return;

    const isBuiltIn = checker.isTupleType(type) || (type.symbol && !isOurs(type.symbol));
    // Partial and Record are declared by the language, but their properties are ours.
    if (isBuiltIn && !((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped)) {
      const items = (type as ts.TypeReference).typeArguments ?? [];
      return items.forEach((item, at) => into(`<${at}>`, item));
    }
    for (const property of type.getProperties()) {
      into(`.${property.name}`, checker.getTypeOfSymbol(property));
    }
    for (const index of checker.getIndexInfosOfType(type)) into('[]', index.type);
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      signature.parameters.forEach((name, at) => into(`(${at})`, checker.getTypeOfSymbol(name)));
      into('()', signature.getReturnType());
    }
  }

  for (const exported of checker.getExportsOfModule(module)) {
    const isAlias = exported.flags & ts.SymbolFlags.Alias;
    const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
    if (symbol.flags & ts.SymbolFlags.Value) {
      visit(exported.name, checker.getTypeOfSymbol(symbol), []);
    }
    if (symbol.flags & ts.SymbolFlags.Type) {
      visit(`type ${exported.name}`, checker.getDeclaredTypeOfSymbol(symbol), []);
    }
  }
  return members;
}
