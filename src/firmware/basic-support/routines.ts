// The helpers in the console's ROM that BASIC interpreters in cartridges call. roms/console/basic-support.a99 says
// what each takes and gives.
import { FAC, SCRATCHPAD, SUBROUTINE_STACK } from '../../gpl/scratchpad.ts';
import type { FirmwarePart } from '../native-context.ts';
import { byteComparison, COMPARISON } from './status.ts';
import { findSymbol, SYMBOL_TABLE } from './symbols.ts';
import { BACK_POINTER, loadFac, popValue, pushValue } from './value-stack.ts';

const ERROR_CODE = 0x8322;
/** The address in GROM at which the interpreter in charge handles errors. */
const ERROR_HANDLER = 0x8326;
const PROGRAM_POINTER = 0x832c;
const TOKEN = 0x8342;
const PROGRAM_IN_GROM = 0x8389;
const STACK_EMPTY = 0x0403;
/** Marks an address on the subroutine stack as one in GROM. */
export const GPL_CALLER = 0x8000;

/** In cycles, without the RT. */
const COSTS = {
  readIndirectly: 150,
  read: 106,
  loadVariable: 480,
  writeOwner: 166,
  write: 152,
  loadRegisters: 96,
  saveToken: 22,
  saveStackPointer: 44,
  programByte: 664,
  gromProgramByte: 728,
  direct: 30,
  returnToBasic: 26,
  returnToGpl: 184,
  setCondition: 24,
};

export const basicSupport: FirmwarePart = ({ guest, gpl }) => {
  const { cpu } = guest;

  /** Steps R11 over the word after the call, and returns that word. */
  function takeArgument(): number {
    const address = guest.register(11);
    guest.setRegister(11, address + 2);
    return guest.word(address);
  }

  function findOrBranch(first: number): void {
    guest.charge(COSTS.direct);
    const otherwise = takeArgument();
    cpu.pc = (findSymbol(guest, first) ? guest.register(11) : otherwise) & 0xfffe;
  }

  function readVdp(address: number, cost: number): void {
    const byte = guest.vdp(address);
    guest.charge(cost);
    guest.setByte(cpu.register(1), byte);
    cpu.st = (cpu.st & ~COMPARISON) | (byteComparison(byte) << 8);
  }

  function writeVdpWord(address: number, cost: number): void {
    guest.charge(cost);
    guest.setRegister(1, address | 0x4000);
    guest.setVdpWord(address, guest.register(6));
  }

  function loadRegisters(cost: number): void {
    guest.charge(cost);
    guest.setRegister(8, guest.pad(TOKEN) << 8);
    guest.setRegister(9, SCRATCHPAD + guest.pad(SUBROUTINE_STACK));
  }

  /**
   * The top of the subroutine stack is a 9900 address, or with its top bit set a GPL one. Either stands just before
   * the place to go on from. For 9900 code the stack is popped in R9 alone.
   */
  function returnToBasic(): void {
    loadRegisters(COSTS.returnToBasic);
    const top = guest.register(9);
    const caller = guest.word(top);
    guest.setRegister(9, top - 2);
    if (caller < GPL_CALLER) {
      cpu.pc = (caller + 2) & 0xfffe;
      return;
    }
    guest.charge(COSTS.returnToGpl);
    saveStackPointer();
    gpl.jump(caller - GPL_CALLER + 1);
    gpl.leaveTo('CLEAR_CONDITION');
  }

  function saveStackPointer(): void {
    const offset = guest.register(9) - SCRATCHPAD;
    guest.charge(COSTS.saveStackPointer);
    guest.setRegister(9, offset);
    guest.setPad(SUBROUTINE_STACK, offset);
  }

  return {
    rom: {
      SET_CONDITION() {
        guest.charge(COSTS.setCondition);
        gpl.condition = true;
        gpl.leaveTo('NEXT_INSTRUCTION');
      },
      XML_FIND_SYMBOL() {
        gpl.condition = findSymbol(guest, guest.padWord(SYMBOL_TABLE));
      },
      FIND_SYMBOL: () => findOrBranch(guest.padWord(SYMBOL_TABLE)),
      FIND_SYMBOL_FROM_R4: () => findOrBranch(guest.register(4)),
      PUSH_VALUE() {
        if (!pushValue(guest)) gpl.leaveTo('BASIC_STACK_FULL');
      },
      POP_VALUE() {
        if (popValue(guest)) return;
        guest.setPadWord(ERROR_CODE, STACK_EMPTY);
        gpl.jump(guest.padWord(ERROR_HANDLER));
        gpl.leaveTo('CLEAR_CONDITION');
      },
      NEXT_PROGRAM_BYTE() {
        const address = guest.padWord(PROGRAM_POINTER);
        const inGrom = guest.pad(PROGRAM_IN_GROM) !== 0;
        guest.charge(inGrom ? COSTS.gromProgramByte : COSTS.programByte);
        gpl.borrowGrom();
        guest.setPad(TOKEN, inGrom ? guest.grom(address) : guest.vdp(address));
        guest.setPadWord(PROGRAM_POINTER, address + 1);
      },
      READ_VDP_INDIRECTLY() {
        guest.setRegister(3, guest.word(takeArgument()));
        readVdp(guest.register(3), COSTS.readIndirectly);
      },
      READ_VDP: () => readVdp(guest.register(3), COSTS.read),
      LOAD_VARIABLE() {
        guest.charge(COSTS.loadVariable);
        loadFac(guest, guest.padWord(FAC + 4));
      },
      WRITE_STRING_OWNER: () => writeVdpWord(guest.register(1) + BACK_POINTER, COSTS.writeOwner),
      WRITE_VDP_WORD: () => writeVdpWord(guest.register(1), COSTS.write),
      GPL_RTNB: returnToBasic,
      LOAD_INTERPRETER_REGISTERS: () => loadRegisters(COSTS.loadRegisters),
      SAVE_INTERPRETER_REGISTERS() {
        guest.charge(COSTS.saveToken);
        guest.setPad(TOKEN, guest.register(8) >> 8);
        saveStackPointer();
      },
      SAVE_STACK_POINTER: saveStackPointer,
    },
  };
};
