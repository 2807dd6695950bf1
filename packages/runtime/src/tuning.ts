/** Below this, a run ends before V8 optimises much. */
const LEAST_BYTES = 80_000;
/** Ten times V8's own. */
const BYTECODE_BEFORE_OPTIMISING = 660_000;

/**
 * A large schema makes hundreds of functions warm and few hot. Optimising them all takes more processor time than the
 * conversion itself. Chunks that load afterwards are compiled from source, since bytecode depends on the flags.
 */
export async function optimiseOnlyHotCode(inputBytes: number): Promise<void> {
  // Later versions have a cheaper compiler for warm code, and no such flag.
  if (inputBytes >= LEAST_BYTES && process.versions.node.startsWith("20."))
    (await import("node:v8")).setFlagsFromString(`--interrupt-budget=${BYTECODE_BEFORE_OPTIMISING}`);
}
