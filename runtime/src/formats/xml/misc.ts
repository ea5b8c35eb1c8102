// The markup that holds no data. It is checked all the same: a fault in it may mean that data was swallowed.
import { Fault } from "../../values/fault.js";
import { checkCharacters, isName } from "./chars.js";

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

const SPACE = "[ \\t\\r\\n]";

function quoted(pattern: string): string {
  return `(?:"(?:${pattern})"|'(?:${pattern})')`;
}

function setting(name: string, pattern: string): string {
  return `${SPACE}+${name}${SPACE}*=${SPACE}*${quoted(pattern)}`;
}

const DECLARATION_BODY = /*@__PURE__*/ (() =>
  new RegExp(
    `^xml${setting("version", "1\\.\\d+")}(?:${setting("encoding", "[A-Za-z][\\w.-]*")})?` +
      `(?:${setting("standalone", "yes|no")})?${SPACE}*$`,
  ))();

/** No literal may hold `>`, so that a stream's splitter finds the same end. */
const DOCTYPE_BODY = /*@__PURE__*/ (() => {
  const id = "[-\\w \\r\\n()+,./:=?;!*#@$%";
  const source = `(?:SYSTEM|PUBLIC${SPACE}+(?:"${id}']*"|'${id}]*'))${SPACE}+(?:"[^"]*"|'[^']*')`;
  return new RegExp(`^${SPACE}+([^ \\t\\r\\n]+)(?:${SPACE}+${source})?${SPACE}*$`);
})();

/** In each of these, `body` is what stands inside the markup, and `at` is where it begins in the input. */
export function checkComment(body: string, at: number): void {
  const dashes = `${checkCharacters(body, at)}-`.indexOf("--");
  if (dashes >= 0) throw new Fault('a comment cannot hold "--"', at + dashes);
}

export function checkInstruction(body: string, at: number, beforeRoot: boolean): void {
  const [target] = checkCharacters(body, at).split(/[ \t\r\n]/, 1) as [string];
  if (!isName(target)) throw new Fault("a processing instruction must begin with a name", at);
  if (target.toLowerCase() !== "xml") return;
  if (!beforeRoot) throw new Fault("an XML declaration must stand before its document", at - 2);
  if (!DECLARATION_BODY.test(body)) throw new Fault(`expected an XML declaration such as ${DECLARATION}`, at - 2);
}

export function checkDoctype(body: string, at: number): void {
  if (isName(DOCTYPE_BODY.exec(checkCharacters(body, at))?.[1] ?? "")) return;
  const reason = body.includes("[")
    ? "a DOCTYPE with declarations is not supported: entities are never expanded"
    : "this DOCTYPE is not well formed";
  throw new Fault(reason, at - "<!DOCTYPE".length);
}
