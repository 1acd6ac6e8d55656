// The TMS9980A: a 9900 behind a byte-wide bus of 14 address lines, with 2048 CRU bits and four interrupt levels.
// Its instructions take the 9900's cycles and two more for each word that they move, which the memory map charges.
import { CONTROL_OPERATIONS } from './control-operations.ts';
import type { CpuModel, Operation } from './cpu.ts';
import { TMS9900 } from './tms9900.ts';

/** TI's table gives LIMI one more word of memory cycles than on the 9900. */
const limi: Operation = (cpu, opcode) => {
  cpu.tick += cpu.memory.waitsAt(cpu.pc);
  CONTROL_OPERATIONS.LIMI(cpu, opcode);
};

export const TMS9980A: CpuModel = {
  ...TMS9900,
  operations: TMS9900.operations.map((operation) => (operation === CONTROL_OPERATIONS.LIMI ? limi : operation)),
  lastCruBit: 0x7ff,
  fastPath: undefined,
};
