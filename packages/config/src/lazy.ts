/** Makes the value on first use, so that importing a module connects to nothing. */
export function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/**
 * Like `lazy`, but one value for the whole process. Next.js loads a module once per bundle and
 * again on every hot reload, which would otherwise open a connection pool each time.
 */
export function lazyPerProcess<Value>(name: string, make: () => Value): () => Value {
  const shared = globalThis as Record<symbol, Value | undefined>;
  const key = Symbol.for(`roster.${name}`);
  return () => {
    shared[key] ??= make();
    return shared[key];
  };
}
