import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { convert, type ConvertFlags } from '../../src/cli/convert.ts';
import { bytesOf } from '../../src/media/bytes.ts';
import { readLoadFile, textFormatOf, writeLoadFile } from '../../src/media/load-formats/load-formats.ts';
import { runsOf } from '../../src/media/load-formats/load-image.ts';
import { LAMP_RECORDS } from './boards.ts';

const folder = mkdtempSync(join(tmpdir(), 'ti99-convert-'));
const path = (name: string) => join(folder, name);
afterAll(() => rmSync(folder, { recursive: true }));

function converted(input: string | Uint8Array, flags: Omit<ConvertFlags, 'output'>) {
  writeFileSync(path('in'), input);
  convert(path('in'), { ...flags, output: path('out') });
  return readFileSync(path('out'));
}

/** The bytes >02 >E0 >10 at >1040, which is also the entry point. */
const SAMPLES = {
  intel: ':0310400002E010BB\n:0400000500001040A7\n:00000001FF\n',
  motorola: 'S0030000FC\nS106104002E010B7\nS9031040AC\n',
  tektronix: '/1040030802E01011\n/10400005\n',
};
const HEX_FORMATS = ['intel', 'motorola', 'tektronix'] as const;

test.each(HEX_FORMATS)('%s is written from each of the others, however that was saved', (format) => {
  for (const sample of Object.values(SAMPLES)) {
    const untidy = `\ufeff${sample.toLowerCase().replaceAll('\n', ' \r\n\r\n')}\x1a`;
    const punched = `${'\0'.repeat(40)}${sample.replaceAll('\n', '\r\n\0\0')}`;
    for (const input of [sample, untidy, punched, Buffer.from(untidy, 'utf16le')]) {
      expect(converted(input, { format }).toString()).toBe(SAMPLES[format]);
    }
  }
});

test.each(HEX_FORMATS)('a bad checksum in %s is reported with its line', (format) => {
  const line = format === 'motorola' ? 4 : 3;
  expect(() => converted(`\n\n${SAMPLES[format].replace('02E0', '02E1')}`, { format })).toThrow(
    `line ${line}: bad checksum`,
  );
});

test.each([
  [':0310400002E010BB\n', 'cut short'],
  [':0310400002E0BB\n', 'line 1: the record is shorter'],
  ['S106104002E010B7\nS1061040O2E010B7\n', 'line 2: "O" is not a hex digit'],
  ['S106104002E010B7\nS5030002FA\n', 'should have 2 data records'],
  ['/1040030802E01011\n//STOP\n', 'abort record'],
  ['BNNNNNNPNF\nBNNNNPNF\n', 'line 2: BNNNNPNF is not'],
  ['', 'holds no data'],
  ['START LI R1,5\n JMP START\n', 'is a source'],
])('%j is refused', (text, reason) => {
  expect(() => converted(text, { format: 'binary' })).toThrow(reason);
});

test.each(HEX_FORMATS)('any blocks come back from %s', (format) => {
  const address = fc.integer({ min: 0xfe00, max: format === 'tektronix' ? 0xff00 : 0x10100 });
  const block = fc.record({ address, bytes: fc.uint8Array({ minLength: 1, maxLength: 80, size: 'max' }) });
  const property = fc.property(fc.array(block, { minLength: 1 }), (blocks) => {
    const file = { name: 'a', bytes: writeLoadFile('a', { blocks }, format, 0) };
    expect(runsOf(readLoadFile(file, textFormatOf(file)!, 0).blocks)).toEqual(runsOf(blocks));
  });
  fc.assert(property, { seed: 9902, numRuns: 30 });
});

test('BNPF spells each byte from its highest bit, and is read in words of 8 or 16', () => {
  expect(converted(Uint8Array.of(0x02, 0xe0), { format: 'bnpf' }).toString()).toBe('BNNNNNNPNF BPPPNNNNNF\n$\n');
  expect([...converted('0 BNNNNNNPNPPPNNNNNF BPPPPPPPPF\n$\n', { format: 'binary' })]).toEqual([2, 0xe0, 0xff]);
});

test("a program's words and entry point survive every format with addresses", () => {
  const words = '02e01100020c17000203c3501d0306a0121a1e0306a0121a10f9c103060416fe045b';
  let file = Buffer.from(bytesOf(LAMP_RECORDS));
  for (const format of [...HEX_FORMATS, 'object'] as const) file = converted(file, { format });
  expect(file.toString()).toContain('11200');
  expect(converted(file, { format: 'binary' }).toString('hex')).toBe(words);
  expect(() => converted(LAMP_RECORDS.replace('B1E03', 'B1E04'), { format: 'intel' })).toThrow('line 2: bad checksum');
});

test('relocatable records move to a base, with their gaps filled', () => {
  const records = '00010TABLE   A0000C000CB00077F9F0F\nA000CB0460C00027FCA4F\n:\n';
  const bytes = converted(records, { format: 'binary', base: 0x2000, fill: 0xff });
  expect(bytes.toString('hex')).toBe('200c0007ffffffffffffffff04602002');
});

test('a record whose checksum follows tag 8 is not checked', () => {
  expect(converted('00004ANY     A0000B1234B567880000F\n:\n', { format: 'binary' }).toString('hex')).toBe('12345678');
});

test('a split puts even bytes in the high EPROM at half their addresses, and a join undoes it', () => {
  writeFileSync(path('in'), Uint8Array.of(1, 2, 3, 4));
  convert(path('in'), { format: 'tektronix', base: 0x2000, split: true, output: path('rom.tek') });
  expect(['high', 'low'].map((half) => readFileSync(path(`rom.${half}.tek`), 'utf8').split('\n')[0])).toEqual([
    '/10000203010304',
    '/10000203020406',
  ]);
  const whole = converted(readFileSync(path('rom.high.tek')), { format: 'tektronix', join: path('rom.low.tek') });
  expect(whole.toString()).toContain('/20000406010203040A');
});
