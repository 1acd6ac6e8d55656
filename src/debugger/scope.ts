// What the names in an expression mean.
import { nearestName } from '../toolchain/front/problems.ts';
import { UsageError } from '../util/errors.ts';
import { hex } from '../util/hex.ts';
import type { Language } from '../toolchain/assembly.ts';
import type { Scope, Value } from './expression.ts';
import type { Symbols } from './symbols.ts';
import { type MemoryName, type MemoryView, peekWord, type Target } from './target.ts';

/** The memories that an expression can index, and the bytes that each gives. */
export const INDEXED: Readonly<Record<string, readonly [MemoryName, size: number]>> = {
  cpu: ['cpu', 1],
  vdp: ['vdp', 1],
  grom: ['grom', 1],
  cpu16: ['cpu', 2],
  vdp16: ['vdp', 2],
  grom16: ['grom', 2],
  vr: ['vdp-register', 1],
};

/** A value as `print` shows it. Small negative numbers are in two's complement. */
export function formatValue(value: number): string {
  if (!Number.isInteger(value)) return String(value);
  if (value >= 0) return hex(value);
  return value >= -0x10000 ? hex(value & 0xffff) : `-${hex(-value)}`;
}

export function memoryOf(target: Target, name: MemoryName): MemoryView {
  const memory = target.memories[name];
  if (!memory) throw new UsageError(`this machine has no ${name} memory`);
  return memory;
}

/** Changes all of the bytes, or none of them if one cannot be changed. */
export function storeBytes(memory: MemoryView, address: number, bytes: ArrayLike<number>): void {
  const addresses = Array.from(bytes, (_, offset) => (address + offset) % memory.size);
  const fixed = addresses.find((at) => !memory.poke(at, memory.peek(at)));
  if (fixed !== undefined) throw new UsageError(`the byte at ${hex(fixed)} cannot be changed`);
  addresses.forEach((at, offset) => memory.poke(at, bytes[offset] & 0xff));
}

function cell(memory: MemoryView, size: number, address: () => number): Value {
  const at = (): number => address() & (memory.size - 1);
  return {
    get: () => (size === 1 ? memory.peek(at()) : peekWord(memory, at())),
    set: (value) => storeBytes(memory, at(), size === 1 ? [value] : [value >> 8, value]),
  };
}

export function registersOf(target: Target): Map<string, Value> {
  const { cpu, gpl } = target;
  const registers = new Map<string, Value>([
    ['pc', { get: () => cpu.pc, set: (value) => (cpu.pc = value & 0xfffe) }],
    ['wp', { get: () => cpu.wp, set: (value) => (cpu.wp = value & 0xfffe) }],
    ['st', { get: () => cpu.st, set: (value) => (cpu.st = value & 0xffff) }],
    ['frame', { get: () => target.frame }],
    ['cycles', { get: () => target.cycles }],
  ]);
  if (gpl) registers.set('gpc', { get: () => gpl.pc, set: (value) => (gpl.pc = value & 0xffff) });
  for (let number = 0; number < 16; number++) {
    registers.set(
      `r${number}`,
      cell(memoryOf(target, 'cpu'), 2, () => cpu.register(number)),
    );
  }
  return registers;
}

/** `line`, or a numeric variable of the BASIC program, which is 0 until the program has run. */
function basicValue({ basic }: Target, name: string): Value | undefined {
  if (!basic) return undefined;
  const find = (): number | string | undefined =>
    basic.variables().find((variable) => variable.name === name && variable.limits.length === 0)?.values[0];
  const isInProgram = basic.program().some(({ text }) => text.split(/[^\w$@]+/).includes(name));
  if (!name.endsWith('$') && (isInProgram || find() !== undefined)) return { get: () => Number(find() ?? 0) };
  return name === 'LINE' ? { get: () => basic.line ?? 0 } : undefined;
}

/** `language` settles which program's label a name means; `extra` adds names, which are in lower case. */
export function machineScope(
  target: Target,
  symbols: Symbols,
  language: Language | undefined,
  extra: Readonly<Record<string, Value>> = {},
): Scope {
  const own = new Map([...registersOf(target), ...Object.entries(extra)]);
  return {
    name(name, labelOnly) {
      const register = labelOnly ? undefined : own.get(name.toLowerCase());
      if (register) return register;
      const symbol = symbols.find(name, language);
      if (symbol) return { get: () => symbol.value };
      if (name.toLowerCase() === 'bank') return { get: () => target.bankAt(0x7000) ?? 0 };
      const ofBasic = basicValue(target, name.toUpperCase());
      if (ofBasic) return ofBasic;
      if (Object.hasOwn(INDEXED, name.toLowerCase())) return `expected an address, as in ${name}[>8300]`;
      const nearest =
        nearestName(
          name.toUpperCase(),
          symbols.all.map((known) => known.name),
        ) ?? nearestName(name.toLowerCase(), own.keys());
      return `there is no label or register "${name}"${nearest ? `; did you mean ${nearest}?` : ''}`;
    },
    indexed(name, address) {
      const names = Object.keys(INDEXED).filter((known) => target.memories[INDEXED[known][0]]);
      if (!names.includes(name.toLowerCase())) return `there is no memory "${name}": there are ${names.join(', ')}`;
      const [space, size] = INDEXED[name.toLowerCase()];
      return cell(memoryOf(target, space), size, () => address.get());
    },
  };
}
