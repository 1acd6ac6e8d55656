// Reads the statement that is being run. As on the console, the current token has already been fetched.
import { FIRST_TOKEN, Token } from '../media/basic/tokens.ts';
import { fail, incorrect } from './errors.ts';
import type { Memory } from './memory/memory.ts';
import { TOKEN } from './memory/pointers.ts';

export const END_OF_LINE = 0;

export class Reader {
  constructor(private readonly memory: Memory) {}

  get token(): number {
    return this.memory.guest.pad(TOKEN);
  }

  /** The address of the current token. */
  get position(): number {
    return this.memory.at.text - 1;
  }

  get atEnd(): boolean {
    return this.token === END_OF_LINE;
  }

  get atName(): boolean {
    return this.token !== END_OF_LINE && this.token < FIRST_TOKEN;
  }

  seek(address: number): void {
    const { at, guest } = this.memory;
    guest.setPad(TOKEN, this.memory.code(address));
    at.text = address + 1;
  }

  /** Moves on, and returns the token that was current. */
  next(): number {
    const { token } = this;
    this.seek(this.memory.at.text);
    return token;
  }

  /** Passes a token if it is the current one. */
  accept(token: number): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: number): void {
    if (!this.accept(token)) incorrect();
  }

  /** The console takes some finished statements for a number, and so for the wrong operand of a stray &. */
  refuseAmpersand(): void {
    if (this.token === Token['&']) fail('STRING-NUMBER MISMATCH');
  }

  name(): string {
    if (!this.atName) incorrect();
    let name = '';
    while (this.atName && name.length < 0xff) name += String.fromCharCode(this.next());
    return name;
  }

  /** The text of the quoted or unquoted string that is current. */
  literal(): string {
    const { at } = this.memory;
    const text = this.memory.codeText(at.text + 1, this.memory.code(at.text));
    this.seek(at.text + 1 + text.length);
    return text;
  }

  lineNumber(): number {
    this.expect(Token.lineNumber);
    return (this.next() << 8) | this.next();
  }

  /** Passes a token with whatever belongs to it. */
  skip(): void {
    if (this.token === Token.quoted || this.token === Token.unquoted) this.literal();
    else if (this.token === Token.lineNumber) this.lineNumber();
    else this.next();
  }

  /** Whether a token comes anywhere in the line after the current one. */
  sees(token: number): boolean {
    const { position } = this;
    if (!this.atEnd) this.skip();
    while (!this.atEnd && this.token !== token && this.position < position + 0xff) this.skip();
    const found = this.token === token;
    this.seek(position);
    return found;
  }

  /** Leaves the rest of the line unread. */
  abandon(): void {
    this.memory.guest.setPad(TOKEN, END_OF_LINE);
  }
}
