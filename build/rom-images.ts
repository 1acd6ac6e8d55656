import { existsSync, readFileSync, statSync } from 'node:fs';
import type { Plugin } from 'vite';
import type { Assembly } from '../src/toolchain/assembly.ts';
import { throwIfFailed } from '../src/toolchain/diagnostics.ts';
import { assembleGpl } from '../src/toolchain/gpl/assemble.ts';
import { assemble9900 } from '../src/toolchain/tms9900/assemble.ts';
import { hex } from '../src/util/hex.ts';

function readSource(path: string): Uint8Array | undefined {
  return existsSync(path) && statSync(path).isFile() ? readFileSync(path) : undefined;
}

/** The ranges that the source fills. Filling an address twice is an error: in a ROM, one routine has grown into another. */
function writtenRanges({ module, sourceMap, file }: Assembly): [number, number][] {
  const ranges: [number, number][] = [];
  for (const { address, bytes } of module.segments.toSorted((a, b) => a.address - b.address)) {
    const last = ranges.at(-1);
    if (last && address < last[1]) {
      const lines = sourceMap.filter((entry) => entry.address <= address && address < entry.address + entry.length);
      const [first = file, second = file] = lines.map((entry) => `${entry.file}:${entry.line}:1`);
      throw new Error(`${second}: error: ${hex(address)} is already filled by ${first}`);
    }
    if (last?.[1] === address) last[1] += bytes.length;
    else ranges.push([address, address + bytes.length]);
  }
  return ranges;
}

function imageModule(assembly: Assembly): string {
  const { segments, externals } = assembly.module;
  if (externals.length > 0) throw new Error(`${assembly.file}: error: a ROM cannot REF ${externals.join(', ')}`);
  const written = writtenRanges(assembly);
  const origin = written.at(0)?.[0] ?? 0;
  const bytes = Buffer.alloc((written.at(-1)?.[1] ?? 0) - origin);
  for (const segment of segments) bytes.set(segment.bytes, segment.address - origin);
  // A character for each byte, and none for the gaps: decoding base64 takes Node 20 longer than all else in the image.
  const pieces = written.map(([from, to]) => [from - origin, bytes.toString('latin1', from - origin, to - origin)]);
  const symbols = Object.fromEntries(assembly.symbols.map(({ name, value }) => [name, value]));
  return `function unpack(pieces) {
    const bytes = new Uint8Array(${bytes.length});
    for (const [start, text] of pieces) for (let at = 0; at < text.length; at++) bytes[start + at] = text.charCodeAt(at);
    return bytes;
  }
  export default {
    origin: ${origin},
    bytes: unpack(${JSON.stringify(pieces)}),
    symbols: ${JSON.stringify(symbols)},
    written: ${JSON.stringify(written)},
  };`;
}

/** Assembles a source that is imported as `x.gpl?rom` or `x.a99?NAME=VALUE&rom`. src/roms.d.ts describes the result. */
export function romImages(): Plugin {
  return {
    name: 'rom-images',
    enforce: 'pre',
    load(id) {
      const [path, query] = id.split('?');
      const parameters = new URLSearchParams(query);
      if (!parameters.has('rom')) return undefined;
      const defines = Object.fromEntries(
        [...parameters]
          .filter(([, value]) => value !== '')
          .map(([name, value]) => [name, Number(value.replace('>', '0x'))]),
      );
      const assemble = path.endsWith('.gpl') ? assembleGpl : assemble9900;
      const source = { name: path, content: readFileSync(path) };
      const assembly = assemble(source, { files: { read: readSource }, defines, syntax: 'xdt99', target: 'binary' });
      for (const file of assembly.files) this.addWatchFile(file);
      throwIfFailed(assembly);
      return { code: imageModule(assembly), map: null, moduleType: 'js' };
    },
  };
}
