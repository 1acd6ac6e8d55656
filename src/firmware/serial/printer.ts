/** The paper runs out after some 4000 pages. */
const MOST_OUTPUT = 16 * 2 ** 20;

/** What programs have sent to PIO and RS232. */
export class Printer {
  /** @internal One character for each byte. Strings never change, so a snapshot shares it. */
  sent = '';

  /** The output, with every line ending in `\n`. */
  get text(): string {
    return this.sent.replace(/\r+\n?/g, '\n');
  }

  /** @internal The number of bytes sent, which tells cheaply whether there is more. */
  get length(): number {
    return this.sent.length;
  }

  /** @internal */
  get isOutOfPaper(): boolean {
    return this.sent.length > MOST_OUTPUT;
  }

  /** Tears off the paper. */
  clear(): void {
    this.sent = '';
  }
}
