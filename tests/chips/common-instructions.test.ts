import { expect, test } from 'vitest';
import { Cpu, NO_INTERRUPT } from '../../src/chips/tms9900/cpu.ts';
import { MemoryMap } from '../../src/chips/tms9900/memory-map.ts';
import { TMS9900 } from '../../src/chips/tms9900/tms9900.ts';
import { SeededRandom } from '../../src/util/seeded-random.ts';

const WORDS = 0x8000;
const EDGES = [0, 1, 2, 0x7f, 0x80, 0xff, 0x100, 0x7f00, 0x7fff, 0x8000, 0x8001, 0xff00, 0xfffe, 0xffff];

/** Fast and slow RAM, ROM, and devices that stall, interrupt and switch banks under the running program. */
function machine(model, contents) {
  const log = [];
  const bank = (value) => memory.map(0xa000, 0x2000, value & 1 ? 0x1000 : 0x5000, 'ram', value & 2);
  const device = (address, value) => {
    log.push(address, value, cpu.tick, cpu.pc);
    cpu.tick += address & 6;
    cpu.interruptLevel = (address & 0x3e) === 0 ? 1 : NO_INTERRUPT;
  };
  const memory = new MemoryMap(
    {
      read: (address) => (device(address, -1), (address * 31 + cpu.tick) & 0xffff),
      write: (address, value) => (device(address, value), bank(value)),
      peek: () => 0,
    },
    WORDS,
    0,
  );
  memory.words.set(contents);
  memory.map(0, 0x10000, 0, 'ram', 4);
  memory.map(0, 0x2000, 0, 'ram', 0);
  memory.map(0x6000, 0x2000, 0x3000, 'rom', 3);
  memory.mapDevices(0x8400, 0x1c00, 5);
  const cpu = new Cpu(model, memory, { readCru: (bit) => bit % 3 === 0, writeCru() {}, trap: () => false });
  return { cpu, memory, log };
}

test('the fast path makes the same accesses at the same ticks as the tables, and leaves the same state', () => {
  const random = new SeededRandom(9900);
  // Opcodes below >1000 are many instructions in little room, so they are drawn more often.
  const draws = [() => random.below(0x10000), () => random.below(0x2000), () => EDGES[random.below(EDGES.length)]];
  const contents = new Uint16Array(WORDS).map(() => draws[random.below(3)]());
  let fastCycles = 0;
  const fastPath = (cpu) => {
    fastCycles -= cpu.tick;
    TMS9900.fastPath(cpu);
    fastCycles += cpu.tick;
  };
  const fast = machine({ ...TMS9900, fastPath }, contents);
  const plain = machine({ ...TMS9900, fastPath: undefined }, contents);

  for (let round = 0; round < 40_000; round++) {
    const [pc, wp, st] = [0xfffe, 0xfffe, 0xfe0f].map((bits) => random.below(0x10000) & bits);
    const limit = 1 + random.below(400);
    const [got, wanted] = [fast, plain].map(({ cpu, memory, log }) => {
      if (round % 1000 === 0) memory.words.set(contents);
      cpu.restore({ pc, wp, st, tick: 0, idle: false, shielded: false, loadRequested: false });
      cpu.run(limit);
      return JSON.stringify([cpu.capture(), log.splice(0)]);
    });
    if (got !== wanted) expect(got, `round ${round}`).toBe(wanted);
    if (round % 1000 === 999)
      expect(Buffer.from(fast.memory.words.buffer).compare(Buffer.from(plain.memory.words.buffer))).toBe(0);
  }
  expect(fastCycles).toBeGreaterThan(3_000_000);
});
