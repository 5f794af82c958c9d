/** Writes the files to download. */

import type { Configuration } from '../../src/devices/fabric/bits/configuration.ts';
import { writeArchitecture } from '../../src/devices/fabric/formats/architecture-json.ts';
import { writeConfiguration } from '../../src/devices/fabric/formats/configuration-text.ts';
import { writePatch } from '../../src/devices/fabric/formats/patch-text.ts';
import { exportConfiguration, testbenchSource } from '../../src/flow/export.ts';
import type { ExportFormat } from '../../src/flow/export-formats.ts';
import { reportCsv } from '../../src/flow/presentation/report-csv.ts';
import { reportHtml } from '../../src/flow/presentation/report-html.ts';
import { resultFiles } from '../../src/flow/presentation/result-files.ts';
import { nameInZip, zip } from '../../src/flow/presentation/zip.ts';
import type { Comparison, DesignFile } from '../../src/flow/reports.ts';
import { isVerilog } from '../../src/formats/recognize.ts';
import { transferArrays } from './browser.ts';

export const jobs = {
  writeConfiguration,
  writePatch,
  writeArchitecture,
  reportCsv,
  reportHtml,
  zipResults: (comparison: Comparison) => transferArrays(zip(resultFiles(comparison))),

  /** The format's one file, or a zip of its files. */
  exportConfiguration(configuration: Configuration, format: ExportFormat): string | Uint8Array<ArrayBuffer> {
    const files = Object.entries(exportConfiguration(configuration, format)).map(([path, text]) => ({ path, text }));
    return files.length === 1 ? files[0].text : transferArrays(zip(files));
  },

  /** With a design that is Verilog, the zip has its files too, as they are now in the page. */
  zipTestbench(configuration: Configuration, design: DesignFile, assumptions: readonly string[]) {
    const source = isVerilog(design) ? testbenchSource(design, assumptions) : {};
    const files = source.files?.map(({ name, bytes }) => ({ name: nameInZip(name), bytes }));
    const path = files?.some(({ name }) => name === 'testbench.v') ? 'framewise_testbench.v' : 'testbench.v';
    const [text] = Object.values(exportConfiguration(configuration, 'testbench', { ...source, files, path }));
    return transferArrays(
      zip([{ path, text }, ...(files ?? []).map(({ name, bytes }) => ({ path: name, text: bytes }))]),
    );
  },
};

export type Exporter = typeof jobs;
