import { readFileSync } from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readListing } from '../../src/media/basic/listing.ts';
import { writeProgram } from '../../src/media/basic/program.ts';
import { diskOfFiles } from '../../src/media/disk/loose-files.ts';
import { DIS_VAR_80, recordFile } from '../../src/media/file/ti-file.ts';
import { launch, planLaunch, planUnits } from '../../src/session/launch.ts';
import { Session } from '../../src/session/session.ts';
import { analyse } from '../../src/web/workbench/project/analysis.ts';
import { exportProject, importProject, projectAround } from '../../src/web/workbench/project/archive.ts';
import { filesOnDisk } from '../../src/web/workbench/project/disk-sources.ts';
import { mapLine } from '../../src/web/workbench/project/line-map.ts';
import { productsOf } from '../../src/web/workbench/project/products.ts';
import { programFor } from '../../src/web/workbench/project/programs.ts';
import {
  checkedFileName,
  parseDefines,
  PROJECT_VERSION,
  type Project,
} from '../../src/web/workbench/project/project.ts';
import { EXAMPLE_PROJECTS, TEMPLATES } from '../../src/web/workbench/project/templates.ts';
import sample from './project-v1.json' with { type: 'json' };

type Contents = Record<string, string | Uint8Array>;

const { version, ...STORED } = sample as Project & { version: number };
const loose = (contents: Contents) =>
  Object.entries(contents).map(([name, content]) => ({
    name,
    bytes: typeof content === 'string' ? strToU8(content) : content,
  }));
const zipped = (contents: Contents) => [
  { name: 'game.zip', bytes: zipSync(Object.fromEntries(loose(contents).map(({ name, bytes }) => [name, bytes]))) },
];
const names = (files: readonly { name: string }[]) => files.map(({ name }) => name);
const analysed = (project: Project) => analyse(project, project.files[0].name);

describe('a stored project of version 1', () => {
  test('still assembles, with its symbols and its copied file', () => {
    expect(version).toBe(PROJECT_VERSION);
    const { diagnostics, assemblies } = analysed(STORED);
    expect(diagnostics).toEqual([]);
    expect(assemblies.map(({ files }) => files)).toEqual([['main.gpl', 'parts/wait']]);
  });

  test('opens from the zip that was exported of it', () => {
    const bytes = readFileSync(new URL('project-v1.zip', import.meta.url));
    expect(importProject([{ name: 'any.zip', bytes }])).toEqual(STORED);
  });

  test('comes back from its zip as it was, with data and breakpoints', () => {
    const project: Project = {
      ...STORED,
      files: [...STORED.files, { name: 'font', kind: 'data', content: Uint8Array.of(0, 255) }],
    };
    expect(importProject([{ name: 'any.zip', bytes: exportProject(project) }])).toEqual(project);
  });

  test('runs a source that stands alone only while that is open', () => {
    expect(names(programFor(STORED.files, 'parts/wait'))).toEqual(['main.gpl']);
    expect(names(programFor(STORED.files, 'apart.a99'))).toEqual(['apart.a99']);
  });
});

describe('importing', () => {
  test('finds the main source, drops the common folder, and gives includes their language', () => {
    const project = importProject(
      zipped({
        'game/src/a-equates': 'X EQU 1\n',
        'game/src/z.gpl': ' COPY "A-EQUATES"\n ST X,@>8300\n',
        'game/README': 'Hi',
      }),
    );
    expect(project.files.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
      'src/z.gpl gpl',
      'README text',
      'src/a-equates gpl',
    ]);
    expect(analysed(project).diagnostics).toEqual([]);
  });

  test('keeps the bytes of what BCOPY takes, even if they are text', () => {
    const project = importProject(loose({ 'a.a99': ' BCOPY "level.txt"\n', 'level.txt': 'A\r\n\xe9' }));
    expect([...analysed(project).assemblies[0].module.segments[0].bytes]).toEqual([...strToU8('A\r\n\xe9')]);
  });

  test('joins GPL with 9900 code, and modules that call each other, but not strangers', () => {
    const program = (contents: Contents) => names(analysed(importProject(loose(contents))).program);
    expect(program({ 'a.a99': ' RT\n', 'b.gpl': ' RTN\n' })).toEqual(['b.gpl', 'a.a99']);
    expect(
      program({
        'lib.a99': ' DEF WORK\nWORK NOP\n NOP\n NOP\n RT\n',
        'main.a99': ' REF WORK\n BL @WORK\n',
        'x.a99': ' RT\n',
      }),
    ).toEqual(['main.a99', 'lib.a99']);
  });

  test('reads a source however it was saved', () => {
    const text = '* caf\xe9\n RTN\n';
    const forms = [
      Buffer.from(`\ufeff${text}`),
      Buffer.from(text.replaceAll('\n', '\r\n') + '\x1a', 'latin1'),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
    ];
    expect(forms.map((bytes) => importProject([{ name: 'a.gpl', bytes }]).files[0].content)).toEqual([
      text,
      text,
      text,
    ]);
  });

  test('lets no name leave the project, or its zip', () => {
    const project = importProject(zipped({ '../../a.gpl': ' RTN\n', '/etc/b.txt': 'b', 'C:\\c.txt': 'c' }));
    expect(Object.keys(unzipSync(exportProject(project))).sort()).toEqual([
      'C_/c.txt',
      'a.gpl',
      'etc/b.txt',
      'ti99-project.json',
    ]);
    expect(checkedFileName(project, '../d.gpl')).toBe('d.gpl');
    expect(() => checkedFileName(project, 'A.GPL')).toThrow('already has a file a.gpl');
  });

  test.each([
    [{ 'notes.txt': 'Nothing here' }, /game\.zip.*holds no GPL, 9900 or BASIC source/],
    [{ 'a.gpl': ' RTN\n', 'ti99-project.json': '{' }, /game\.zip.*not JSON/],
    [{ 'a.gpl': ' RTN\n', 'ti99-project.json': '{"version":2}' }, /game\.zip.*version 2/],
  ])('refuses %o, naming the file and the cause', (contents, message) => {
    expect(() => importProject(zipped(contents))).toThrow(message);
  });

  test("passes over a manifest's fields that make no sense", () => {
    const manifest = {
      version: 1,
      name: 7,
      defines: '=',
      files: [null, { name: 'a.gpl', kind: 'toString', breakpoints: [{ line: -1 }] }],
    };
    expect(importProject(zipped({ 'a.gpl': ' RTN\n', 'ti99-project.json': JSON.stringify(manifest) }))).toEqual({
      name: 'game',
      defines: '',
      files: [{ name: 'a.gpl', kind: 'gpl', content: ' RTN\n' }],
    });
  });

  test('sources that copy each other are reported, not passed over', () => {
    const project = importProject(loose({ 'a.a99': ' COPY "b.a99"\n', 'b.a99': ' COPY "a.a99"\n' }));
    expect(analysed(project).diagnostics).toHaveLength(1);
  });
});

test("a disk's source comes with what it copies, and its BASIC programs as listings", () => {
  const source = (name: string, ...lines: string[]) =>
    recordFile(
      name,
      DIS_VAR_80,
      lines.map((line) => strToU8(line)),
    );
  const files = filesOnDisk(
    diskOfFiles('WORK', [
      writeProgram('', 'GAME', readListing('10 PRINT 1\n').program, 'program'),
      source('MAIN/S', 'START LI R0,SIZE', ' COPY "DSK2.EQU/S"', ' RT'),
      source('EQU/S', 'SIZE EQU 3'),
      source('OTHER', ' LI R0,1', ' RT'),
    ]),
  );
  const project = projectAround(
    files.find(({ name }) => name === 'MAIN_S')!,
    files,
  );
  expect(names(project.files)).toEqual(['MAIN_S', 'EQU_S']);
  expect(analysed(project).diagnostics).toEqual([]);
  expect(files).toContainEqual({ name: 'GAME', kind: 'basic', content: '10 PRINT 1\n' });
});

test('symbols are written as after -D', () => {
  expect(parseDefines('cart=0, DEBUG  TOP = >A000')).toEqual({ cart: 0, DEBUG: 1, TOP: 0xa000 });
  expect(() => parseDefines('A=B')).toThrow('"A=B" defines no symbol');
});

test('a line is followed through edits above it, below it and to itself', () => {
  const [before, after] = ['a\nb\nRT\nc\nRT\nd', 'new\na\nb\nRT\nnew too\nc\nRTWP\nd\nend'];
  expect([1, 3, 4, 5, 6].map((line) => mapLine(before, after, line))).toEqual([2, 4, 6, 7, 8]);
});

describe('templates', () => {
  const SHOWN = ['TYPE SOMETHING', 'HELLO FROM THE 9900', 'HELLO FROM 32K', '00099', 'HELLO FROM TI BASIC'];

  test.each([...TEMPLATES, ...EXAMPLE_PROJECTS])('$title has no problems', ({ project }) => {
    const { program, diagnostics } = analysed(project);
    expect(program[0]).toBe(project.files[0]);
    expect(diagnostics).toEqual([]);
  });

  test.each(TEMPLATES.map((template, index) => ({ ...template, shown: SHOWN[index] })))(
    '$title shows $shown, also from the file that it is downloaded as',
    ({ project, shown }) => {
      const analysis = analysed(project);
      const [{ name, content }] = analysis.program;
      const plan = analysis.listing
        ? planLaunch([{ kind: 'basic', name, bytes: strToU8(content) }])
        : planUnits(analysis.assemblies);
      const direct = new Session(plan.setup);
      plan.start(direct);
      const products = productsOf(analysis).map(({ make }) => launch([make()], analysis.listing ? {} : { menu: 2 }));
      expect(products).not.toEqual([]);
      for (const session of [direct, ...products]) {
        session.runFrames(90);
        expect(session.screenText()).toContain(shown);
      }
    },
  );
});
