/** A configuration as files for other tools. */

import { FramewiseError } from '../core/support/errors.ts';
import { checkedValues } from '../devices/fabric/bits/checked-values.ts';
import type { Configuration } from '../devices/fabric/bits/configuration.ts';
import { readBack } from '../devices/fabric/bits/read-back.ts';
import { fabricOf } from '../devices/fabric/fabric.ts';
import { writeFabricVerilog } from '../devices/fabric/formats/write-fabric-verilog.ts';
import { writeFasm } from '../devices/fabric/formats/write-fasm.ts';
import { writePlace } from '../devices/fabric/formats/write-place.ts';
import { writeTopVerilog } from '../devices/fabric/formats/write-top-verilog.ts';
import { type TestbenchOptions, writeTestbench } from '../formats/testbench/write-testbench.ts';
import { writeBlif } from '../formats/write-blif.ts';
import { writeVerilog } from '../formats/write-verilog.ts';
import { EXPORT_FILES, EXPORT_FORMATS, type ExportFormat } from './export-formats.ts';
import type { DesignFile } from './reports.ts';

/** The Verilog of a fabric takes up to 25 characters for each switch and bit, and JavaScript's longest string has 2^29. */
const MAX_VERILOG_SIZE = 15_000_000;

/** The text of each file, by its name. An illegal configuration is refused: a loop in it would hang a simulator. */
export function exportConfiguration(
  configuration: Configuration,
  format: ExportFormat,
  testbench: TestbenchOptions = {},
): Record<string, string> {
  const fabric = fabricOf(configuration.fabric);
  const values = checkedValues(fabric, configuration);
  const named = (...texts: string[]) => Object.fromEntries(texts.map((text, i) => [EXPORT_FILES[format][i], text]));
  switch (format) {
    case 'verilog': {
      const size = fabric.graph.routingSwitchCount + fabric.layout.bitCount;
      if (size > MAX_VERILOG_SIZE)
        throw new FramewiseError(
          `the fabric has ${size} switches and bits; the limit for Verilog is ${MAX_VERILOG_SIZE}`,
        );
      return named(writeFabricVerilog(fabric), writeTopVerilog(configuration));
    }
    case 'fasm':
      return named(writeFasm(fabric, values, configuration.labels));
    case 'blif':
      return named(writeBlif(readBack(configuration)));
    case 'netlist-verilog':
      return named(writeVerilog(readBack(configuration)));
    case 'place':
      return named(writePlace(configuration));
    case 'testbench':
      return named(writeTestbench(readBack(configuration), testbench));
    default:
      throw new FramewiseError(
        `There is no format “${format satisfies never}”: choose from ${EXPORT_FORMATS.join(', ')}.`,
      );
  }
}

/** What a testbench needs to know of a Verilog design. */
export function testbenchSource(design: DesignFile, assumptions: readonly string[] | undefined): TestbenchOptions {
  const { name, bytes, sources = [], top, parameters, defines } = design;
  return { files: [{ name, bytes }, ...sources], top, parameters, defines, assumptions };
}
