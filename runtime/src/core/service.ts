import type { FileDescriptor, Schema } from "./model.js";

/** Which sides of a method carry a stream of values. */
export type MethodKind = "unary" | "serverStream" | "clientStream" | "bidiStream";

/** What a method needs of the module of its input, output or error. */
export interface MethodType {
  readonly schema: Schema;
  readonly default: () => unknown;
}

/** A method of a service. A Piqi function may lack any of its three types; a Protobuf method has no `error`. */
export interface Method<
  Kind extends MethodKind = MethodKind,
  Input extends MethodType | undefined = MethodType | undefined,
  Output extends MethodType | undefined = MethodType | undefined,
  Failure extends MethodType | undefined = undefined,
> {
  /** As the schema spells it, which is how it goes over the wire. */
  readonly name: string;
  readonly kind: Kind;
  readonly input?: Input;
  readonly output?: Output;
  readonly error?: Failure;
  /** The method's `idempotency_level`. Connect calls one that has no side effects by GET. */
  readonly idempotency?: "NO_SIDE_EFFECTS" | "IDEMPOTENT";
}

export type AnyMethod<Kind extends MethodKind = MethodKind> = Method<
  Kind,
  MethodType | undefined,
  MethodType | undefined,
  MethodType | undefined
>;

/** Methods by the name that they have on a client and in an implementation. */
export type Methods = Readonly<Record<string, AnyMethod>>;

/** A service, apart from any protocol. Pass it to a protocol's `createClient` or `createHandler`. */
export interface Service<Members extends Methods = Methods> {
  /** The full name: `shop.Orders` from a .proto, the module's name from a .piqi. */
  readonly typeName: string;
  readonly methods: Members;
  /** The binary Piqi modules that define a Piqi service, each in base64, its own last. */
  readonly specification?: readonly string[] | undefined;
  /** That of the service's file, under the option `descriptors`. */
  readonly descriptor?: FileDescriptor | undefined;
}

/** Makes a service value. */
export function service<const Members extends Methods>(description: Service<Members>): Service<Members> {
  Object.freeze(description.methods);
  return Object.freeze(description);
}
