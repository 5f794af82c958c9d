import type { ReactNode } from 'react';
import type { Configuration } from '../../../devices/fabric/bits/configuration.ts';
import { EXPORT_FORMATS, type ExportFormat } from '../../../flow/export-formats.ts';
import { configurationFileName } from '../../../flow/presentation/files.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import { useLoadedDesigns } from '../../state/request.ts';
import { type Download, DownloadButtons } from '../../ui/download-buttons.tsx';

export const FORMATS: Record<ExportFormat, { ending: string; label: string; hint: string }> = {
  verilog: {
    ending: '-fabric.zip',
    label: 'Fabric as Verilog',
    hint: 'fabric.v is the FPGA; top.v gives it this design’s bits and ports. Simulate them beside your source.',
  },
  fasm: { ending: '.fasm', label: 'FASM', hint: 'Every field that is set, by name.' },
  blif: { ending: '.blif', label: 'Netlist as BLIF', hint: 'The LUTs and flip-flops, read back from the bits.' },
  'netlist-verilog': {
    ending: '.v',
    label: 'Netlist as Verilog',
    hint: 'The same netlist, as one module that needs no library.',
  },
  place: { ending: '.place', label: 'Placement', hint: 'In the layout of VPR’s .place files.' },
  testbench: {
    ending: '-testbench.zip',
    label: 'Testbench',
    hint: 'Runs your Verilog beside the read-back in Icarus, and fails on a difference. Its first lines say how.',
  },
};

/** A configuration, and all that it can be exported as. */
export function DesignDownloads({
  design,
  configuration,
}: {
  design: number;
  configuration: Configuration;
}): ReactNode {
  const source = useLoadedDesigns().at(design);
  const downloads: Download[] = [
    { name: configurationFileName(design), make: (exporter) => exporter.writeConfiguration(configuration) },
    ...EXPORT_FORMATS.map(
      (format): Download => ({
        ...FORMATS[format],
        name: designLetter(design).toLowerCase() + FORMATS[format].ending,
        make: (exporter) =>
          format === 'testbench' && source
            ? exporter.zipTestbench(configuration, source.file, source.summary.assumptions)
            : exporter.exportConfiguration(configuration, format),
      }),
    ),
  ];
  return <DownloadButtons title={`Files of ${designLetter(design)}`} downloads={downloads} />;
}
