import { statSync } from "node:fs";
import { SourceError } from "#ir";
import { show } from "#runtime/core";

export function isHttp(address: string): boolean {
  return /^https?:\/\//i.test(address);
}

/** Parts `SERVER/FUNCTION` at its last slash. A URL's query stays with the server. */
export function splitFunction(address: string): { server: string; name: string } {
  const end = isHttp(address) ? address.search(/[?#]|$/) : address.length;
  const path = address.slice(0, end).replace(/\/$/, "");
  const slash = path.lastIndexOf("/");
  const name = path.slice(slash + 1);
  if (slash < (isHttp(address) ? address.indexOf("//") + 2 : 1) || !/^[a-z][\w-]*$/i.test(name)) {
    throw new SourceError(
      `no function is named in ${show(address)}: write SERVER/FUNCTION, or list the functions with -h`,
    );
  }
  return { server: path.slice(0, slash) + address.slice(end), name };
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * A program and its arguments: the path of a file as it stands, or else words, which quotes can hold together.
 * Nothing else is special, so `$`, `;`, `*` and `\` reach the program as they are.
 */
export function commandOf(text: string): [program: string, ...args: string[]] {
  if (isFile(text)) return [text];
  const words: string[] = [];
  let word: string | undefined;
  let quote: string | undefined;
  for (const char of `${text} `) {
    if (quote === undefined && /\s/.test(char)) {
      if (word !== undefined) words.push(word);
      word = undefined;
      continue;
    }
    word ??= "";
    if (char === quote) quote = undefined;
    else if (quote === undefined && (char === '"' || char === "'")) quote = char;
    else word += char;
  }
  if (quote !== undefined) throw new SourceError(`a quote is left open in ${show(text)}`);
  const [program, ...args] = words;
  if (!program) throw new SourceError("expected an HTTP URL or a program");
  return [program, ...args];
}
