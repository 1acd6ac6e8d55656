// The status register. Bytes are compared and added in the high half of a word, as the processor does it.

export const LOGICAL_GREATER = 0x8000;
const ARITHMETIC_GREATER = 0x4000;
export const EQUAL = 0x2000;
export const CARRY = 0x1000;
export const OVERFLOW = 0x0800;
export const ODD_PARITY = 0x0400;
export const XOP_ACTIVE = 0x0200;
/** The 9995's ST10, which lets an overflow interrupt. */
export const OVERFLOW_ENABLE = 0x0020;
export const INTERRUPT_MASK = 0x000f;
/** An interrupt clears ST7 to ST11, which only the 9995 has, and sets the mask anew. */
export const KEPT_BY_TRAPS = 0xfe00;

export const COMPARISON = LOGICAL_GREATER | ARITHMETIC_GREATER | EQUAL;
export const ARITHMETIC = COMPARISON | CARRY | OVERFLOW;

/** L>, A> and EQ for a word compared with zero. */
export function againstZero(value: number): number {
  return value === 0 ? EQUAL : value < 0x8000 ? LOGICAL_GREATER | ARITHMETIC_GREATER : LOGICAL_GREATER;
}

/** L>, A> and EQ for one word compared with another. */
export function compared(left: number, right: number): number {
  if (left === right) return EQUAL;
  return (left > right ? LOGICAL_GREATER : 0) | (left << 16 > right << 16 ? ARITHMETIC_GREATER : 0);
}

/** OP for a byte. >6996 lists the parities of the sixteen nybbles. */
export function parity(byte: number): number {
  return ((0x6996 >> ((byte ^ (byte >> 4)) & 15)) & 1) << 10;
}

/** The five arithmetic bits for `left + right`. */
export function added(left: number, right: number): number {
  const sum = left + right;
  return againstZero(sum & 0xffff) | ((sum >> 4) & CARRY) | ((((left ^ sum) & (right ^ sum)) >> 4) & OVERFLOW);
}

/** The five arithmetic bits for `left - right`. Carry means that nothing was borrowed. */
export function subtracted(left: number, right: number): number {
  const difference = left - right;
  const overflow = (((left ^ right) & (left ^ difference)) >> 4) & OVERFLOW;
  return againstZero(difference & 0xffff) | ((~difference >> 4) & CARRY) | overflow;
}

/** Whether each jump is taken, given the status register. */
export const JUMP_CONDITIONS: Record<string, (st: number) => boolean> = {
  JMP: () => true,
  JEQ: (st) => (st & EQUAL) !== 0,
  JNE: (st) => (st & EQUAL) === 0,
  JGT: (st) => (st & ARITHMETIC_GREATER) !== 0,
  JLT: (st) => (st & (ARITHMETIC_GREATER | EQUAL)) === 0,
  JH: (st) => (st & (LOGICAL_GREATER | EQUAL)) === LOGICAL_GREATER,
  JLE: (st) => (st & (LOGICAL_GREATER | EQUAL)) !== LOGICAL_GREATER,
  JHE: (st) => (st & (LOGICAL_GREATER | EQUAL)) !== 0,
  JL: (st) => (st & (LOGICAL_GREATER | EQUAL)) === 0,
  JOC: (st) => (st & CARRY) !== 0,
  JNC: (st) => (st & CARRY) === 0,
  JNO: (st) => (st & OVERFLOW) === 0,
  JOP: (st) => (st & ODD_PARITY) !== 0,
};
