/** Copying goes by whole words, so it reads and writes up to this many bytes too far. */
export const SLACK = 8;

/** Encoded texts end to end, each after its length, so that one number locates a text. */
export class TextPool {
  view = new DataView(new ArrayBuffer(2 ** 16));
  /** No text is at 0, which therefore means "not made yet". */
  size = 4;

  add(text: Uint8Array): number {
    const at = this.size;
    this.size += 4 + text.length;
    if (this.size + SLACK > this.view.byteLength) {
      const grown = new Uint8Array(2 * this.size);
      grown.set(new Uint8Array(this.view.buffer));
      this.view = new DataView(grown.buffer);
    }
    this.view.setInt32(at, text.length, true);
    new Uint8Array(this.view.buffer).set(text, at + 4);
    return at;
  }
}
