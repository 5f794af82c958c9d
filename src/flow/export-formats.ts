/** What a configuration can be exported as. Light enough for the page's main thread to import. */

/** `verilog` is the fabric and its bits, in two files. `blif` and `netlist-verilog` are the LUTs that the bits make. */
export const EXPORT_FORMATS = ['verilog', 'fasm', 'blif', 'netlist-verilog', 'place', 'testbench'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const EXPORT_FILES: Readonly<Record<ExportFormat, readonly string[]>> = {
  verilog: ['fabric.v', 'top.v'],
  fasm: ['design.fasm'],
  blif: ['design.blif'],
  'netlist-verilog': ['design.v'],
  place: ['design.place'],
  testbench: ['testbench.v'],
};
