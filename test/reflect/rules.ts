// The fixture with rules. validate.proto comes from the descriptor in protovalidate's package.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { create, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { file_buf_validate_validate } from "@bufbuild/protovalidate/gen/buf/validate/validate_pb.js";
import { ROOT } from "../support/protoc.js";
import { temporaryFolder } from "../support/temporary.js";
import { descriptorSet } from "./support.js";

const { proto, dependencies } = file_buf_validate_validate;
const file = [{ ...proto, dependency: dependencies.map((each) => each.proto.name) }];
const own = toBinary(FileDescriptorSetSchema, create(FileDescriptorSetSchema, { file }));
const imports = descriptorSet(join(ROOT, "node_modules/protoc/include"), file[0].dependency);

const path = join(temporaryFolder("piqits-rules-"), "validate.binpb");
writeFileSync(path, Buffer.concat([imports, own]));

export const RULES_SET = descriptorSet(
  join(ROOT, "test/fixtures/rules"),
  ["signup.proto"],
  `--descriptor_set_in=${path}`,
);
