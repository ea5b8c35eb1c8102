/** Node's UTF-8 routines, which work on any `Uint8Array` and cost less to call than the standard ones. */
interface NativeUtf8 {
  utf8Slice?: (this: Uint8Array, start: number, end: number) => string;
  utf8Write?: (this: Uint8Array, text: string, start: number, room: number) => number;
}

export const native: NativeUtf8 = /*@__PURE__*/ (() =>
  (globalThis as { Buffer?: { prototype: NativeUtf8 } }).Buffer?.prototype ?? {})();
