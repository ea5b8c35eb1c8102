/** A path prefix with a slash at its start and none at its end, or empty. */
export function normalPrefix(prefix: string): string {
  return prefix.split("/").reduce((path, part) => (part === "" ? path : `${path}/${part}`), "");
}
