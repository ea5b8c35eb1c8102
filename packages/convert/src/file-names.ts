/** A file's name without a last `.gz`. */
export function withoutGz(path: string): string {
  return path.replace(/\.gz$/i, "");
}
