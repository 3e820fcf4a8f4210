/** Copying goes four words at a time, so it reads and writes up to this many bytes too far. */
export const SLACK = 16;

/** Encoded texts end to end, each after its length, so that one number locates a text. */
export class TextPool {
  private bytes = new Uint8Array(2 ** 16);
  view = new DataView(this.bytes.buffer);
  /** No text is at 0, which therefore means "not made yet". */
  size = 4;

  add(text: Uint8Array): number {
    const at = this.size;
    this.size += 4 + text.length;
    if (this.size + SLACK > this.view.byteLength) {
      const grown = new Uint8Array(2 * this.size);
      grown.set(this.bytes);
      this.bytes = grown;
      this.view = new DataView(grown.buffer);
    }
    this.view.setInt32(at, text.length, true);
    this.bytes.set(text, at + 4);
    return at;
  }
}
