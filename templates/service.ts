import type { Definition, Method, Service } from "#ir";
import { block, bracketed, object, print, quote } from "./code.js";
import { descriptorMember } from "./descriptor.js";
import { docComment } from "./doc.js";
import { PURE } from "./module.js";
import { moduleRef, nativeForm } from "./native.js";
import type { Scope } from "./scope.js";

const ROLES = ["input", "output", "error"] as const;

const moduleOf = (type: Definition, scope: Scope): string =>
  nativeForm(type, scope) ? moduleRef(type, scope) : scope.name(type);

function methodType(method: Method, scope: Scope): string {
  const roles = method.error === undefined ? ROLES.slice(0, 2) : ROLES;
  const types = roles.map((role) => (method[role] ? `typeof ${moduleOf(method[role], scope)}` : "undefined"));
  return `${scope.runtime("Method")}<${[quote(method.kind), ...types].join(", ")}>`;
}

function methodValue(method: Method, scope: Scope): string {
  const types = ROLES.map((role) => method[role] && `${role}: ${moduleOf(method[role], scope)}`);
  const idempotency = method.idempotency && `idempotency: ${quote(method.idempotency)}`;
  return bracketed("{", [`name: ${quote(method.name)}`, `kind: ${quote(method.kind)}`, ...types, idempotency], "}");
}

export function serviceTemplate(service: Service, scope: Scope): string {
  const key = (method: Method): string => scope.property(method, service);
  // The comments stand in the type: from there they reach the methods of clients and implementations.
  const members = service.methods.map((method) => [
    docComment(method),
    `readonly ${key(method)}: ${methodType(method, scope)};`,
  ]);
  const methods = members.length === 0 ? "{ readonly [none in never]: never }" : block("{", members);
  const values = service.methods.map((method) => `${key(method)}: ${methodValue(method, scope)}`);
  const modules = service.specification?.().map((bytes) => quote(Buffer.from(bytes).toString("base64")));
  const description = object([
    `typeName: ${quote(service.typeName)}`,
    `methods: ${values.length === 0 ? "{}" : object(values)}`,
    modules && `specification: ${bracketed("[", modules, "]")}`,
    descriptorMember(scope),
  ]);
  const type = `${scope.runtime("Service")}<${methods}>`;
  return print([
    docComment(service),
    `export const ${scope.name(service)}: ${type} = ${PURE} ${scope.runtime("service")}(${description});`,
  ]);
}
