import { execFile } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { promisify } from "node:util";
import * as grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { ReflectionService } from "@grpc/reflection";
import { HealthImplementation, service as health } from "grpc-health-check";
import { descriptorSetOf } from "piqits/runtime/descriptors";
import { addReflection, createHandler } from "piqits/runtime/grpc";
import { FileDescriptorProto } from "piqits/runtime/wkt";
import { describe, expect, it, onTestFinished } from "vitest";
import { Bank } from "../gen/described/speed/account_piqi.js";
import { Mint } from "../gen/described/speed/acme/money_piqi.js";
import { Notes } from "../gen/speed/rpc_piqi.js";
import { direct } from "../services/grpc-support.js";
import { hex } from "../services/support.js";
import { ROOT } from "../support/protoc.js";

async function start(add = (server) => addReflection(server, Bank)) {
  const server = new grpc.Server();
  server.addService(
    ...createHandler(Bank, { openAccount: ({ pinCode }) => ({ balance: { cents: BigInt(pinCode) } }) }),
  );
  add(server);
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", grpc.ServerCredentials.createInsecure());
  onTestFinished(() => server.forceShutdown());
  return `127.0.0.1:${port}`;
}

/** Asks through the protocol's own schema, which @grpc/reflection ships. */
function asker(address, version) {
  const file = join(ROOT, `node_modules/@grpc/reflection/build/proto/grpc/reflection/${version}/reflection.proto`);
  const { ServerReflection } = grpc.loadPackageDefinition(loadSync(file)).grpc.reflection[version];
  const client = new ServerReflection(address, grpc.credentials.createInsecure(), direct);
  const call = client.ServerReflectionInfo().on("error", () => {});
  onTestFinished(() => client.close());
  return async (request) => (call.write(request), (await once(call, "data"))[0]);
}

const filesOf = ({ fileDescriptorResponse }) => fileDescriptorResponse.fileDescriptorProto;
const namesOf = (response) => filesOf(response).map((bytes) => FileDescriptorProto.parse(bytes).name);
const exact = descriptorSetOf(Bank).file.map((file) => hex(FileDescriptorProto.gen(file)));

describe.each(["v1", "v1alpha"])("reflection %s", (version) => {
  it("lets `buf curl` list and call the server with no schema", async () => {
    const url = `http://${await start()}`;
    const flags = ["--protocol", "grpc", "--http2-prior-knowledge", "--reflect-protocol", `grpc-${version}`];
    const curl = async (...args) =>
      (
        await promisify(execFile)(process.execPath, [
          join(ROOT, "node_modules/@bufbuild/buf/bin/buf"),
          "curl",
          ...flags,
          ...args,
        ])
      ).stdout;
    expect(await curl("--list-methods", url)).toBe("bank.Bank/OpenAccount\nbank.Bank/Watch\n");
    expect(JSON.parse(await curl("-d", '{"pinCode":"12"}', `${url}/bank.Bank/OpenAccount`))).toEqual({
      balance: { amount: "12" },
    });
  });

  it("gives a file with its imports and custom options, and each import once", async () => {
    const ask = asker(await start(), version);
    const first = await ask({ host: "h", fileContainingSymbol: "bank.Bank.Watch" });
    expect([first.validHost, first.originalRequest.fileContainingSymbol, namesOf(first)[0]]).toEqual([
      "h",
      "bank.Bank.Watch",
      "account.proto",
    ]);
    expect(filesOf(first).map(hex).sort()).toEqual(exact.toSorted());
    for (const symbol of ["bank.Account.pin_code", "bank.Account.Tier", "bank.Account.TIER_GOLD"]) {
      expect(namesOf(await ask({ fileContainingSymbol: symbol }))).toEqual(["account.proto"]);
    }
    expect(namesOf(await ask({ fileByFilename: "acme/money.proto" }))).toEqual(["acme/money.proto"]);
  });

  it("finds extensions, and answers for what it lacks", async () => {
    const ask = asker(await start(), version);
    const containingType = "google.protobuf.FieldOptions";
    expect(
      (await ask({ allExtensionNumbersOfType: containingType })).allExtensionNumbersResponse.extensionNumber,
    ).toEqual([50001, 50002]);
    expect(namesOf(await ask({ fileContainingExtension: { containingType, extensionNumber: 50001 } }))[0]).toBe(
      "acme/options.proto",
    );
    const unknown = [
      { fileByFilename: "x" },
      { fileContainingSymbol: "__proto__" },
      { allExtensionNumbersOfType: "x" },
      { fileContainingExtension: { containingType } },
    ];
    for (const request of unknown) expect((await ask(request)).errorResponse.errorCode).toBe(grpc.status.NOT_FOUND);
    expect((await ask({})).errorResponse.errorCode).toBe(grpc.status.INVALID_ARGUMENT);
  });
});

it("lists the services of every call, and stands beside a health check", async () => {
  const address = await start((server) => {
    for (const service of [Bank, Mint, Bank]) addReflection(server, service);
    new HealthImplementation({ "bank.Bank": "SERVING" }).addToServer(server);
  });
  expect((await asker(address, "v1")({ listServices: "" })).listServicesResponse.service).toEqual([
    { name: "bank.Bank" },
    { name: "acme.Mint" },
  ]);
  const client = new (grpc.makeGenericClientConstructor(health, ""))(
    address,
    grpc.credentials.createInsecure(),
    direct,
  );
  onTestFinished(() => client.close());
  expect(await promisify(client.check.bind(client))({ service: "bank.Bank" })).toEqual({ status: "SERVING" });
});

it("names the option for a service that has no descriptor", () => {
  expect(() => addReflection(new grpc.Server(), Notes)).toThrow("descriptors=true");
});

it("is ours because @grpc/reflection changes the descriptors", async () => {
  const fileDescriptorProtos = exact.map((text) => Buffer.from(text, "hex"));
  const ask = asker(
    await start((server) => new ReflectionService({ all: { fileDescriptorProtos } }).addToServer(server)),
    "v1",
  );
  const answer = await ask({ fileContainingSymbol: "bank.Bank" });
  expect([namesOf(answer).includes("acme/options.proto"), filesOf(answer)[0].includes("payments")]).toEqual([
    false,
    false,
  ]);
});
