// A program can hold several copies of the runtime: the ES module and the CommonJS one, or piqits and @piqits/runtime.
// What is recognised by its identity must be the same in all of them.

/** The first copy's value of this name. */
export function shared<T>(name: string, own: T): T {
  const key = Symbol.for(`piqits.${name}`);
  // This does nothing where the key is taken or the global object is frozen.
  Reflect.defineProperty(globalThis, key, { value: own });
  return (globalThis as Record<symbol, T>)[key] ?? own;
}

/** Makes `instanceof` true for the instances of every copy's class of this name. */
export function shareClass(name: string, own: { readonly prototype: object }): void {
  const brand = Symbol.for(`piqits.${name}`);
  Object.defineProperty(own.prototype, brand, { value: true });
  Object.defineProperty(own, Symbol.hasInstance, {
    value(this: object, value: unknown): boolean {
      // A subclass inherits this function, and keeps the usual meaning.
      return this === own ? brand in Object(value) : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}
