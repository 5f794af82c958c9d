/** Reads the netlist views of EDIF 2.0.0. */
import { upTo } from '../core/support/up-to.ts';
import { isBehavioural, type Parameter, type Parameters } from './cells/parameters.ts';
import { type Initialized, properties, startValues } from './edif-properties.ts';
import { type Direction, flatten, type Module, type ModuleCell, type ModuleNet } from './flatten.ts';
import { checkGateCount, MAX_GATES } from './limits.ts';
import { EdifScope, EdifTree, memberNames, type Naming } from './parse-edif.ts';
import { type FileDesign, SourceNetlist } from './source-netlist.ts';
import { quote } from './text.ts';
import type { Token } from './token-tree.ts';

/** A few bytes declare an array of any size, so members of ports, instances and nets are counted as they are made. */
const MAX_MEMBERS = 8 * MAX_GATES;

interface Port {
  readonly naming: Naming;
  readonly pins: readonly string[];
  readonly direction: Direction;
  readonly line: number;
  readonly init: Parameter | undefined;
}

/** One view of a cell, which becomes a module. */
interface View {
  readonly index: number;
  readonly name: string;
  readonly token: Token;
  readonly library: Library;
  readonly ports: readonly Port[];
  readonly portScope: EdifScope<Port>;
  readonly declared: NonNullable<ModuleCell['declared']>;
  /** The defaults for its instances. */
  readonly parameters: Parameters;
}

type Library = EdifScope<{ readonly views: View[]; readonly scope: EdifScope<View> }>;

interface Instance {
  readonly naming: Naming;
  readonly view: View;
  /** For each member, the net on each pin. */
  readonly pins: Map<string, ModuleNet>[];
}

/** One bit of a port, of an instance or of the module itself. */
type Terminal = readonly [pins: Map<string, ModuleNet>, pin: string];

export function readEdif(fileName: string, text: string, topName?: string): FileDesign {
  return new EdifReader(new EdifTree(fileName, text)).read(topName);
}

class EdifReader {
  private readonly tree: EdifTree;
  private readonly netlist: SourceNetlist;
  private readonly libraries: EdifScope<Library>;
  private readonly views: View[] = [];
  private memberCount = 0;

  constructor(tree: EdifTree) {
    this.tree = tree;
    this.netlist = new SourceNetlist(tree.fileName);
    this.libraries = new EdifScope(tree, 'library');
  }

  read(topName: string | undefined): FileDesign {
    const { tree } = this;
    const version = tree.first(0, 'edifversion');
    if (version !== undefined && tree.wholeNumber(tree.argument(version)) !== 2)
      throw tree.error(version, 'only EDIF 2.0.0 is read');
    for (const library of tree.all(0, 'library', 'external')) this.declareLibrary(library);
    const modules = this.views.map((view) => this.module(view));
    const designs = tree.all(0, 'design');
    const reference = designs.length === 1 && topName === undefined ? tree.first(designs[0], 'cellref') : undefined;
    const views = reference === undefined ? [] : this.cell(reference, this.views.at(-1)?.library).views;
    const top = views.find(({ index }) => !modules[index].isBlackBox) ?? views[0];
    // A design with nothing in it is still a design.
    if (top?.ports.every(({ direction }) => direction === 'input'))
      modules[top.index] = { ...modules[top.index], isBlackBox: false };
    return flatten(this.netlist, modules, top?.index ?? topName);
  }

  private declareLibrary(token: Token): void {
    const { tree } = this;
    const library: Library = new EdifScope(tree, 'cell');
    this.libraries.define(token, tree.naming(token).identifier, library);
    for (const cell of tree.all(token, 'cell')) {
      const { identifier, name } = tree.naming(cell);
      const scope = new EdifScope<View>(tree, 'view');
      const views = tree.all(cell, 'view').map((view) => this.declareView(view, name, library, cell));
      for (const view of views) scope.define(view.token, tree.naming(view.token).identifier, view);
      library.define(cell, identifier, { views, scope });
    }
  }

  private declareView(token: Token, name: string, library: Library, cell: Token): View {
    const { tree } = this;
    const face = tree.first(token, 'interface');
    this.refuseAny(face, 'portbundle', 'joined', 'mustjoin');
    const portScope = new EdifScope<Port>(tree, 'port');
    const seen = new Set<string>();
    const ports = tree.all(face, 'port').map((port): Port => {
      const naming = tree.naming(port);
      const stated = tree.first(port, 'direction');
      const direction = stated === undefined ? 'inout' : tree.word(tree.argument(stated)).toLowerCase();
      if (direction !== 'input' && direction !== 'output' && direction !== 'inout')
        throw tree.error(port, `a direction is INPUT, OUTPUT or INOUT, not ${quote(direction)}`);
      const [pins, init] = [this.members(port, naming), this.initOf(port)];
      const result = { naming, pins, direction, line: tree.line(port), init } as const;
      for (const pin of result.pins)
        if (seen.size === seen.add(pin).size) throw tree.error(port, `there are two ports called ${quote(pin)}`);
      portScope.define(port, naming.identifier, result);
      return result;
    });
    const pins = (isOutput: boolean): string[] =>
      ports.flatMap((port) => ((port.direction === 'output') === isOutput ? port.pins : []));
    const declared = { inputs: pins(false), outputs: pins(true) };
    const parameters = new Map([cell, token, face].flatMap((owner) => properties(this.netlist, tree, owner)));
    const view = { index: this.views.length, name, token, library, ports, portScope, declared, parameters };
    checkGateCount(this.views.push(view), tree.fileName, undefined);
    return view;
  }

  private module(view: View): Module {
    const { tree } = this;
    const contents = tree.first(view.token, 'contents');
    this.refuseAny(contents, 'page');
    const instances = new EdifScope<Instance>(tree, 'instance');
    const cells = tree.all(contents, 'instance').flatMap((token) => this.instance(token, view.library, instances));
    const netNames: string[] = [];
    const own: Instance = { naming: tree.naming(view.token), view, pins: [new Map()] };
    const nets = tree.all(contents, 'net', 'netbundle');
    const initialized: Initialized[] = [];
    for (const net of nets) {
      if (tree.keyword(net) === 'net') initialized.push(...this.join(net, netNames, own, instances));
      // A bundle only groups its nets, each of which says what it joins.
      else for (const inner of tree.all(tree.first(net, 'listofnets'), 'net', 'netbundle')) nets.push(inner);
    }
    const ports = view.ports.flatMap(({ pins, direction, line }) =>
      // As in every other format, a bus is listed from its least significant bit.
      pins.toReversed().map((pin) => ({
        name: pin,
        pin,
        direction,
        net: own.pins[0].get(pin) ?? netNames.push(pin) - 1,
        place: line,
      })),
    );
    const isBlackBox = cells.length === 0 && own.pins[0].size === 0;
    const netOn = new Map(ports.map(({ pin, net }) => [pin, net as number]));
    const initializedPorts = view.ports.flatMap(({ naming: { name }, pins, init }) =>
      init === undefined ? [] : { name, nets: pins.map((pin) => netOn.get(pin) as number), init },
    );
    const starts = startValues(this.netlist, initializedPorts, initialized);
    return { name: view.name, place: tree.line(view.token), isBlackBox, netNames, ports, cells, starts };
  }

  private initOf(owner: Token): Parameter | undefined {
    return new Map(properties(this.netlist, this.tree, owner)).get('INIT');
  }

  /** Vivado repeats on an instance the parameters that its cell was built with. Any other would have to change the cell. */
  private checkBuiltWith(view: View, given: readonly [string, Parameter][]): void {
    if (given.length === 0 || this.tree.all(this.tree.first(view.token, 'contents'), 'instance').length === 0) return;
    for (const [name, { text, literal }] of given) {
      const built = view.parameters.get(name);
      if (
        isBehavioural(name) &&
        built?.text !== text &&
        (literal === undefined || built?.literal?.value !== literal.value)
      )
        this.netlist.assume(
          `The contents of ${quote(view.name)} were read as they are, whatever ${name} an instance has.`,
        );
    }
  }

  private instance(token: Token, library: Library, instances: EdifScope<Instance>): ModuleCell[] {
    const { tree } = this;
    const naming = tree.naming(token);
    const viewReference = tree.first(token, 'viewref');
    const cellReference = tree.first(viewReference, 'cellref');
    if (viewReference === undefined || cellReference === undefined)
      throw tree.error(token, `the instance ${quote(naming.name)} needs a viewRef with a cellRef`);
    const { views, scope } = this.cell(cellReference, library);
    const view = views.length === 1 ? views[0] : scope.find(tree.argument(viewReference));
    const own = properties(this.netlist, tree, token);
    this.checkBuiltWith(view, own);
    const parameters = own.length === 0 ? view.parameters : new Map([...view.parameters, ...own]);
    const { name: type, index: module, declared } = view;
    const place = tree.line(token);
    const cells = this.members(token, naming).map((name) => ({
      name,
      type,
      module,
      declared,
      parameters,
      place,
      pins: new Map<string, ModuleNet>(),
    }));
    instances.define(token, naming.identifier, { naming, view, pins: cells.map(({ pins }) => pins) });
    return cells;
  }

  private cell(reference: Token, current: Library | undefined) {
    const { tree } = this;
    const named = tree.first(reference, 'libraryref');
    const library = named === undefined ? current : this.libraries.find(tree.argument(named));
    if (library === undefined) throw tree.error(reference, 'there is no cell in this file');
    return library.find(tree.argument(reference));
  }

  /** Puts a net, with the nets inside it, on the ports that it joins. Returns it if it has an INIT. */
  private join(token: Token, netNames: string[], own: Instance, instances: EdifScope<Instance>): Initialized[] {
    const { tree } = this;
    const naming = tree.naming(token);
    const first = netNames.length;
    for (const name of this.members(token, naming)) netNames.push(name);
    const parts = [token];
    for (const part of parts) {
      for (const inner of tree.all(part, 'net')) parts.push(inner);
      const joined = tree.first(part, 'joined');
      this.refuseAny(joined, 'globalportref');
      for (const entry of tree.all(joined, 'portref', 'portlist')) {
        const references = tree.keyword(entry) === 'portref' ? [entry] : tree.all(entry, 'portref');
        const terminals = references.flatMap((reference) => this.terminals(reference, own, instances));
        if (terminals.length !== naming.size)
          throw tree.error(
            entry,
            `the net ${quote(naming.name)} has ${naming.size} bit(s), and this port has ${terminals.length}`,
          );
        for (const [bit, [pins, pin]] of terminals.entries()) {
          if ((pins.get(pin) ?? first + bit) !== first + bit)
            throw tree.error(entry, `the port ${quote(pin)} is on two nets`);
          pins.set(pin, first + bit);
        }
      }
    }
    const init = this.initOf(token);
    return init ? [{ name: naming.name, nets: upTo(naming.size).map((bit) => first + bit), init }] : [];
  }

  private terminals(reference: Token, own: Instance, instances: EdifScope<Instance>): Terminal[] {
    const { tree } = this;
    const instanceReference = tree.first(reference, 'instanceref');
    this.refuseAny(instanceReference, 'instanceref');
    const [{ view }, owners] =
      instanceReference === undefined ? [own, own.pins] : this.select(instanceReference, instances, ({ pins }) => pins);
    const [, pins] = this.select(reference, view.portScope, (port) => port.pins);
    this.spend(reference, owners.length * pins.length);
    return owners.flatMap((owner) => pins.map((pin): Terminal => [owner, pin]));
  }

  /** What a reference names, and the members that it means: all of them, or with `(member NAME INDEX…)` some. */
  private select<Thing extends { readonly naming: Naming }, Member>(
    reference: Token,
    scope: EdifScope<Thing>,
    membersOf: (thing: Thing) => readonly Member[],
  ): [Thing, readonly Member[]] {
    const { tree } = this;
    const name = tree.argument(reference);
    const isMember = tree.keyword(name) === 'member';
    const thing = scope.find(isMember ? tree.argument(name) : name);
    if (!isMember) return [thing, membersOf(thing)];
    let [first, count] = [0, thing.naming.size];
    for (const [dimension, token] of tree.children(name).slice(2).entries()) {
      const [index, length] = [tree.wholeNumber(token), thing.naming.lengths[dimension] ?? 1];
      if (index >= length) throw tree.error(name, `${quote(thing.naming.name)} has no member ${index}`);
      count /= length;
      first += index * count;
    }
    return [thing, membersOf(thing).slice(first, first + count)];
  }

  private members(token: Token, naming: Naming): string[] {
    this.spend(token, naming.size);
    return memberNames(naming);
  }

  private spend(token: Token, members: number): void {
    this.memberCount += members;
    if (this.memberCount > MAX_MEMBERS)
      throw this.tree.error(
        token,
        'the file has more than 8,000,000 ports, instances, nets and pins, the most that can be read',
      );
  }

  /** Forms that carry connections, and that no synthesis tool writes. Skipping one would change the circuit. */
  private refuseAny(list: Token | undefined, ...keywords: string[]): void {
    for (const token of this.tree.all(list, ...keywords)) {
      throw this.tree.error(
        token,
        `${quote(this.tree.word(token + 1))} is not read here; export a netlist view with plain ports and nets`,
      );
    }
  }
}
