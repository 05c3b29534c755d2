/** All that a link carries. It stands after the #, so no server sees it. */
export interface Shared {
  source: string;
  expression: string;
  /** The export that is picked, or "" for the whole file. */
  picked: string;
}

const maxBytes = 1 << 20;

export async function encode(shared: Shared): Promise<string> {
  const packed = new Blob([JSON.stringify(shared)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Throws if the text is damaged, which the checksum of deflate shows. */
export async function decode(text: string): Promise<Shared> {
  const bytes = Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (character) => character.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, out) {
      if ((size += chunk.length) > maxBytes) throw new Error("too long");
      out.enqueue(chunk);
    },
  });
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
  const { source, expression, picked }: Record<string, unknown> = await new Response(unpacked).json();
  if (typeof source !== "string" || typeof expression !== "string" || typeof picked !== "string") throw new Error("not a program");
  return { source, expression, picked };
}
