/** Designs that Yosys and nextpnr have built, judged by IceStorm's tools and by Icarus. */
import { expect } from 'vitest';
import { readBackFile } from '../../../src/flow/read-back.ts';
import {
  type Check,
  checkCounts,
  checkPll,
  checkReadBack,
  checkRoundTrip,
  fileAt,
  partnerOf,
} from '../../support/ice40-checks.ts';
import { simulateBeside } from '../../support/ice40-judges.ts';
import { builtDesign, ICE40_DESIGNS } from '../../support/icestorm.ts';
import { testNeeding } from '../../support/needs.ts';

const withTools = testNeeding('yosys', 'nextpnr', 'icestorm', 'icarus');
const hold = ({ found, expected }: Check): void => expect(found).toEqual(expected);

for (const { name, part } of ICE40_DESIGNS) {
  withTools(
    `${name} on an ${part} is counted as by iceunpack, written as by icepack, and read back as its source`,
    async () => {
      const design = builtDesign(name);
      hold(await checkCounts(design, partnerOf(design)));
      hold(checkRoundTrip(design));
      hold(await checkReadBack(design));
    },
  );
}

// On the larger dies that tool is slow, and the benchmark runs it.
withTools('a PLL has the settings that icebox_vlog gives it', async () => hold(await checkPll(builtDesign('pll'))));

withTools('the simulation notices a wrong edge, and a wrong setting of a block that has no model', async () => {
  for (const [name, right, wrong] of [
    ['flops', 'negedge', 'posedge'],
    ['pll', ".DIVQ(3'b011)", ".DIVQ(3'b010)"],
    ['pads', /\.S0\(.*\)/, ".S0(1'b0)"],
  ] as const) {
    const design = builtDesign(name);
    const { text } = await readBackFile(fileAt(design.bin), { pcf: fileAt(design.pcf) });
    expect(simulateBeside(design, text.replace(right, wrong)).mismatches).toBeGreaterThan(0);
  }
});

withTools('without a PCF, the symbols of an .asc name the ports and the nets', async () => {
  const design = builtDesign('flops');
  const { text } = await readBackFile(fileAt(design.asc));
  expect(text).toContain("reg \\q[19]$SB_IO_OUT  = 1'b0;");
  expect(simulateBeside(design, text)).toEqual({ mismatches: 0, idleBits: 0 });
});

withTools('pull-ups, and their strength on a UP5K, are read back', async () => {
  const [pads, serial] = ['pads', 'serial'].map(builtDesign);
  const textOf = async ({ bin, pcf }: typeof pads) => (await readBackFile(fileAt(bin), { pcf: fileAt(pcf) })).text;
  expect((await textOf(pads)).match(/PULLUP\(1'b1\)\n.*\n.*/g)).toEqual([expect.stringContaining('(registered_in)')]);
  expect(await textOf(serial)).toMatch(/\(\* PULLUP_RESISTOR = "3P3K" \*\)\n\s*SB_IO[^;]*PACKAGE_PIN\(sda\)/);
});
