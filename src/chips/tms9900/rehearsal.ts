// A JavaScript engine compiles only the branches that it has seen taken, and starts again when it meets another. The fast
// path takes some 50 ms to compile, which is a thousand frames. So it is shown all its branches before any program runs.
import { SeededRandom } from '../../util/seeded-random.ts';
import { Cpu, type CpuModel } from './cpu.ts';
import { MemoryMap } from './memory-map.ts';

const RAM_WORDS = 0x4000;
const WORKSPACE = 0x100;
const ROUNDS = 1500;

const rehearsed = new WeakSet<CpuModel>();

/** Runs random instructions through a model's fast path, on a processor of their own. Only the first call does. */
export function rehearse(model: CpuModel): void {
  if (!model.fastPath || rehearsed.has(model)) return;
  rehearsed.add(model);
  const remap = (): void => memory.map(0, 0x100, 0, 'ram', 0);
  const memory: MemoryMap = new MemoryMap({ read: () => 0, write: remap, peek: () => 0 }, RAM_WORDS, 0);
  memory.map(0, 2 * RAM_WORDS, 0, 'ram', 0);
  // With two kinds of device the engine calls them all alike, and does not bet on the first that it meets.
  memory.mapDevices(0xc000, 0x4000, 0, { read: () => 1, write() {}, peek: () => 1 });
  const cpu = new Cpu(model, memory, { readCru: () => false, writeCru() {}, trap: () => false });
  const random = new SeededRandom(9900);
  cpu.wp = WORKSPACE;
  for (let round = 0; round < ROUNDS; round++) {
    // The opcodes below >1000 are many instructions in little room.
    memory.words[0] = random.below(round & 1 ? 0x10000 : 0x1000);
    memory.words[1 + (round & 2) / 2] = memory.words[WORKSPACE / 2 + (round & 15)] = random.below(0x10000);
    cpu.pc = 0;
    cpu.limit = cpu.tick + 1;
    model.fastPath(cpu);
  }
}
