import { FileError } from '../../util/errors.ts';
import { hex } from '../../util/hex.ts';
import { bytesOf, chunksOf, setWord, textOf } from '../bytes.ts';
import { isObjectCode } from '../file/host-file.ts';
import { decodeText } from '../text.ts';
import type { Definition, ObjectModule, Place } from './module.ts';
import { checksumOf, MODULE_NAME_LENGTH, NAME_LENGTH, RECORD_LENGTH, Tag } from './tagged-object.ts';

/** A file's bytes, or the records of a file on a disk. */
export type ObjectContent = Uint8Array | readonly Uint8Array[];

interface Run {
  readonly address: number;
  readonly relocatable: boolean;
  readonly words: number[];
  readonly relocations: Set<number>;
  readonly references: { offset: number; name: string }[];
}

/** The loader does not insist on the module's tag, and some tools leave it out. */
const BARE_START = /^[9A][0-9A-F]{4}[BC][0-9A-F]{4}[79A-CF]/;

export function looksLikeObject(content: ObjectContent): boolean {
  const first = content instanceof Uint8Array ? content : content.at(0);
  return first !== undefined && (isObjectCode(first) || BARE_START.test(decodeText(first.subarray(0, 64))));
}

function recordsOf(content: ObjectContent): string[] {
  if (!(content instanceof Uint8Array)) return content.map(textOf);
  // A compressed file's data may look like line ends.
  if (content[0] === Tag.compressedModule.charCodeAt(0)) return chunksOf(content, RECORD_LENGTH).map(textOf);
  const text = decodeText(content);
  if (text.slice(0, RECORD_LENGTH * 2).includes('\n')) return text.split('\n');
  return chunksOf(bytesOf(text), RECORD_LENGTH).map(textOf);
}

class ModuleReader {
  private name = '';
  private size = 0;
  private entry: Place | undefined;
  private readonly runs: Run[] = [];
  private readonly definitions: Definition[] = [];
  private readonly chains: Definition[] = [];
  private compressed = false;

  constructor(private readonly fail: (reason: string) => never) {}

  private moveTo(address: number, relocatable: boolean): Run {
    // A word always loads at an even address.
    const run = { address: address & ~1, relocatable, words: [], relocations: new Set<number>(), references: [] };
    this.runs.push(run);
    return run;
  }

  read(record: string): void {
    let at = 0;
    const take = (length: number): string => {
      if (at + length > record.length) this.fail('the record ends in the middle of a tag');
      return record.slice(at, (at += length));
    };
    while (at < record.length) {
      const tag = take(1);
      if (tag === Tag.endOfRecord) return;
      if (!/[0-9A-CG-I]/.test(tag) && tag !== Tag.compressedModule) {
        const shown = /[!-~]/.test(tag) ? tag : hex(tag.charCodeAt(0), 2);
        this.fail(`column ${at} holds the tag ${shown}, which the Editor/Assembler's loader does not know`);
      }
      if (tag === Tag.compressedModule) this.compressed = true;
      const digits = take(this.compressed ? 2 : 4);
      if (!this.compressed && !/^[0-9A-F]{4}$/i.test(digits)) this.fail(`column ${at - 3} should hold four hex digits`);
      const value = this.compressed ? (digits.charCodeAt(0) << 8) | digits.charCodeAt(1) : parseInt(digits, 16);
      const sum = tag === Tag.checksum && !this.compressed ? checksumOf(record.slice(0, at - 4)) : value;
      if (sum !== value) this.fail(`bad checksum: the record has ${hex(value)}, and should have ${hex(sum)}`);
      this.apply(tag, value, (length) => take(length).trim());
    }
  }

  private apply(tag: string, value: number, name: (length: number) => string): void {
    switch (tag) {
      case Tag.module:
      case Tag.compressedModule:
        this.size = value;
        this.name = name(MODULE_NAME_LENGTH);
        break;
      case Tag.absoluteEntry:
      case Tag.relocatableEntry:
        this.entry = { value, relocatable: tag === Tag.relocatableEntry };
        break;
      case Tag.relocatableReference:
      case Tag.absoluteReference:
        this.chains.push({ name: name(NAME_LENGTH), value, relocatable: tag === Tag.relocatableReference });
        break;
      case Tag.relocatableDefinition:
      case Tag.absoluteDefinition:
        this.definitions.push({ name: name(NAME_LENGTH), value, relocatable: tag === Tag.relocatableDefinition });
        break;
      case Tag.absoluteAddress:
      case Tag.relocatableAddress:
        this.moveTo(value, tag === Tag.relocatableAddress);
        break;
      case Tag.absoluteWord:
      case Tag.relocatableWord: {
        const run = this.runs.at(-1) ?? this.moveTo(0, true);
        if (run.address + run.words.length * 2 > 0xffff) this.fail('the record loads past address >FFFF');
        if (tag === Tag.relocatableWord) run.relocations.add(run.words.length * 2);
        run.words.push(value);
        break;
      }
      case Tag.relocatableDebugSymbol:
      case Tag.absoluteDebugSymbol:
        name(NAME_LENGTH);
        break;
      case Tag.segmentName:
        name(MODULE_NAME_LENGTH);
    }
  }

  /** A REF names the last word that needs the symbol. That word holds the address of the one before, down to 0. */
  private followChains(): void {
    const key = (address: number, relocatable: boolean): number => (address & ~1) + (relocatable ? 1 : 0);
    const holders = new Map<number, Run>();
    for (const run of this.runs) {
      run.words.forEach((_, index) => holders.set(key(run.address + index * 2, run.relocatable), run));
    }
    for (const chain of this.chains) {
      for (let { value, relocatable } = chain; value !== 0 || relocatable;) {
        const run = holders.get(key(value, relocatable));
        if (!run) this.fail(`the chain of references to ${chain.name} breaks at ${hex(value)}`);
        holders.delete(key(value, relocatable));
        const offset = (value & ~1) - run.address;
        run.references.push({ offset, name: chain.name });
        relocatable = run.relocations.delete(offset);
        value = run.words[offset / 2];
        run.words[offset / 2] = 0;
      }
    }
  }

  module(): ObjectModule {
    this.followChains();
    const segments = this.runs
      .filter(({ words }) => words.length > 0)
      .map(({ words, relocations, ...run }) => {
        const bytes = new Uint8Array(words.length * 2);
        words.forEach((word, index) => setWord(bytes, index * 2, word));
        return { ...run, bytes, relocations: [...relocations] };
      });
    const { name, size, definitions, entry } = this;
    return {
      name,
      size,
      segments,
      definitions,
      externals: [...new Set(this.chains.map((chain) => chain.name))],
      entry,
    };
  }
}

/**
 * Reads plain or compressed object code: bare records, lines of text, or the records of a DIS/FIX 80 file. Errors
 * count each record as a line.
 */
export function readObject(file: string, content: ObjectContent): ObjectModule {
  let number = 0;
  let closed = false;
  const reader = new ModuleReader((reason) => {
    throw new FileError(file, `${closed ? 'is object code, but' : `line ${number}:`} ${reason}`);
  });
  if (!looksLikeObject(content)) throw new FileError(file, 'is not tagged object code');
  for (const record of recordsOf(content)) {
    number++;
    closed = record.startsWith(Tag.endOfFile);
    if (closed) return reader.module();
    if (record.trim() !== '') reader.read(record);
  }
  throw new FileError(file, `is object code, but it is cut short: no closing record follows line ${number}`);
}
