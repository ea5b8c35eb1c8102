// The interface of `piqits server`. The order of fields and options gives their codes, which Piqi's libraries rely on.
import { codecOf } from "#ir";
import { PiqiLoader } from "#piqi";
import type { Service } from "#runtime/core";
import { toBase64 } from "#runtime/formats/text";
import type { DataFormat } from "./data.js";

const SCHEMA = `
.enum [ .name format .option [ piq ] .option [ json ] .option [ pb ] .option [ xml ] ]

.function [
  .name add-piqi
  .input [ .field [ .type format ] .field [ .name data .type binary .repeated ] ]
  .error string
]

.function [
  .name convert
  .input [
    .field [ .name type-name .type string ]
    .field [ .name data .type binary ]
    .field [ .name input-format .type format ]
    .field [ .name output-format .type format ]
    .field [ .name pretty-print .type bool .optional .default true ]
    .field [ .name json-omit-missing-fields .type bool .optional .default true ]
    .field [ .name use-strict-parsing .type bool .optional .default false ]
    .field [ .name piq-frameless-output .type bool .optional .default false ]
    .field [ .name piq-frameless-input .type bool .optional .default false ]
    .field [ .name piq-relaxed-parsing .type bool .optional .default false ]
  ]
  .output [ .field [ .name data .type binary ] ]
  .error string
]

.function [ .name ping ]
`;

export interface AddPiqiInput {
  readonly format: DataFormat;
  readonly data: readonly Uint8Array[];
}

export interface ConvertInput {
  readonly "type-name": string;
  readonly data: Uint8Array;
  readonly "input-format": DataFormat;
  readonly "output-format": DataFormat;
  readonly "pretty-print"?: boolean;
  readonly "json-omit-missing-fields"?: boolean;
  readonly "use-strict-parsing"?: boolean;
  readonly "piq-frameless-output"?: boolean;
  readonly "piq-frameless-input"?: boolean;
  readonly "piq-relaxed-parsing"?: boolean;
}

/** Its methods and their fields are named as in the schema. */
export function toolsService(): Service {
  const [declared] = new PiqiLoader({ embeddedOnly: true }).loadText(SCHEMA, "piqi_tools.piqi").services;
  const { typeName, methods, specification } = declared!;
  const members = methods.map(({ name, kind, input, output, error }): [string, Service["methods"][string]] => [
    name,
    { name, kind, input: input && codecOf(input), output: output && codecOf(output), error: error && codecOf(error) },
  ]);
  return { typeName, methods: Object.fromEntries(members), specification: specification!().map(toBase64) };
}
