// What page.js uses of today's browsers, and the library of TypeScript 4.8 lacks.
declare var DecompressionStream: new (format: "deflate") => TransformStream<Uint8Array, Uint8Array>;
