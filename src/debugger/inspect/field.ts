import { hex } from '../../util/hex.ts';

/** One line of an inspector, which the console, the page and the debug adapter each show in their own way. */
export interface Field {
  readonly name: string;
  readonly value: string;
  /** What the value means. */
  readonly note?: string | undefined;
  /** The expression that reads it, and that changes it when assigned to. */
  readonly expression?: string | undefined;
}

export function memoryField(
  name: string,
  space: string,
  address: number,
  size: number,
  value: number,
  note?: string,
): Field {
  return { name, value: hex(value, 2 * size), note, expression: `${space}${size === 2 ? '16' : ''}[${hex(address)}]` };
}

/** The names of the bits that are set, counting down from `topBit`. */
export function flagNames(value: number, topBit: number, names: readonly string[]): string {
  return names.filter((_, index) => (value & (topBit >> index)) !== 0).join(' ');
}
