/** The FPGA itself as Verilog-2001: every wire, switch and LUT, set by one input of configuration bits. It sees no design. */

import type { FieldId, Frame } from '../../../core/device/bit-layout.ts';
import type { ClusterId } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { bitsFor } from '../../../core/support/bits.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { concatenation } from '../../../formats/verilog-names.ts';
import { GLOBAL_CLOCKS } from '../architecture.ts';
import type { Fabric } from '../fabric.ts';
import { nodeName, tileName } from '../node-names.ts';

const OFF = "1'b0";

export function writeFabricVerilog(fabric: Fabric): string {
  const { architecture, floorplan, graph, layout, fields, description } = fabric;
  const { nodes } = graph;
  const names = upTo(nodes.count).map((node) => nodeName(graph, node));
  const pads = upTo(floorplan.padCount);
  const sourceBits = (field: FieldId): string => `clock_sources >> ${bitsOf(fabric, [field])}`;
  const lines = [
    `// An FPGA of ${floorplan.grid} x ${floorplan.grid} clusters, each of ${architecture.clusterSize} LUTs with ${architecture.lutSize} inputs, and ${description.channelWidth} tracks a channel.`,
    '// Written by Framewise from the fabric alone: it is the same for every design.',
    '',
    'module fabric (',
    `  input wire [${8 * layout.byteCount - 1}:0] configuration,`,
    `  input wire [${pads.length - 1}:0] pad_in,`,
    `  output wire [${pads.length - 1}:0] pad_out,`,
    `  output wire [${pads.length - 1}:0] pad_drives`,
    ');',
    '  // Frames, in the order of a configuration file.',
    ...layout.frames.map((frame) => {
      const [first, count] = [8 * frame.firstByte, 8 * frame.byteCount];
      return `  wire [${count - 1}:0] ${frameName(frame)} = configuration[${first + count - 1}:${first}];`;
    }),
    '',
    ...upTo(Math.ceil(names.length / 8)).map((line) => `  wire ${names.slice(8 * line, 8 * line + 8).join(', ')};`),
    '',
    '  // Pads.',
    ...pads.map((pad) => `  assign ${names[nodes.ofInputPad(pad)]} = pad_in[${pad}];`),
    `  assign pad_out = ${concatenation(pads.map((pad) => names[nodes.ofOutputPad(pad)]))};`,
    `  assign pad_drives = ${bitsOf(
      fabric,
      pads.map((pad) => fields.padDrive(pad)),
    )};`,
    '',
    '  // Global clocks: any element or pad can be a source.',
    `  wire [${nodes.firstWire}:0] clock_sources = ${concatenation([OFF, ...names.slice(0, nodes.firstWire)])};`,
    ...upTo(GLOBAL_CLOCKS).map((clock) => `  wire CLOCK${clock} = ${sourceBits(fields.clockSource(clock))};`),
    `  wire [${GLOBAL_CLOCKS - 1}:0] clocks = ${concatenation(upTo(GLOBAL_CLOCKS).map((clock) => `CLOCK${clock}`))};`,
    '',
    '  // Routing. A multiplexer shifts the chosen input to the lowest bit; a bidirectional wire has a bit for each switch.',
    ...names
      .slice(nodes.firstWire)
      .map((name, i) => `  assign ${name} = ${multiplexer(fabric, names, nodes.firstWire + i)};`),
    ...upTo(floorplan.clusterCount).flatMap((cluster) => clusterInstance(fabric, names, cluster)),
    'endmodule',
    '',
    clusterModule(fabric),
  ];
  return lines.join('\n');
}

function frameName({ address }: Frame): string {
  return `f${address.replaceAll('.', '_')}`;
}

/** The fields' bits side by side, the first field's lowest. */
function bitsOf({ fields, layout }: Fabric, list: readonly FieldId[]): string {
  const runs: { frame: Frame; low: number; high: number }[] = [];
  for (const field of list) {
    for (let bit = 0; bit < fields.width[field]; bit++) {
      const frame = layout.frames[layout.frameOf(field, bit)];
      const index = layout.bitIndex(field, bit) - 8 * frame.firstByte;
      const run = runs.at(-1);
      if (run?.frame === frame && run.high + 1 === index) run.high = index;
      else runs.push({ frame, low: index, high: index });
    }
  }
  return concatenation(
    runs.map(({ frame, low, high }) => `${frameName(frame)}[${low === high ? low : `${high}:${low}`}]`),
    8,
  );
}

function multiplexer(fabric: Fabric, names: readonly string[], node: NodeId): string {
  const { graph, fields } = fabric;
  const drivers = upTo(graph.faninCount(node)).map((input) => names[graph.driverAt(node, input + 1)]);
  if (drivers.length === 0) return OFF;
  const select = bitsOf(fabric, [fields.select(node)]);
  if (fields.isOneHot(fields.select(node))) return `|(${concatenation(drivers)} & ${select})`;
  return `${concatenation([OFF, ...drivers])} >> ${select}`;
}

function clusterInstance(fabric: Fabric, names: readonly string[], cluster: ClusterId): string[] {
  const { fields, floorplan, graph } = fabric;
  const { lutSize, clusterSize, clusterInputs } = fabric.architecture;
  const sites = upTo(clusterSize).map((slot) => cluster * clusterSize + slot);
  const ofSites = (count: number, fieldOf: (site: number, i: number) => FieldId): string =>
    bitsOf(
      fabric,
      sites.flatMap((site) => upTo(count).map((i) => fieldOf(site, i))),
    );
  const connections = {
    tables: ofSites(fields.fieldsPerTable, (site, part) => fields.table(site, part)),
    crossbar: ofSites(lutSize, (site, pin) => fields.crossbar(site, pin)),
    registered: ofSites(1, (site) => fields.registered(site)),
    start: ofSites(1, (site) => fields.start(site)),
    clock_select: bitsOf(fabric, [fields.clusterClock(cluster)]),
    falling_edge: bitsOf(fabric, [fields.fallingEdge(cluster)]),
    clocks: 'clocks',
    in: concatenation(upTo(clusterInputs).map((input) => names[graph.nodes.ofClusterInput(cluster, input)])),
    out: concatenation(sites.map((site) => names[graph.nodes.ofElement(site)])),
  };
  const list = Object.entries(connections).map(([port, value]) => `    .${port}(${value})`);
  return ['', `  fabric_cluster ${tileName(floorplan, floorplan.tileOfCluster[cluster])} (`, list.join(',\n'), '  );'];
}

function clusterModule({ architecture, fields }: Fabric): string {
  const { lutSize, clusterSize, clusterInputs } = architecture;
  const { crossbarBits } = fields;
  const slots = `[${clusterSize - 1}:0]`;
  const tree = upTo(lutSize)
    .reverse()
    .map((pin) => {
      const [half, above] = [1 << pin, pin + 1 === lutSize ? 'contents' : `after${pin + 1}`];
      return [
        `    wire pin${pin} = sources >> selects[${(pin + 1) * crossbarBits - 1}:${pin * crossbarBits}];`,
        `    wire [${half - 1}:0] after${pin} = pin${pin} ? ${above}[${2 * half - 1}:${half}] : ${above}[${half - 1}:0];`,
      ].join('\n');
    });
  const [tableBits, selectBits] = [1 << lutSize, lutSize * crossbarBits];
  return `module fabric_cluster (
  input wire [${clusterSize * tableBits - 1}:0] tables,
  input wire [${clusterSize * selectBits - 1}:0] crossbar,
  input wire ${slots} registered,
  input wire ${slots} start,
  input wire [${bitsFor(GLOBAL_CLOCKS - 1) - 1}:0] clock_select,
  input wire falling_edge,
  input wire [${GLOBAL_CLOCKS - 1}:0] clocks,
  input wire [${clusterInputs - 1}:0] in,
  output wire ${slots} out
);
  wire [${clusterSize + clusterInputs}:0] sources = {out, in, ${OFF}};
  wire clock = clocks[clock_select] ^ falling_edge;
  wire ${slots} lut;
  // How each flip-flop differs from its start value, which is not known before the fabric is configured.
  reg ${slots} changed = 0;

  genvar slot;
  generate for (slot = 0; slot < ${clusterSize}; slot = slot + 1) begin : element
    wire [${tableBits - 1}:0] contents = tables[${tableBits} * slot +: ${tableBits}];
    wire [${selectBits - 1}:0] selects = crossbar[${selectBits} * slot +: ${selectBits}];
    // A tree of multiplexers, so that an unknown value on a pin that does not matter stays out of the result.
${tree.join('\n')}
    assign lut[slot] = after0;
    assign out[slot] = registered[slot] ? changed[slot] ^ start[slot] : after0;
  end endgenerate

\`ifdef SYNTHESIS
  always @(posedge clock) changed <= lut ^ start;
\`else
  // Nothing has a delay, so let the logic settle before looking: neither power-up nor a glitch is an edge.
  reg was_high;
  always begin
    #0 if (clock === 1'b1 && !was_high && $realtime > 0) changed <= lut ^ start;
    was_high = clock === 1'b1;
    @(clock);
  end
\`endif
endmodule
`;
}
