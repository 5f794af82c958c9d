import { expect, test } from 'vitest';
import type { DieName } from '../../../src/devices/ice40/chip/dies.ts';
import { dieNamed } from '../../../src/devices/ice40/chip/dies.ts';
import { loadChipdb } from '../../../src/devices/ice40/chip/load-chipdb.ts';
import { pinoutOf } from '../../../src/devices/ice40/pins/pinout.ts';
import { readPcf } from '../../../src/devices/ice40/pins/read-pcf.ts';
import { declarePads } from '../../../src/devices/ice40/verilog/ports.ts';
import { VerilogScope } from '../../../src/formats/verilog-names.ts';

const pcf = (text: string) => readPcf('b.pcf', Buffer.from(text));

test('a PCF is read as boards ship it, and as iCEcube2 writes it', () => {
  const { pins, frequencies, notes } = pcf(
    [
      '\ufeff# 12 MHz',
      'set_io -nowarn CLK 35  # the oscillator',
      'set_io --warn-no-port led[0]\tB5',
      'set_io -pullup yes -pullup_resistor 10K sda 23',
      'set_io scl 25 -pullup no -io_std SB_LVCMOS',
      '',
      'set_frequency CLK 12.5',
      'set_location cell 1 2 3',
    ].join('\r\n'),
  );
  expect(pins).toEqual([
    { port: 'CLK', pin: '35', line: 2, isOptional: true },
    { port: 'led[0]', pin: 'B5', line: 3, isOptional: true },
    { port: 'sda', pin: '23', line: 4, isOptional: false, pullUp: true, pullUpResistor: '10K' },
    { port: 'scl', pin: '25', line: 5, isOptional: false, pullUp: false },
  ]);
  expect(frequencies).toEqual([{ net: 'CLK', megahertz: 12.5, line: 7 }]);
  expect(notes).toEqual(['b.pcf:5: "-io_std" is ignored.', 'b.pcf:8: "set_location" is ignored.']);
});

test.each([
  ['set_io clk', 'b.pcf:1: expected set_io PORT PIN'],
  ['\nset_io a 1 -pullup', 'b.pcf:2: -pullup takes yes or no'],
  ['set_io a 1\nset_io a 2', 'b.pcf:2: "a" is on pin "1" already, by line 1'],
  ['set_frequency clk fast', 'expected set_frequency NET MEGAHERTZ'],
  ['LOCATE COMP "clk" SITE "G2";', 'not a PCF'],
])('%j is refused', (text, message) => {
  expect(() => pcf(text)).toThrow(message);
});

/** For a bitstream that uses these pins of this package. */
async function pinout(die: DieName, real: string, pins: string[], given: string | undefined, text?: string) {
  const chipdb = await loadChipdb(dieNamed(die));
  const used = pins.map((pin) => chipdb.packages[real][pin]);
  return pinoutOf(chipdb, used, given, text === undefined ? undefined : pcf(text));
}

test('the PCF and the pads in use tell the package, also where two have the same pin names', async () => {
  const text = 'set_io clk 21\nset_io led 99';
  expect((await pinout('1k', 'tq144', ['21', '99'], undefined, text)).package).toBe('tq144');
  expect((await pinout('1k', 'vq100', ['21', '99'], undefined, text)).package).toBe('vq100');
  expect((await pinout('8k', 'tq144:4k', ['21'], 'TQ144')).package).toBe('tq144:4k');
  await expect(pinout('1k', 'tq144', [], undefined, 'set_io a Z9')).rejects.toThrow(/no package .* give --package/);
});

test('a wrong package is refused, and pins that the PCF or the package lacks are noted', async () => {
  await expect(pinout('1k', 'tq144', [], 'sg48')).rejects.toThrow(/no package "sg48"; it has .*tq144/);
  await expect(pinout('1k', 'tq144', ['1', '2'], 'swg16tr')).rejects.toThrow('is not for a swg16tr');
  await expect(pinout('1k', 'tq144', [], 'tq144', 'set_io a B5')).rejects.toThrow('b.pcf:1: a tq144 has none of these');
  const { notes } = await pinout('1k', 'tq144', ['21', '99'], 'tq144', 'set_io clk 21\nset_io x 5');
  expect(notes).toEqual([
    expect.stringContaining('no pins "5"'),
    expect.stringContaining('does not name the pins "99"'),
  ]);
});

test('bits are gathered into buses despite gaps and mixed directions, and odd names are escaped', () => {
  const names = {
    'led[4]': 'output',
    'led[1]': 'output',
    'io[0]': 'input',
    'io[1]': 'output',
    'a.b': 'input',
    reg: 'input',
  } as const;
  const ports = Object.entries(names).map(([name, direction], pad) => ({ pad, name, direction, pin: undefined }));
  expect(declarePads(new VerilogScope(), ports).lines).toEqual([
    '  output wire [4:1] led,',
    '  inout wire [1:0] io,',
    '  input wire \\a.b ,',
    '  input wire \\reg ',
  ]);
});
