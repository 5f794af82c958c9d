/** How many tracks each pin meets, from its Fc. After `alloc_and_load_actual_fc` in VPR 9's rr_graph.cpp. */
import { type Architecture, widthStep } from './architecture.ts';

/**
 * For each pin of a port, the lanes that it meets: tracks, or pairs of them where wires have a single driver.
 * Earlier pins never meet fewer than later ones. Every pin meets one, where VPR leaves some unconnected in a narrow
 * channel: the packer counts on all of a cluster's pins.
 */
export function lanesOfPort(architecture: Architecture, channelWidth: number, fc: number, pins: number): number[] {
  const step = widthStep(architecture);
  // VPR multiplies in single precision, which decides where the product ends in a half.
  const tracks = Math.round(Math.fround(Math.fround(channelWidth * Math.fround(fc)) * pins));
  const total =
    architecture.fcRounding === 'port' ? Math.ceil(tracks / step) : pins * Math.round((fc * channelWidth) / step);
  return Array.from({ length: pins }, (_, pin) => Math.max(1, Math.ceil((total - pin) / pins)));
}
