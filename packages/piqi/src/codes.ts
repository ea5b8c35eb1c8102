import { hashCode } from "#runtime/known";
import { mapMembers, memberName, membersOf, placeOf, type MemberDecl, type Typedef } from "./declarations.js";
import { checkUnique, errorAt, type Reporter } from "./source.js";

const MAX_CODE = 2 ** 29 - 1;
/** Protobuf keeps these for itself. */
const RESERVED = { first: 19000, count: 1000 };

/** The wire codes of a type's members: those that it gives, or else their numbers in order. */
export function codesOf({ case: kind, value: type }: Typedef, reporter: Reporter): number[] {
  const members = membersOf(type);
  if (members.every(({ code }) => code === undefined)) {
    return members.map((_, i) => i + 1 + (kind !== "enum" && i + 1 >= RESERVED.first ? RESERVED.count : 0));
  }
  const lacking = members.find(({ code }) => code === undefined);
  if (lacking !== undefined) {
    throw errorAt(
      type.$place,
      `"${memberName(lacking)}" has no .code: in ${kind} "${type.name}", give one to all or to none`,
    );
  }
  const codePlace = (member: MemberDecl): ReturnType<typeof placeOf> => placeOf(member, "code");
  const seen = new Set<number>();
  for (const member of members) {
    const code = member.code!;
    if (kind === "enum") {
      if (seen.has(code))
        reporter.warn(codePlace(member), `duplicate code ${code}: it is read as the first option that has it`);
      seen.add(code);
    } else if (code < 1 || code > MAX_CODE || (code >= RESERVED.first && code < RESERVED.first + RESERVED.count)) {
      throw errorAt(codePlace(member), `code ${code} is out of range: use 1 to ${MAX_CODE}, but not 19000 to 19999`);
    }
  }
  if (kind !== "enum") checkUnique(members, "code", ({ code }) => code, codePlace);
  return members.map(({ code }) => code!);
}

/** A schema of Piqi itself derives its codes from names, so that extensions from many hands do not collide. */
export function withHashCodes(typedef: Typedef): Typedef {
  return mapMembers(typedef, (member) => ({ ...member, code: member.code ?? hashCode(memberName(member)) }));
}
