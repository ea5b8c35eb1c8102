import {
  GraphQLBoolean,
  GraphQLObjectType,
  getNullableType,
  type GraphQLFieldConfig,
  type GraphQLInputType,
  type GraphQLOutputType,
} from "graphql";
import { isUnit, type Method, type Service } from "#ir";
import { UniqueNames } from "../unique-names.js";
import { descriptionOf, documented } from "./leaves.js";
import { legalName, packageOf, pascalCase } from "./names.js";
import { PLACEHOLDER, listOf, type Types } from "./types.js";

export type Operation = "Query" | "Mutation" | "Subscription";

/** A schema does not say which methods only read, so the verb decides. A query may be cached or repeated. */
const READS = /^(Batch)?(Get|List|Search|Find|Lookup|Query|Count|Describe|Read)(?![a-z])/;

function operationOf({ name, kind }: Method): Operation {
  if (kind === "serverStream" || kind === "bidiStream") return "Subscription";
  return kind === "unary" && READS.test(pascalCase(name)) ? "Query" : "Mutation";
}

function camelCase(name: string): string {
  return legalName(name.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (capitals) => capitals.toLowerCase()));
}

function methodField(method: Method, types: Types): GraphQLFieldConfig<unknown, unknown> {
  const { input, output, error, kind } = method;
  const failure = error && `Fails with ${String(getNullableType(types.present(error, "output")))}.`;
  const field: GraphQLFieldConfig<unknown, unknown> = {
    ...documented({ ...method, doc: [method.doc?.trim(), failure].filter(Boolean).join("\n\n") }),
    // A null result lets one call fail without emptying the rest of the response.
    type: output ? (getNullableType(types.present(output, "output")) as GraphQLOutputType) : GraphQLBoolean,
  };
  const streamed = kind === "clientStream" || kind === "bidiStream";
  if (input !== undefined && (streamed || !isUnit(input))) {
    const one = types.present(input, "input");
    field.args = { input: { type: (streamed ? listOf(one) : one) as GraphQLInputType } };
  }
  return field;
}

/** A root type with a field for each method of its kind. Only `Query` exists without any, because it must. */
export function rootType(name: Operation, services: readonly Service[], types: Types): GraphQLObjectType | undefined {
  const unique = new UniqueNames();
  const fields = new Map<string, GraphQLFieldConfig<unknown, unknown>>();
  const notes: string[] = [];
  for (const service of services) {
    const methods = service.methods.filter((method) => operationOf(method) === name);
    const serviceName = pascalCase(service.path.join("_"));
    const doc = descriptionOf(service);
    if (methods.length > 0 && doc !== undefined) notes.push(`${serviceName}: ${doc}`);
    for (const method of methods) {
      const short = serviceName + pascalCase(method.name);
      const long = pascalCase(packageOf(service.module)) + short;
      const deprecated = method.deprecated || service.deprecated;
      fields.set(unique.claim(camelCase(short), camelCase(long)), methodField({ ...method, deprecated }, types));
    }
  }
  if (fields.size === 0) return name === "Query" ? new GraphQLObjectType({ name, fields: PLACEHOLDER }) : undefined;
  return new GraphQLObjectType({
    name,
    description: notes.join("\n\n") || undefined,
    fields: Object.fromEntries(fields),
  });
}
