// The TMS9900 itself, with the timings of TI's data book.
import { runCommonInstructions } from './common-instructions.ts';
import { CONTROL_OPERATIONS, illegalOperation } from './control-operations.ts';
import type { CpuModel, Operation } from './cpu.ts';
import { DATA_OPERATIONS } from './data-operations.ts';
import { INSTRUCTIONS, type Instruction, OPERAND_BITS } from './instructions.ts';

/** Builds a model's dispatch tables. The 9900 ignores the five low bits of the opcodes from >0200 to >03FF. */
export function decode(
  instructions: readonly Instruction[],
  behaviour: Record<string, Operation>,
  illegal: Operation,
): Pick<CpuModel, 'operations' | 'cycles'> {
  const operations = Array.from({ length: 0x1000 }, () => illegal);
  const cycles = new Uint8Array(0x1000);
  for (const instruction of instructions) {
    const { opcode } = instruction;
    const last = opcode | OPERAND_BITS[instruction.format] | (opcode >> 9 === 1 ? 0x1f : 0);
    operations.fill(behaviour[instruction.mnemonic], opcode >> 4, (last >> 4) + 1);
    cycles.fill(instruction.cycles, opcode >> 4, (last >> 4) + 1);
  }
  return { operations, cycles };
}

export const TMS9900: CpuModel = {
  ...decode(
    INSTRUCTIONS.filter(({ since }) => since === '9900'),
    { ...DATA_OPERATIONS, ...CONTROL_OPERATIONS },
    illegalOperation,
  ),
  addressing: { indirect: 4, incrementByte: 6, incrementWord: 8, symbolic: 8, indexed: 8 },
  interruptCycles: 22,
  resetCycles: 26,
  lastCruBit: 0xfff,
  fastPath: runCommonInstructions,
};
