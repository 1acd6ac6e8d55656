// The library's types, as `npm run build:types` emits them, are a promise. Adding to them is fine: run Vitest with `-u`.
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { quotedWords } from '../docs/markdown.ts';

const CONSUMER = resolve('tests/library/consumer.ts');

// As a strict user in Node would compile it, with neither the DOM's types nor Node's to lean on.
const program = ts.createProgram([CONSUMER], {
  strict: true,
  skipLibCheck: false,
  skipDefaultLibCheck: true,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2022.d.ts'],
  types: [],
  noEmit: true,
});
const checker = program.getTypeChecker();
const exported = checker.getExportsOfModule(
  checker.getSymbolAtLocation(program.getSourceFile(resolve('dist/types/index.d.ts'))!)!,
);

const isPrivate = (node: ts.Declaration) => (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0;

/** The declarations of the exports, and of every type of ours that they lead to. */
function reachable() {
  const found = new Set<ts.Declaration>();
  const follow = (symbol: ts.Symbol) => {
    const { declarations = [] } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of declarations) {
      const isOurs = declaration.getSourceFile().fileName.includes('/dist/types/');
      const isTopLevel = ts.isSourceFile(declaration.parent) || ts.isVariableDeclaration(declaration);
      if (!isOurs || !isTopLevel || found.has(declaration)) continue;
      found.add(declaration);
      visit(declaration);
    }
  };
  const visit = (node: ts.Node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) follow(symbol);
    ts.forEachChild(node, visit);
  };
  exported.forEach(follow);
  return [...found];
}

function print(declaration: ts.Declaration) {
  return ts
    .createPrinter({ removeComments: true })
    .printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/^ +private .*\n/gm, '');
}

test('a strict user compiles against the emitted types, which refer to nothing that was stripped', () => {
  const complaints = ts
    .getPreEmitDiagnostics(program)
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  expect(complaints).toEqual([]);
});

test('the exports, and all that their types lead to, are as promised', async () => {
  const declarations = reachable().map(print).sort().join('\n\n');
  expect(declarations).not.toMatch(/\bany\b/);
  const names = exported.map(({ name }) => name).sort();
  await expect(`${names.join('\n')}\n\n${declarations}\n`).toMatchFileSnapshot('surface.txt');
});

test('the manual names every export, every member of a class and every option', () => {
  const inLibrary = quotedWords('docs/library.md');
  expect(exported.map(({ name }) => name).filter((name) => !inLibrary.has(name))).toEqual([]);

  const inAny = quotedWords('docs/library.md', 'docs/testing.md', 'docs/debugger.md', 'docs/board.md');
  const members = reachable().flatMap((declaration) =>
    ts.isClassDeclaration(declaration) || ts.isInterfaceDeclaration(declaration)
      ? [...declaration.members].flatMap((member) =>
          member.name && !isPrivate(member) ? { owner: declaration.name!.text, name: member.name.getText() } : [],
        )
      : [],
  );
  expect(members.length).toBeGreaterThan(100);
  expect(members.filter(({ name }) => !inAny.has(name)).map(({ owner, name }) => `${owner}.${name}`)).toEqual([]);
});
