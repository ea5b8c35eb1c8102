// The answers of gRPC's server reflection. The package @grpc/reflection writes each descriptor again through
// protobuf.js, which drops custom options and the imports that define them.

import type { ValueOf } from "../../core/codec.js";
import { show } from "../../core/errors.js";
import { service, type Service } from "../../core/service.js";
import { declarationsOf } from "../../known/descriptors/declarations.js";
import { descriptorSetOf } from "../../known/descriptors/set.js";
import { FileDescriptorProto } from "../../known/google/protobuf/descriptor_piqi.js";
import { record } from "../../modules/hand-written/define.js";
import { implicit, oneof, option, optional, repeated } from "../../modules/hand-written/members.js";
import { CODES } from "../status.js";
import type { ErrorCode } from "../error.js";
import { createHandler, type Handler } from "./handler.js";

const named = (name: string): string => `grpc.reflection.v1.${name}`;

const Request = record(named("ServerReflectionRequest"), {
  host: implicit(1, "string"),
  question: oneof({
    fileByFilename: option(3, "string"),
    fileContainingSymbol: option(4, "string"),
    fileContainingExtension: option(
      5,
      record(named("ExtensionRequest"), { extendee: implicit(1, "string"), number: implicit(2, "int32") }),
    ),
    allExtensionNumbersOfType: option(6, "string"),
    listServices: option(7, "string"),
  }),
});

const Response = record(named("ServerReflectionResponse"), {
  validHost: implicit(1, "string"),
  originalRequest: optional(2, Request),
  answer: oneof({
    files: option(4, record(named("FileDescriptorResponse"), { files: repeated(1, "bytes") })),
    numbers: option(
      5,
      record(named("ExtensionNumberResponse"), { extendee: implicit(1, "string"), numbers: repeated(2, "int32") }),
    ),
    services: option(
      6,
      record(named("ListServiceResponse"), {
        services: repeated(1, record(named("ServiceResponse"), { name: implicit(1, "string") })),
      }),
    ),
    error: option(7, record(named("ErrorResponse"), { code: implicit(1, "int32"), message: implicit(2, "string") })),
  }),
});

type Answer = NonNullable<ValueOf<typeof Response>["answer"]>;

function refusal(code: ErrorCode, message: string): Answer {
  return { case: "error", value: { code: CODES.indexOf(code) + 1, message } };
}

/** The files of some services, by what a caller may ask for. */
class Index {
  readonly #files = new Map<string, FileDescriptorProto>();
  readonly #symbols = new Map<string, FileDescriptorProto>();
  /** By message, and then by number. */
  readonly #extensions = new Map<string, Map<number, FileDescriptorProto>>();
  readonly #services: readonly string[];

  constructor(services: readonly Service[]) {
    this.#services = [...new Set(services.map(({ typeName }) => typeName))];
    for (const file of descriptorSetOf(...services).file) {
      this.#files.set(file.name!, file);
      for (const [name, { kind, proto }] of declarationsOf(file)) {
        const members =
          kind === "message" ? [...proto.field, ...proto.oneofDecl] : kind === "service" ? proto.method : [];
        this.#symbols.set(name, file);
        for (const member of members) this.#symbols.set(`${name}.${member.name}`, file);
        // An enum's values are declared beside it.
        if (kind === "enum")
          for (const value of proto.value) this.#symbols.set(name.replace(/[^.]+$/, value.name!), file);
        if (kind === "message") this.#extensionsOf(name);
        if (kind === "extension") this.#extensionsOf(proto.extendee!.replace(/^\./, "")).set(proto.number!, file);
      }
    }
  }

  #extensionsOf(message: string): Map<number, FileDescriptorProto> {
    if (!this.#extensions.has(message)) this.#extensions.set(message, new Map());
    return this.#extensions.get(message)!;
  }

  /** `sent` has the files that this caller has got already. */
  answer({ question }: ValueOf<typeof Request>, sent: Set<FileDescriptorProto>): Answer {
    switch (question?.case) {
      case "listServices":
        return { case: "services", value: { services: this.#services.map((name) => ({ name })) } };
      case "fileByFilename":
        return this.#withImports(this.#files.get(question.value), `file ${show(question.value)}`, sent);
      case "fileContainingSymbol":
        return this.#withImports(this.#symbols.get(question.value), `symbol ${show(question.value)}`, sent);
      case "fileContainingExtension": {
        const { extendee, number } = question.value;
        return this.#withImports(
          this.#extensions.get(extendee)?.get(number),
          `extension ${number} of ${show(extendee)}`,
          sent,
        );
      }
      case "allExtensionNumbersOfType": {
        const found = this.#extensions.get(question.value);
        if (found === undefined) return refusal("not_found", `no message ${show(question.value)}`);
        return {
          case: "numbers",
          value: { extendee: question.value, numbers: [...found.keys()].sort((a, b) => a - b) },
        };
      }
      case undefined:
        return refusal("invalid_argument", "the request asks for nothing");
    }
  }

  #withImports(file: FileDescriptorProto | undefined, what: string, sent: Set<FileDescriptorProto>): Answer {
    if (file === undefined) return refusal("not_found", `no ${what}`);
    const files = new Set([file]);
    for (const each of files) {
      sent.add(each);
      for (const name of [...each.dependency, ...each.optionDependency]) {
        const imported = this.#files.get(name);
        if (imported !== undefined && !sent.has(imported)) files.add(imported);
      }
    }
    return { case: "files", value: { files: Array.from(files, (each) => FileDescriptorProto.gen(each)) } };
  }
}

/** The two versions differ only in the service's name. The list may still grow. */
export function reflectionHandler(typeName: string, services: readonly Service[]): Handler {
  const info = { name: "ServerReflectionInfo", kind: "bidiStream", input: Request, output: Response } as const;
  let known = { count: -1, index: new Index([]) };
  return createHandler(service({ typeName, methods: { info } }), {
    async *info(requests) {
      const sent = new Set<FileDescriptorProto>();
      for await (const request of requests) {
        if (known.count !== services.length) known = { count: services.length, index: new Index(services) };
        yield { validHost: request.host, originalRequest: request, answer: known.index.answer(request, sent) };
      }
    },
  });
}
