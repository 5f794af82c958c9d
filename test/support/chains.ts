/** One path through any number of NAND gates, in each format: the worst case for a reader that recurses. */
import { edif, edifCell, edifInstance, edifNet } from './edif-text.ts';

/** Listed from the output back, so that every gate is read before its driver. */
const backwards = (count: number, statement: (i: number) => string, separator = '\n'): string =>
  Array.from({ length: count }, (_, i) => statement(count - 1 - i)).join(separator);

/** Gate `i` reads `n{i}` and one of two inputs in turn, so that no two gates fold into one. */
const side = (i: number): string => 'ab'[i % 2];

export const CHAINS: Readonly<Record<string, (gates: number) => string>> = {
  blif: (gates) =>
    `.model t\n.inputs a b n0\n.outputs n${gates}\n${backwards(gates, (i) => `.names n${i} ${side(i)} n${i + 1}\n11 0`)}\n.end\n`,
  bench: (gates) =>
    `INPUT(a)\nINPUT(b)\nINPUT(n0)\nOUTPUT(n${gates})\n${backwards(gates, (i) => `n${i + 1} = NAND(n${i}, ${side(i)})`)}\n`,
  aag: (gates) =>
    `aag ${gates + 3} 3 0 1 ${gates}\n2\n4\n6\n${2 * gates + 7}\n${backwards(gates, (i) => `${2 * i + 8} ${2 * i + (i ? 7 : 6)} ${2 + 2 * (i % 2)}`)}\n`,
  json(gates) {
    const cell = (i: number): string =>
      `"u${i}": {"type": "$_NAND_", "connections": {"A": [${i + 4}], "B": [${2 + (i % 2)}], "Y": [${i + 5}]}}`;
    const ports = { x: { direction: 'input', bits: [2, 3, 4] }, y: { direction: 'output', bits: [gates + 4] } };
    return `{"modules": {"t": {"ports": ${JSON.stringify(ports)}, "cells": {${backwards(gates, cell, ',\n')}}}}}`;
  },
  edf(gates) {
    const sideNet = (name: string): string =>
      `(net ${name} (joined (portRef ${name}) ${backwards(gates, (i) => (side(i) === name ? `(portRef B (instanceRef u${i}))` : ''))}))`;
    const path = backwards(gates + 1, (i) =>
      edifNet(`n${i}`, i > 0 ? `u${i - 1}.O` : 'x', i < gates ? `u${i}.A` : 'y'),
    );
    const instances = backwards(gates, (i) => edifInstance(`u${i}`, 'NAND'));
    return edif(edifCell('NAND', 'A B', 'O'), edifCell('t', 'a b x', 'y', instances, sideNet('a'), sideNet('b'), path));
  },
  v: (gates) =>
    `module t (input a, b, n0, output n${gates});\n${backwards(gates - 1, (i) => `wire n${i + 1};`)}\n${backwards(gates, (i) => `nand (n${i + 1}, n${i}, ${side(i)});`)}\nendmodule\n`,
  sv: (gates) =>
    `module t (input a, b, n0, output n${gates});\n${backwards(gates - 1, (i) => `wire n${i + 1};`)}\n${backwards(gates, (i) => `assign n${i + 1} = ~(n${i} & ${side(i)});`)}\nendmodule\n`,
};

/** The output for each value of a, b and the chain's start, as `aigColumns` lists it. */
export function chainColumn(gates: number): string {
  return Array.from({ length: 8 }, (_, address) => {
    let value = address >> 2;
    for (let i = 0; i < gates; i++) value = 1 ^ (value & (address >> (i % 2)) & 1);
    return value;
  }).join('');
}

/** A chain of modules with `t` at the top, each with `width` instances of the next. */
export const nested = (levels: number, width: number) => {
  const names = Array.from({ length: levels }, (_, level) => (level === 0 ? 't' : `m${level}`));
  const instances = (level: number): string[] =>
    level + 1 < levels ? Array.from({ length: width }, (_, i) => `u${i}`) : [];
  const json = names.map((name, level) => [
    name,
    { cells: Object.fromEntries(instances(level).map((each) => [each, { type: names[level + 1] }])) },
  ]);
  return {
    edf: edif(
      ...names.map((name, level) =>
        edifCell(
          name,
          'a',
          '',
          '(net a (joined (portRef a)))',
          ...instances(level).map((each) => edifInstance(each, names[level + 1])),
        ),
      ),
    ),
    json: JSON.stringify({ modules: Object.fromEntries(json) }),
    v: names
      .map(
        (name, level) =>
          `module ${name} (input a); ${instances(level)
            .map((each) => `${names[level + 1]} ${each} (a);`)
            .join(' ')} endmodule`,
      )
      .join('\n'),
  };
};
