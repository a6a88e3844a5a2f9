export const bytesOf = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer());
