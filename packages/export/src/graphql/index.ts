import {
  GraphQLSchema,
  getNamedType,
  isInputObjectType,
  isObjectType,
  isUnionType,
  printSchema,
  type GraphQLNamedType,
} from "graphql";
import type { Module } from "#ir";
import { descriptionOf } from "./leaves.js";
import { checkAliases, type NamingOptions } from "./names.js";
import { rootType } from "./operations.js";
import { typesUsed } from "./shapes.js";
import { Types } from "./types.js";

export type GraphqlOptions = NamingOptions;

/** A GraphQL schema, as text, for the modules' types and services and all that they use. */
export function toGraphql(modules: readonly Module[], options: GraphqlOptions = {}): string {
  const services = modules.flatMap((module) => module.services);
  const definitions = modules.flatMap((module) => module.types);
  const parameters = services
    .flatMap((service) => service.methods)
    .flatMap(({ input, output, error }) => [input, output, error])
    .filter((type) => type !== undefined);
  const used = typesUsed([...definitions, ...parameters]);
  if (options.packageAliases !== undefined) {
    checkAliases(options.packageAliases, [...modules, ...used.map((type) => type.module)]);
  }

  const types = new Types(used, options);
  const declared = definitions.map((type) => getNamedType(types.present(type, "output")));
  const [query, mutation, subscription] = (["Query", "Mutation", "Subscription"] as const).map((name) =>
    rootType(name, services, types),
  );
  // Listing every type beforehand keeps the library from following a long chain of them by recursion.
  for (const type of types.composites) complete(type);
  const roots = [query, mutation, subscription].filter((type) => type !== undefined);
  const schema = new GraphQLSchema({
    description: modules.map(descriptionOf).filter(Boolean).join("\n\n") || undefined,
    query,
    mutation,
    subscription,
    types: [...new Set([...roots, ...declared, ...types.composites])],
  });
  return `${printSchema(schema)}\n`;
}

function complete(type: GraphQLNamedType): void {
  if (isUnionType(type)) type.getTypes();
  else if (isObjectType(type) || isInputObjectType(type)) type.getFields();
}
