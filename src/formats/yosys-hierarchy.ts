/** What must be checked across the modules of Yosys's JSON before anything flattens them, and drops the evidence. */
import { binaryParameter, bitOf, literalOf, unappliedParameterCause } from './cells/parameters.ts';
import { type Bit, bitName, type YosysModule } from './parse-yosys-json.ts';
import type { SourceNetlist } from './source-netlist.ts';
import { checkStartsAgree, type NetStart, type Start } from './start-values.ts';

/** The `init` attributes of a module's wires, and of its flip-flops. */
export function givenStarts(netlist: SourceNetlist, { wires, cells }: YosysModule): NetStart<number>[] {
  const owners = [...wires, ...cells.map((cell) => ({ ...cell, bits: cell.connections.get('Q') ?? [] }))];
  return owners.flatMap(({ bits, attributes, place }) => {
    const text = attributes.get('init');
    if (text === undefined || bits.length === 0) return [];
    // A register may be wider than any parameter.
    const literal = /^[01xz]*$/.test(text) ? undefined : literalOf(netlist, 'init', binaryParameter('', text, place));
    return bits.flatMap((net, i): NetStart<number>[] => {
      const value = literal ? bitOf(literal, i) : Number(text[text.length - 1 - i] ?? 0);
      return typeof net === 'number' && (value === 0 || value === 1) ? [{ net, value, place }] : [];
    });
  });
}

/** Refuses a parameter that its module was not built with. */
export function checkParameters(netlist: SourceNetlist, module: YosysModule, definitionOf: Definitions): void {
  for (const { type, parameterTexts, place } of module.cells) {
    const definition = definitionOf(type);
    if (definition === undefined) continue;
    for (const [name, text] of parameterTexts) {
      const built = definition.parameterDefaults.get(name);
      if (built?.replace(/^0+/, '') !== text.replace(/^0+/, ''))
        throw netlist.places.error(place, unappliedParameterCause(name, type));
    }
  }
}

/** The module of a cell's type, unless it is a black box. */
type Definitions = (type: string) => YosysModule | undefined;

/** Refuses two start values for one net, and parameters that nothing applied. The hierarchy must be known to end. */
export function checkInstances(netlist: SourceNetlist, top: YosysModule, definitionOf: Definitions): void {
  const checked = new Map<YosysModule, Map<Bit, Start>>();
  const startsIn = (module: YosysModule): Map<Bit, Start> => {
    const known = checked.get(module);
    if (known !== undefined) return known;
    checkParameters(netlist, module, definitionOf);
    const starts = new Map<Bit, Start>();
    const give = (bit: Bit, start: Start | undefined): void => {
      const earlier = starts.get(bit);
      if (start === undefined || typeof bit !== 'number' || earlier?.value === start.value) return;
      if (earlier === undefined) starts.set(bit, start);
      else checkStartsAgree(netlist.places, nameOf(module, bit), earlier, start);
    };
    for (const { type, connections } of module.cells) {
      const child = definitionOf(type);
      if (child === undefined) continue;
      const inner = startsIn(child);
      for (const { name, bits } of child.ports)
        for (const [i, bit] of (connections.get(name) ?? []).entries()) give(bit, inner.get(bits[i]));
    }
    for (const start of givenStarts(netlist, module)) give(start.net, start);
    checked.set(module, starts);
    return starts;
  };
  startsIn(top);
}

function nameOf({ wires }: YosysModule, bit: Bit): string {
  const named = wires.filter(({ bits }) => bits.includes(bit));
  const wire = named.find(({ attributes }) => attributes.has('init')) ?? named[0];
  return wire === undefined ? `$${bit}` : bitName(wire, wire.bits.indexOf(bit));
}
