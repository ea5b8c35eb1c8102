import type { Method, Service } from "#ir";
import type { Findings, Site } from "./findings.js";
import { siteOf } from "./members.js";
import type { CompareTypes } from "./fields.js";

const KIND_NAMES: Record<Method["kind"], string> = {
  unary: "a unary call",
  serverStream: "a server stream",
  clientStream: "a client stream",
  bidiStream: "a stream both ways",
};

export function compareServices(
  old: Service,
  now: Service,
  site: Site,
  findings: Findings,
  compareTypes: CompareTypes,
): void {
  // `to-proto` spells a function's name with underscores.
  const keyOf = ({ name }: Method): string => name.replaceAll("-", "_");
  const methods = new Map(now.methods.map((method) => [keyOf(method), method]));
  for (const before of old.methods) {
    const after = methods.get(keyOf(before));
    if (after === undefined) {
      const here = { ...site, subject: `${site.subject}.${before.name}` };
      findings.add(here, "removed", "the method was removed", (_, way) => way === "backward");
    } else compareMethods(before, after, siteOf(after, site), findings, compareTypes);
  }
}

function compareMethods(old: Method, now: Method, site: Site, findings: Findings, compareTypes: CompareTypes): void {
  if (old.kind !== now.kind)
    findings.add(site, "method_changed", `it was ${KIND_NAMES[old.kind]}, and is ${KIND_NAMES[now.kind]}`);
  // Callers go by it when they use GET, and when they retry.
  if (old.idempotency !== now.idempotency) {
    findings.add(
      site,
      "method_changed",
      `its idempotency changed from ${old.idempotency ?? "none"} to ${now.idempotency ?? "none"}`,
    );
  }
  for (const role of ["input", "output", "error"] as const) {
    const [before, after] = [old[role], now[role]];
    if (before && after) compareTypes(before, after, { ...site, subject: `${site.subject} (its ${role})` });
    // A new error type is an addition, as a new option is.
    else if (before || (after && role !== "error"))
      findings.add(site, "method_changed", `it ${after ? "now has an" : "no longer has an"} ${role}`);
  }
}
