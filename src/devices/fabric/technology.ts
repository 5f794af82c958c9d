import type { Technology } from '../../core/device/technology.ts';
import { upTo } from '../../core/support/up-to.ts';
import type { Architecture } from './architecture.ts';

/** What the engine knows of an architecture. Clocks are ideal, and a flip-flop has neither enable nor reset. */
export function technologyOf({ lutSize, clusterSize, clusterInputs, wireLength, delaysNs }: Architecture): Technology {
  const element = {
    name: 'element',
    inputs: upTo(lutSize).map((pin) => `in${pin}`),
    outputs: ['out'],
    entryNs: delaysNs.crossbarFromInput,
    inputNs: delaysNs.lutPins,
    outputNs: [delaysNs.clockToOutput],
  };
  const pad = {
    name: 'pad',
    inputs: ['out'],
    outputs: ['in'],
    entryNs: delaysNs.outputPad,
    inputNs: [0],
    outputNs: [delaysNs.inputPad],
  };
  return {
    lutSize,
    clusterSize,
    clusterInputs,
    wireLength,
    siteTypes: [element, pad],
    flipFlop: { setupNs: delaysNs.setup, bypassNs: delaysNs.lutToOutput, canStartAtOne: true },
    fullCrossbar: { feedbackNs: delaysNs.crossbarFromElement },
    hasExchangeablePads: true,
    wireNs: delaysNs.wire,
    pinNs: delaysNs.inputPin,
  };
}
