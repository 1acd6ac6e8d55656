// The recipe of docs/testing.md, on its own program and on the examples.
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { addressOf, callRoutine } from '../../src/session/call-routine.ts';
import { launch } from '../../src/session/launch.ts';
import { fileIn } from '../docs/markdown.ts';

const files = { read: (path: string) => (existsSync(path) ? readFileSync(path) : undefined) };
const load = (name: string) => launch([{ name, bytes: readFileSync(name) }], { files });
const score = () => launch([fileIn('docs/testing.md', 'score.a99')]);

test('a routine is called alone, its cycles are counted, and the program goes on', () => {
  const ti = score();
  ti.waitForText('SCORE 0');
  const { registers, cycles } = callRoutine(ti, 'DIGIT', { registers: { 1: 7 }, workspace: 0x8300 });
  expect(registers[1]).toBe(0x3700);
  // AI 14, SWPB 10 and B *R11 12, and 4 wait states for each of the four words that are fetched from the 32K.
  expect(cycles).toBe(52);
  ti.press('SPACE');
  expect(ti.screenText()).toContain('SCORE 1');
});

test('a routine is called through its vector, with memory set first', () => {
  const ti = score();
  ti.waitForText('SCORE 0');
  callRoutine(ti, 0x2110, { by: 'blwp', registers: { 0: 64, 1: 0xb000, 2: 2 }, memory: { 0xb000: [72, 73] } });
  expect(ti.screenText().split('\n')[2]).toBe('HI');
});

test('a routine that does not return fails the test', () => {
  expect(() => callRoutine(score(), 'START', { frames: 3 })).toThrow('START did not return within 3 frames');
});

test('the Hello example, from its source, shows the key that is pressed and changes colour', () => {
  const ti = load('roms/examples/hello.gpl');
  ti.waitForText('Hello, world!');
  ti.runFrames(10);
  ti.press('K');
  expect([ti.screenText().split('\n')[17].trim(), ti.dump('cpu')[addressOf(ti, 'COLOUR')]]).toEqual(['K', 8]);
});

test("Pearl Diver's NUMBER, a GPL routine, prints ten times a word as six digits", () => {
  const ti = load('roms/examples/pearl-diver.gpl');
  ti.waitForText('PRESS FIRE');
  const { cycles } = callRoutine(ti, 'NUMBER', { memory: { TEMP: [0x04, 0xd2], PLACE: [0, 23 * 8] } });
  expect(ti.screenText()).toContain('012340');
  // Thirty-odd GPL instructions, at some hundreds of cycles each.
  expect(cycles).toBeGreaterThan(10_000);
  expect(cycles).toBeLessThan(100_000);
});
