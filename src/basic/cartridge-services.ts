// What a cartridge's subprogram asks of TI BASIC, to read its arguments, give back results and report errors.
// Values pass in FAC: a number as itself, and a string or a variable as a description.
import { GPL_CALLER } from '../firmware/basic-support/routines.ts';
import type { NativeContext, NativeRoutines } from '../firmware/native-context.ts';
import { FAC, SUBROUTINE_STACK, VDP_COMMAND_COPY } from '../gpl/scratchpad.ts';
import { bytesOf } from '../media/bytes.ts';
import { type Basic, type Handlers, shell } from './basic.ts';
import { beginField } from './editor/line-editor.ts';
import { setUp } from './editor/prompt.ts';
import { BasicError, incorrect } from './errors.ts';
import { applyOperators, evaluate, placeIn } from './expression.ts';
import { Field, FileBlock } from './files/blocks.ts';
import { deviceError } from './files/devices.ts';
import { IN_GROM } from './memory/pointers.ts';
import { SymbolFlag } from './memory/symbols.ts';
import { ENTRY, Mark } from './memory/value-stack.ts';
import { CELLS, OFFSET } from './screen.ts';
import { initialState } from './state.ts';
import { resetStacks } from './stopping.ts';
import { asNumber, asString, type Value } from './values.ts';

/** The length of the string that is wanted, or was last made. */
const STRING_LENGTH = 0x830c;
/** The owner of a string that belongs to no variable. */
const TEMPORARY = 0x001c;
/** The block of the file that an I/O ERROR is about. */
const CURRENT_FILE = 0x8304;
const FIELD = { start: 0x8320, end: 0x832a, limit: 0x835e };
const DIGITS = { count: 0x8361, pointer: 0x8367, cycles: 7500 };
const ARG = 0x835c;
/** What the console takes to prepare for a program in GROM, beyond loading the fonts. */
const CONVERSION_CYCLES = 1_300_000;
const DISPLAY_ON = 0xe0;

function describe({ guest }: Basic, ...words: number[]): void {
  words.forEach((word, n) => guest.setPadWord(FAC + 2 * n, word));
}

function putInFac(basic: Basic, value: Value): void {
  if (typeof value !== 'string') return value.forEach((byte, n) => basic.guest.setPad(FAC + n, byte));
  basic.guest.setPadWord(STRING_LENGTH, value.length);
  describe(basic, TEMPORARY, Mark.string << 8, basic.strings.addressOf(value), value.length);
}

function valueAt({ guest, memory }: Basic, address: number): Value {
  if (guest.pad(address + 2) === Mark.string) return memory.text(guest.padWord(address + 4), guest.pad(address + 7));
  return Uint8Array.from({ length: ENTRY }, (_, n) => guest.pad(address + n));
}

/** PARSE is a task, as any expression must be that may ask a device for EOF. */
export function cartridgeTasks({ gpl }: NativeContext): Handlers<'parse' | 'leave' | 'fieldEntered'> {
  return {
    parse(basic, { level, returnTo }) {
      putInFac(basic, evaluate(basic, level));
      gpl.condition = false;
      gpl.jump(returnTo);
    },
    fieldEntered({ guest, state }, { start, end }) {
      state.entry = null;
      guest.setPadWord(FIELD.start, start);
      guest.setPadWord(FIELD.end, end);
      gpl.jump(gpl.pop());
    },
    leave({ guest }, { returnTo, stack }) {
      guest.setPad(IN_GROM, 0);
      guest.setPad(SUBROUTINE_STACK, stack);
      gpl.jump(returnTo);
    },
  };
}

/** `serve` does some work, and ends the program if that fails. */
export function cartridgeRoutines(
  basic: Basic,
  context: NativeContext,
  serve: (work: () => void) => void,
): NativeRoutines {
  const { gpl, guest, labels } = context;

  /** The message whose address follows the CALL. It has a length, and in a cartridge the screen's offset. */
  function takeMessage(): string {
    const caller = gpl.pop();
    const message = guest.gromWord(caller);
    gpl.jump(caller + 2);
    return String.fromCharCode(
      ...Array.from({ length: guest.grom(message) }, (_, n) => guest.grom(message + 1 + n)).map((code) =>
        code >= 0x80 ? code - OFFSET : code,
      ),
    );
  }

  const served = (work: () => void) => () => serve(work);
  return {
    rom: {
      GPL_PARSE() {
        basic.next({ do: 'parse', level: gpl.fetch(), returnTo: gpl.pc });
        gpl.jump(labels.grom.BASIC_STEP);
        gpl.leaveTo('NEXT_INSTRUCTION');
      },
      /** Goes on with the expression that begins with FAC. The level is at the address that RTNB then returns past. */
      GPL_CONT: served(() => {
        const caller = guest.padWord(guest.pad(SUBROUTINE_STACK));
        const level = caller < GPL_CALLER ? guest.byte(caller) : guest.grom(caller - GPL_CALLER);
        putInFac(basic, applyOperators(basic, valueAt(basic, FAC), level));
        gpl.leaveTo('GPL_RTNB');
      }),
      /** Runs from the current line if the flag says that a program runs, or else the statement at the text's pointer. */
      GPL_EXEC() {
        resetStacks(basic);
        if (!basic.running) basic.reader.seek(basic.at.text);
        basic.instead(basic.running ? { do: 'line', line: basic.at.line } : { do: 'statement' });
        gpl.jump(labels.grom.BASIC_STEP);
        gpl.leaveTo('NEXT_INSTRUCTION');
      },
      /** XML >13 finds the name at the current token. */
      BASIC_SYMBOL: served(() => describe(basic, basic.symbols.find(basic.reader.name()) || incorrect())),
      /** XML >14 reads its subscripts. A string is described by its place, a number by its entry and its place. */
      BASIC_SYMBOL_VALUE: served(() => {
        const entry = guest.padWord(FAC);
        if (basic.symbols.flags(entry) & SymbolFlag.function) incorrect();
        const { address, isString } = placeIn(basic, entry);
        if (isString)
          describe(basic, address, Mark.string << 8, guest.vdpWord(address), basic.strings.read(address).length);
        else describe(basic, entry, 0, address, 0);
      }),
      /** XML >15 gives the value in FAC to the variable that is described on the stack. */
      BASIC_ASSIGN: served(() => {
        const value = valueAt(basic, FAC);
        if (basic.at.stackTop <= basic.at.stackBase) incorrect();
        basic.stack.pop().forEach((byte, n) => guest.setPad(ARG + n, byte));
        if (guest.pad(ARG + 2) === Mark.string) basic.strings.assign(guest.padWord(ARG), asString(value));
        else guest.setVdpBytes(guest.padWord(ARG + 4), asNumber(value));
        basic.pace.spend('assign');
      }),
      BASIC_STACK_FULL: served(() => basic.strings.needStackRoom(0)),
    },
    grom: {
      GET_STRING_SPACE: served(() => basic.strings.allocate(guest.pad(STRING_LENGTH + 1))),
      /** Runs a program in GROM. The two words after the CALL are the first and the last byte of its line table. */
      BASIC_RUN_GROM() {
        const caller = gpl.pop();
        basic.state = { ...initialState(), caller: { returnTo: caller + 4, stack: guest.pad(SUBROUTINE_STACK) } };
        [basic.at.tableStart, basic.at.tableEnd] = [guest.gromWord(caller), guest.gromWord(caller + 2)];
        guest.setPad(IN_GROM, 0xff);
        resetStacks(basic);
        // What the cartridge has put on the screen stays there, in BASIC's codes.
        const shown = guest.vdpBytes(0, CELLS).map((code) => code + OFFSET);
        setUp(basic);
        guest.setVdpBytes(0, shown);
        context.owe(CONVERSION_CYCLES);
        guest.setVdpRegister(1, DISPLAY_ON);
        guest.setPad(VDP_COMMAND_COPY, DISPLAY_ON);
        basic.next(shell('BASIC_LOAD_FONTS'), { do: 'run', line: basic.lines.first });
        gpl.jump(labels.grom.BASIC_STEP);
      },
      BASIC_READ_FIELD() {
        beginField(basic, guest.padWord(FIELD.start), guest.padWord(FIELD.end), guest.padWord(FIELD.limit));
        gpl.jump(labels.grom.BASIC_STEP);
      },
      BASIC_DIGITS() {
        const digits = bytesOf(String(guest.padWord(ARG + 2)));
        const first = DIGITS.pointer - digits.length;
        for (const address of [ARG, ARG + 2]) guest.setPadWord(address, 0);
        digits.forEach((digit, n) => guest.setPad(first + n, digit));
        guest.setPad(DIGITS.count, digits.length);
        guest.setPad(DIGITS.pointer, first);
        context.owe(DIGITS.cycles * digits.length);
      },
      BASIC_WARNING: served(() => basic.warn(takeMessage())),
      BASIC_ERROR: served(() => {
        const message = takeMessage();
        if (message !== 'I/O ERROR') throw new BasicError(message);
        const block = new FileBlock(basic, guest.padWord(CURRENT_FILE));
        throw deviceError(block.byte(Field.operation), block.byte(Field.flags) >> 5);
      }),
    },
  };
}
