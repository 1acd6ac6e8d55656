// The places in the scratchpad that GPL and the console's services give a meaning.

export const SCRATCHPAD = 0x8300;
/** The floating-point accumulator. Many services take their arguments here. */
export const FAC = 0x834a;
export const VDP_TOP = 0x8370;
/** Both stack pointers are offsets from >8300, and point at the top entry. */
export const DATA_STACK = 0x8372;
export const SUBROUTINE_STACK = 0x8373;
export const KEY_UNIT = 0x8374;
export const KEY_CODE = 0x8375;
export const JOYSTICK_Y = 0x8376;
export const JOYSTICK_X = 0x8377;
export const RANDOM = 0x8378;
export const TIMER = 0x8379;
export const MOVING_SPRITES = 0x837a;
export const VDP_STATUS = 0x837b;
export const STATUS = 0x837c;
export const CHARACTER_BUFFER = 0x837d;
export const ROW = 0x837e;
export const COLUMN = 0x837f;

export const SEED = 0x83c0;
export const INTERRUPT_FLAGS = 0x83c2;
export const INTERRUPT_HOOK = 0x83c4;
export const SOUND_LIST = 0x83cc;
export const SOUND_COUNTDOWN = 0x83ce;
export const VDP_COMMAND_COPY = 0x83d4;
export const SCREEN_TIMEOUT = 0x83d6;
/** The low byte of R5, where each instruction leaves a mark. Sprite motion takes its top four bits for a fraction. */
export const MARK = 0x83eb;
/** The low byte of R9, where TI's interpreter leaves odds and ends. Its top bit becomes the carry of a later CZ. */
export const LEFTOVER = 0x83f3;
export const GROM_BASE = 0x83fa;
export const TIMER_STEP = 0x83fc;
export const SYSTEM_FLAGS = 0x83fd;

// The bits of the status byte.
export const HIGH = 0x80;
export const GREATER = 0x40;
export const CONDITION = 0x20;
export const CARRY = 0x10;
export const OVERFLOW = 0x08;
export const PARITY = 0x04;

// The bits of the system flags.
export const SOUND_IN_VDP = 0x01;
export const MULTICOLOR = 0x02;
export const VDP_16K = 0x08;
export const TIMER_INTERRUPTS = 0x20;

/** The address of a register of the interpreter's workspace. */
export function gplRegister(number: number): number {
  return 0x83e0 + 2 * number;
}
