// Downloads and compiles a WebAssembly module. The modules are stored gzipped and unpacked here, so
// that the download is small even from a server that compresses nothing.

const GZIP_FIRST_BYTE = 0x1f;

/**
 * @param {string | URL} address
 * @param {(bytes: number) => void} [onProgress] Is told how many bytes have arrived so far.
 * @returns {Promise<WebAssembly.Module>}
 */
export async function loadModule(address, onProgress) {
  const response = await fetch(address);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const reader = response.body.getReader();
  let next = await reader.read();
  // Some servers mark a .gz file as compressed for the journey, and the browser then unpacks it.
  const isPacked = next.value?.[0] === GZIP_FIRST_BYTE;
  let bytes = 0;
  const arriving = new ReadableStream({
    async pull(stream) {
      if (next.done) return stream.close();
      bytes += next.value.length;
      onProgress?.(bytes);
      stream.enqueue(next.value);
      next = await reader.read();
    },
  });
  const body = isPacked ? arriving.pipeThrough(new DecompressionStream("gzip")) : arriving;
  return WebAssembly.compileStreaming(new Response(body, { headers: { "Content-Type": "application/wasm" } }));
}
