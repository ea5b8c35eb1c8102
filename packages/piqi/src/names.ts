/** A module's name is repeated in each of its types, and both kinds of name in messages. */
export const MAX_NAME = 500;

const IDENTIFIER = /^[a-zA-Z][a-zA-Z0-9-]*$/;
const LOCAL_NAME = /^[a-zA-Z][\w.-]*$/;
const FOLDER = /^[\w.-]+$/;

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}

/** A valid name has no `..` and no leading `/`, so that it cannot lead out of the folder that it is looked up in. */
export function isModuleName(name: string): boolean {
  if (name.length > MAX_NAME) return false;
  const folders = name.split("/");
  return LOCAL_NAME.test(folders.pop()!) && folders.every((folder) => FOLDER.test(folder) && /[^.]/.test(folder));
}

/** What follows the last slash. */
export function localName(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}

/** The name of a module that lies beside `neighbour`. */
export function beside(neighbour: string, name: string): string {
  return neighbour.slice(0, neighbour.lastIndexOf("/") + 1) + name;
}

/** Module names that differ only in `-` and `_` name one module. */
export function moduleKey(name: string): string {
  return name.replaceAll("_", "-");
}

/** `shop.audit` extends `shop`. */
export function isExtensionModule(name: string): boolean {
  return localName(name).includes(".");
}

export function withoutExtension(path: string): string {
  return path.replace(/(\.proto)?\.piqi$/i, "");
}
