// The native parts of power-up, the menu, and the start of a program. roms/console/monitor.gpl has the rest.
import { FAC, KEY_CODE, SCRATCHPAD, VDP_STATUS, VDP_TOP } from '../gpl/scratchpad.ts';
import type { Guest } from '../machines/ti99/guest.ts';
import { type ListEntry, PROGRAM_LIST, gromEntries, romEntries } from './headers.ts';
import type { FirmwarePart } from './native-context.ts';

interface MenuEntry extends ListEntry {
  readonly inRom: boolean;
}

const CARTRIDGE_ROM = 0x6000;
const CARTRIDGE_GROM = 0x6000;
/** The word just above the empty subroutine stack, where a program finds its own address. */
const START_ADDRESS = 0x8380;
// Cartridges that translate the menu read these: the cell after the last entry, that entry's key, and their number.
const MENU_CELL = 0x8352;
const MENU_KEY = 0x8358;
const MENU_COUNT = 0x836c;
/** TI's menu leaves the start of the cartridge's GROM here, where a program with its patterns at 0 shows it. */
const HEADER_COPIES = [0x400, 0x420];
const HEADER_COPY_LENGTH = 30;
/** The frame flag, no fifth sprite and no coincidence. */
const QUIET_VDP_STATUS = 0x9f;
const FIRST_MENU_CELL = 7 * 32 + 4;
const ROOMY_MENU = 8;
const LONGEST_MENU = 16;
const FIRST_KEY = 0x31;
const MENU_WIDTH = 28;

/** The 9901's bits that power-up sets: both interrupts enabled, the alpha lock deselected and both tape motors on. */
const CRU_SET = [1, 2, 21, 22, 23];
const CRU_CLEARED = [0, 3, 16, 18, 19, 20, 24];
const COSTS = { powerUp: 1_200_000, reversal: 18_100, reversedByte: 410 };

/** The programs in the menu's order, which is the reverse of that in which the console finds them. */
function menuEntries(guest: Guest): MenuEntry[] {
  return [
    ...romEntries(guest, CARTRIDGE_ROM, PROGRAM_LIST).map((entry) => ({ ...entry, inRom: true })),
    ...gromEntries(guest, PROGRAM_LIST).map((entry) => ({ ...entry, inRom: false })),
  ]
    .reverse()
    .slice(0, LONGEST_MENU);
}

function clearPad(guest: Guest, from: number, to: number): void {
  for (let address = from; address < to; address++) guest.setPad(address, 0);
}

function clearVdp(guest: Guest, from: number, to: number): void {
  guest.setVdpBytes(from, new Uint8Array(Math.max(to - from, 0)));
}

function reversed(byte: number): number {
  let result = 0;
  for (let bit = 0; bit < 8; bit++) result |= ((byte >> bit) & 1) << (7 - bit);
  return result;
}

export const monitor: FirmwarePart = (context) => {
  const { gpl, guest } = context;
  return {
    grom: {
      CLEAR_MACHINE() {
        context.clearFault();
        for (const bit of CRU_CLEARED) guest.machine.writeCru(bit, false);
        for (const bit of CRU_SET) guest.machine.writeCru(bit, true);
        for (const silence of [0x9f, 0xbf, 0xdf, 0xff]) guest.machine.writeSound(silence);
        clearPad(guest, SCRATCHPAD, 0x83c0);
        clearPad(guest, 0x83c2, 0x83e0);
        clearVdp(guest, 0, 0x1000);
        context.owe(COSTS.powerUp);
      },
      LIST_PROGRAMS() {
        const entries = menuEntries(guest);
        const spacing = entries.length > ROOMY_MENU ? 32 : 64;
        entries.forEach(({ name }, index) => {
          const label = [...` FOR `].map((character) => character.charCodeAt(0));
          guest.setVdpBytes(
            FIRST_MENU_CELL + index * spacing,
            [FIRST_KEY + index, ...label, ...name].slice(0, MENU_WIDTH),
          );
        });
        guest.setPadWord(MENU_CELL, FIRST_MENU_CELL + entries.length * spacing);
        guest.setPad(MENU_KEY, FIRST_KEY + entries.length - 1);
        guest.setPad(MENU_COUNT, entries.length);
      },
      /** Sets COND if the key names an entry. */
      CHECK_CHOICE() {
        gpl.condition = menuEntries(guest)[guest.pad(KEY_CODE) - FIRST_KEY] !== undefined;
      },
      /** Gives a program the memory that it expects. Takes the key at >8300, and sets COND for a program in ROM. */
      PREPARE_PROGRAM() {
        const choice = guest.pad(SCRATCHPAD) - FIRST_KEY;
        const { address, inRom } = menuEntries(guest)[choice];
        clearVdp(guest, 0x300, 0x380);
        clearVdp(guest, 0x3a0, 0x800);
        clearVdp(guest, 0xb00, Math.min(guest.padWord(VDP_TOP), 0x3fff) + 1);
        const header = Array.from({ length: HEADER_COPY_LENGTH }, (_, at) => guest.grom(CARTRIDGE_GROM + at));
        for (const copy of HEADER_COPIES) guest.setVdpBytes(copy, header);
        clearPad(guest, SCRATCHPAD, VDP_TOP);
        clearPad(guest, 0x8376, 0x8379);
        clearPad(guest, 0x837c, 0x83c0);
        guest.setPad(KEY_CODE, choice);
        guest.setPad(VDP_STATUS, QUIET_VDP_STATUS);
        guest.setPadWord(START_ADDRESS, address);
        gpl.condition = inRom;
      },
      /** Mirrors as many bytes of VDP RAM as FAC+2 says, from the address in FAC. */
      REVERSE_BITS() {
        const address = guest.padWord(FAC);
        const count = guest.padWord(FAC + 2);
        guest.setVdpBytes(address, guest.vdpBytes(address, count).map(reversed));
        context.owe(COSTS.reversal + count * COSTS.reversedByte);
      },
    },
  };
};
