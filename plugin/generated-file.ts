export interface GeneratedFile {
  /** From the output folder, with forward slashes. */
  readonly path: string;
  readonly content: string;
}

export interface TypeScriptFile extends GeneratedFile {
  /** The content to transpile, which never imports a `.ts` file. */
  readonly forJavaScript: () => string;
}
