import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { mapToLuts } from '../../src/core/map/map-to-luts.ts';
import { loadDesign } from '../../src/formats/load-design.ts';
import { readDesign } from '../../src/formats/read-design.ts';
import { writeBlif } from '../../src/formats/write-blif.ts';
import { edif, edifCell, edifInstance, edifNet } from '../support/edif-text.ts';
import { testNeeding } from '../support/needs.ts';
import { aigColumns, readText } from '../support/netlist-text.ts';
import { abcFindsEqual, scratchFolder, sharedPath } from '../support/outside.ts';

const SAME_CIRCUIT = {
  blif: '# größer\n.model t\n.inputs é b\n.outputs y\n.names é \\\nb y\n10 1\n.end\n',
  bench: '# größer\nINPUT(é)\nINPUT(b)\nOUTPUT(y)\nn = NOT(b)\ny = AND(é, n)\n',
  aag: 'aag 3 2 0 1 1\n2\n4\n6\n6 2 5\ni0 é\ni1 b\no0 y\nc\ngrößer\n',
  pla: '# größer\n.I 2\n.O 1\n.ilb é b\n10 1\n.E\n',
  edf: edif(
    '(comment "größer")',
    edifCell('LUT2', 'I0 I1', 'O'),
    edifCell(
      't',
      'e b',
      'y',
      edifInstance('u', 'LUT2', '(PROPERTY init (INTEGER 2))'),
      edifNet('e', 'e', 'u.I0'),
      edifNet('b', 'b', 'u.I1'),
      edifNet('y', 'y', 'u.O'),
    ),
  ).replace('(port e ', '(port (rename e "é") '),
  json: `{"modules": {"t": {"ports": {"é": {"direction": "input", "bits": [2]}, "b": {"direction": "input", "bits": [3]},
    "y": {"direction": "output", "bits": [4]}}, "cells": {"größer": {"type": "$_ANDNOT_", "connections": {"A": [2], "B": [3], "Y": [4]}}}}}}\n`,
};

const SAVED_FORMS: Record<string, (text: string) => Uint8Array> = {
  'UTF-8 with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16LE without a mark': (text) => Buffer.from(text, 'utf16le'),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  gzip: (text) => gzipSync(text),
  'gzip in two members': (text) => Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
  'blanks at the ends of lines': (text) => Buffer.from(text.replaceAll('\n', ' \n')),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'tabs and no final newline': (text) => Buffer.from(text.replaceAll(' ', '\t').trimEnd()),
};

test.each(Object.keys(SAVED_FORMS))('every text format is read as %s, whatever the file is called', async (form) => {
  for (const [extension, text] of Object.entries(SAME_CIRCUIT)) {
    for (const name of [`t.${extension}`, 'download', 'wrong.blif', 'wrong.v']) {
      const { aig } = await loadDesign({ name, bytes: SAVED_FORMS[form](text) });
      expect([aig.inputs, aigColumns(aig)]).toEqual([['é', 'b'], ['0100']]);
    }
  }
});

test.each([
  ['t.blif', '', /empty/],
  ['t.txt', 'Dear colleague,', /not a design/],
  ['t.blif', '<!DOCTYPE html>', /t.blif:1: .*neither a directive/],
  ['t.blif', 'PK\x03\x04', /compressed with zip/],
])('%s holding %j gets a sentence on what is wrong', (name, text, message) => {
  expect(() => readText(name, text)).toThrow(message);
});

for (const circuit of ['mcnc/tseng.blif', 'itc99/b12.blif', 'itc99/b12.bench', 'iscas85/c2670.bench', 'epfl/i2c.aig']) {
  testNeeding('shared', 'abc')(`ABC finds ${circuit} equal to what we read and write`, () => {
    const path = sharedPath('benchmarks', circuit);
    const design = readDesign(circuit, readFileSync(path));
    const written = join(scratchFolder(), 'written.blif');
    writeFileSync(written, writeBlif(design.luts ?? mapToLuts(design.aig, { lutSize: 4 })));
    expect(abcFindsEqual(path, written)).toBe(true);
  });
}
