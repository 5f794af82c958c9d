/** What the lab's view runs in a worker. */
import { writeConfiguration } from '../../../devices/fabric/formats/configuration-text.ts';
import { readConfiguration } from '../../../devices/fabric/formats/read-configuration.ts';
import type { InputFile } from '../../../formats/design-file.ts';
import { buildDecoder, countGates } from './decoder.ts';
import {
  costOfPacking,
  markConfiguration,
  markOf,
  type NamedConfiguration,
  packConfiguration,
  unpackConfiguration,
} from './lehmer.ts';
import { writeDecoderVerilog } from './write-decoder-verilog.ts';

function parse({ name, bytes }: InputFile): NamedConfiguration {
  return { fileName: name, configuration: readConfiguration(name, bytes) };
}

export const jobs = {
  decoder(lutSize: number, selectBits: number) {
    const decoder = buildDecoder(lutSize, selectBits);
    return { ...countGates(decoder), verilog: writeDecoderVerilog(decoder) };
  },

  async pack(source: NamedConfiguration) {
    const { report, text } = await packConfiguration(source);
    return { report, text };
  },

  unpack: (file: InputFile) => writeConfiguration(unpackConfiguration(file).configuration),

  async mark(source: NamedConfiguration, text: string) {
    const { report, configuration } = await markConfiguration(source, text);
    return { report, text: writeConfiguration(configuration) };
  },

  readMark: (file: InputFile) => markOf(parse(file)),

  costOfPacking,
};

export type LehmerWorker = typeof jobs;
