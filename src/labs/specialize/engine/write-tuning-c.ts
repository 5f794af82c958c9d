/** Writes tuning functions as C99 without dependencies: tables of gates, and a loop that evaluates them. */
import { type Aig, firstAndNode, nodeCount } from '../../../core/logic/aig.ts';

const NUMBERS_PER_LINE = 12;

/** With `positions`, where each output lies in a configuration's bytes, there is also a function that sets those bits. */
export function writeTuningC(functions: Aig, positions?: Int32Array): string {
  const { inputs, outputs, fanins } = functions;
  const firstGate = firstAndNode(functions);
  return `/* The tuning functions of ${commentText(functions.name)}, written by Framewise. Not reentrant.
 *
 * Parameters, one byte each:
${inputs.map((name, i) => ` *   ${i}: ${commentText(name)}\n`).join('')} */
#include <stdint.h>

#define FRAMEWISE_PARAMETERS ${inputs.length}
#define FRAMEWISE_GATES ${nodeCount(functions) - firstGate}
#define FRAMEWISE_BITS ${outputs.length}

/* A literal is twice a node, plus one if inverted. Node 0 is 0; the parameters and then the AND gates follow. */
${array('fanins', fanins.subarray(2 * firstGate))}
${array(
  'outputs',
  Int32Array.from(outputs, ({ driver }) => driver),
)}
static uint8_t nodes[1 + FRAMEWISE_PARAMETERS + FRAMEWISE_GATES];

static uint8_t value_of(uint32_t literal) { return (uint8_t)(nodes[literal >> 1] ^ (literal & 1)); }

static void evaluate_gates(const uint8_t *parameters) {
  for (int32_t i = 0; i < FRAMEWISE_PARAMETERS; i++) nodes[1 + i] = parameters[i] != 0;
  for (int32_t i = 0; i < FRAMEWISE_GATES; i++)
    nodes[1 + FRAMEWISE_PARAMETERS + i] = value_of(fanins[2 * i]) & value_of(fanins[2 * i + 1]);
}

/* Gives each tuned bit a byte of its own, in the order of the AIGER file's outputs. */
void framewise_evaluate(const uint8_t *parameters, uint8_t *bits) {
  evaluate_gates(parameters);
  for (int32_t i = 0; i < FRAMEWISE_BITS; i++) bits[i] = value_of(outputs[i]);
}
${positions === undefined ? '' : specializeFunction(positions)}`;
}

function specializeFunction(positions: Int32Array): string {
  return `
${array('positions', positions)}

/* Changes a configuration of this design to these values. It is the bytes of all its frames, in the file's order. */
void framewise_specialize(const uint8_t *parameters, uint8_t *configuration) {
  evaluate_gates(parameters);
  for (int32_t i = 0; i < FRAMEWISE_BITS; i++) {
    uint8_t *byte = &configuration[positions[i] >> 3];
    uint32_t bit = positions[i] & 7;
    *byte = (uint8_t)((*byte & ~(1u << bit)) | (uint32_t)value_of(outputs[i]) << bit);
  }
}
`;
}

/** C has no empty arrays, so each ends in a 0 that is never read. */
function array(name: string, numbers: Int32Array): string {
  const lines: string[] = [];
  for (let at = 0; at < numbers.length; at += NUMBERS_PER_LINE) {
    lines.push(`  ${numbers.subarray(at, at + NUMBERS_PER_LINE).join(', ')},\n`);
  }
  return `static const uint32_t ${name}[] = {\n${lines.join('')}  0,\n};`;
}

/** Nothing that could end a comment, continue a line or begin a trigraph. */
function commentText(name: string): string {
  return name.replace(/[^ -~]|[*/\\?]/g, '_');
}
