import { fcRoundingOf } from '../../devices/fabric/architecture.ts';
import { writeArchitecture } from '../../devices/fabric/formats/architecture-json.ts';
import { writeOutputs } from '../kit/files.ts';
import { type FabricFlags, loadFabric } from '../kit/flags.ts';
import { noteLines, type OutputFlags, printResult, table, wroteLines } from '../kit/output.ts';

export async function run(source: string, flags: OutputFlags & FabricFlags & { out?: string }): Promise<void> {
  const { architecture, notes } = await loadFabric(source, flags);
  const { fc, frameRows } = architecture;
  if (flags.out !== undefined) writeOutputs([{ path: flags.out, text: writeArchitecture(architecture) }]);
  printResult(flags, { architecture, notes }, () => [
    table(
      ['Fabric', architecture.name],
      [
        ['LUT inputs (K)', String(architecture.lutSize)],
        ['Elements in a cluster (N)', String(architecture.clusterSize)],
        ['Cluster inputs', String(architecture.clusterInputs)],
        ['Pads in a tile', String(architecture.padsPerTile)],
        ['Wire length', String(architecture.wireLength)],
        ['Wires', architecture.wireDirection],
        ['Switch boxes', architecture.switchPattern],
        ['Fc of clusters, in and out', `${fc.clusterInput}, ${fc.clusterOutput}`],
        ['Fc of pads, in and out', `${fc.toPad}, ${fc.fromPad}`],
        ['Fc is rounded for each', fcRoundingOf(architecture)],
        ['Frame layout', architecture.frameLayout],
        ['Rows in a frame', frameRows === 0 ? 'all' : String(frameRows)],
      ],
    ),
    noteLines(notes),
    wroteLines(flags.out),
  ]);
}
