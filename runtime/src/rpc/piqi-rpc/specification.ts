import { pb } from "../../binary/format.js";
import type { Draft } from "../../core/model.js";
import type { Service } from "../../core/service.js";
import { piqiJson } from "../../formats/json/piqi-json.js";
import { piq } from "../../formats/piq/format.js";
import { fromBase64 } from "../../formats/text/base64.js";
import { xml } from "../../formats/xml/format.js";
import { portableSchema } from "../../known/piqi.js";
import { PiqiAny } from "../../modules/piqi-any.js";
import { RpcError } from "../error.js";
import type { Body } from "../values.js";
import { JSON_TYPE, PB_TYPE, XML_TYPE } from "./media.js";
import { ModuleList } from "./messages.js";

/** The little of a module that is looked at here. */
interface Module {
  readonly typedef: readonly { readonly value: { readonly field?: readonly Draft[] } }[];
}

function modulesOf({ typeName, specification }: Service): Module[] {
  if (specification === undefined) throw new RpcError("unimplemented", `${typeName} has no Piqi specification`);
  return specification.map((text) => pb.parse(portableSchema(), fromBase64(text)!) as Module);
}

/** A list of binary modules, the service's own last. */
export function binarySpecification(service: Service): Uint8Array {
  const modules = modulesOf(service);
  // A generated service has each default in every format, since its type is not at hand here. Binary needs only one.
  for (const field of modules.flatMap(({ typedef }) => typedef.flatMap(({ value }) => value.field ?? []))) {
    for (const property of ["default", "piqFlagDefault"]) {
      const protobuf = (field[property] as PiqiAny | undefined)?.protobuf;
      if (protobuf !== undefined) field[property] = PiqiAny.make({ protobuf });
    }
  }
  return ModuleList.gen(modules.map((module) => pb.gen(portableSchema(), module)));
}

/** The modules in a media type. In text they stand one after another, with an empty line between. */
export function genSpecification(service: Service, type: string): Body {
  if (type === PB_TYPE) return binarySpecification(service);
  const options = { pretty: true };
  const texts = modulesOf(service).map((module) => {
    if (type === JSON_TYPE) return piqiJson.gen(portableSchema(), module, options);
    if (type === XML_TYPE) return xml.gen(portableSchema(), module, options);
    return `:piqi ${piq.gen(portableSchema(), module, options)}`;
  });
  return texts.map((text) => `${text.trimEnd()}\n`).join("\n");
}
