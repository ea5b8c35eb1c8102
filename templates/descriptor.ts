import { compactDescriptor } from "#descriptor";
import { importsOf, type Module } from "#ir";
import { bracketed, object, quote } from "./code.js";
import type { Scope } from "./scope.js";

const encoded = new WeakMap<Module, string>();

function members(module: Module): string[] {
  if (!encoded.has(module)) encoded.set(module, quote(Buffer.from(compactDescriptor(module)).toString("base64")));
  return [`name: ${quote(module.source)}`, `proto: ${encoded.get(module)}`];
}

/**
 * A file's descriptor. That of an import is linked if this run generates it, and else embedded: a file that only defines
 * options is often not generated at all. The runtime has those of the well-known types.
 */
export function descriptorTemplate(name: string, scope: Scope): string {
  const imports: string[] = [];
  const reached = new Set(importsOf(scope.module));
  for (const module of reached) {
    const linked = scope.descriptorOf(module);
    if (linked !== undefined) imports.push(linked);
    else if (module.shippedIn === undefined) {
      imports.push(object(members(module)));
      for (const further of importsOf(module)) reached.add(further);
    }
  }
  const value = object([...members(scope.module), imports.length > 0 && `imports: ${bracketed("[", imports, "]")}`]);
  return `/** For \`piqits/runtime/descriptors\`. */\nexport const ${name}: ${scope.runtime("FileDescriptor")} = ${value};`;
}

/** The member of a spec that names its file's descriptor, where there is one. */
export function descriptorMember(scope: Scope): string | undefined {
  const name = scope.descriptorOf(scope.module);
  return name && `descriptor: ${name}`;
}
