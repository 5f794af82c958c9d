/**
 * Colour refinement (Weisfeiler and Leman) of the free vertices of both networks at once, with Hopcroft's rule that
 * the largest part of a split class keeps its label. A class of one vertex from each network becomes a pair and
 * is never split, so a difference between the networks does not spread past it.
 */
import { NONE } from '../../core/support/id.ts';
import { mix } from '../../core/support/random.ts';
import { type JointGraph, OUTPUT, type Pairing, type Vertex } from './joint-graph.ts';
import { hashTable, pinRoles } from './table-hash.ts';

export interface Refinement {
  /** Whether tables tell vertices apart, or the wiring alone. */
  readonly useTables: boolean;
  /**
   * Whether a class is kept from its neighbours while it has more vertices of one network than of the other. An edit
   * then disturbs only the vertices that it touches, but networks that share only a part give little to go on.
   */
  readonly cautious: boolean;
  /** More that tells vertices apart. */
  readonly colours?: Int32Array;
}

interface Class {
  readonly id: number;
  /** A range of `members`. */
  from: number;
  to: number;
  ofA: number;
  /** This many at the end of the range have a new signature. */
  changed: number;
  /** Whether its vertices show its label to their neighbours, rather than that of an ancestor. */
  published: boolean;
}

/** A set of vertices, emptied by taking all of them. */
class Pending {
  private list: Vertex[] = [];
  private readonly holds: Uint8Array;

  constructor(size: number) {
    this.holds = new Uint8Array(size);
  }

  add(vertex: Vertex): void {
    if (this.holds[vertex]) return;
    this.holds[vertex] = 1;
    this.list.push(vertex);
  }

  take(): Vertex[] {
    const { list } = this;
    for (const vertex of list) this.holds[vertex] = 0;
    this.list = [];
    return list;
  }
}

export class Partition {
  private readonly graph: JointGraph;
  private readonly pairing: Pairing;
  private readonly options: Refinement;
  private readonly classes: Class[] = [];
  private readonly members: Int32Array;
  private readonly position: Int32Array;
  private readonly classOf: Int32Array;
  private readonly label: Int32Array;
  private readonly colour: Int32Array;
  private readonly signature: Int32Array;
  private readonly fromDrivers: Int32Array;
  /** The sum of the messages on a vertex's outgoing edges, kept up to date so that a large fanout costs nothing. */
  private readonly fromReaders: Int32Array;
  private readonly message: Int32Array;
  private readonly toEvaluate: Pending;
  private readonly toSort: Pending;
  private readonly labelOf = (vertex: Vertex): number => this.label[vertex];

  /** Refines until nothing changes, adding to `pairing`. */
  constructor(graph: JointGraph, pairing: Pairing, options: Refinement) {
    const perVertex = (): Int32Array => new Int32Array(graph.size);
    this.graph = graph;
    this.pairing = pairing;
    this.options = options;
    this.members = perVertex();
    this.position = perVertex();
    this.classOf = perVertex();
    this.label = perVertex();
    this.colour = options.colours?.slice() ?? perVertex();
    this.signature = perVertex();
    this.fromDrivers = perVertex();
    this.fromReaders = perVertex();
    this.message = new Int32Array(graph.driver.length);
    this.toEvaluate = new Pending(graph.size);
    this.toSort = new Pending(graph.size);

    let count = 0;
    for (let vertex = 0; vertex < graph.size; vertex++) this.label[vertex] = pairing.idOf(vertex);
    for (let kind = 0; kind <= OUTPUT; kind++) {
      const from = count;
      for (let vertex = 0; vertex < graph.size; vertex++) {
        if (graph.kind[vertex] !== kind || pairing.partner[vertex] !== NONE) continue;
        this.position[vertex] = count;
        this.members[count++] = vertex;
      }
      this.publish(this.addClass(from, count));
    }
    if (!options.cautious) {
      // Tables alone first: the inputs of a shared block may have other readers, which would set it apart at once.
      const free = this.members.slice(0, count);
      this.evaluateStale();
      this.splitBy(this.toSort.take(), (vertex) => this.fromDrivers[vertex]);
      for (const vertex of free) this.toSort.add(vertex);
    }
    this.refine();
  }

  /** Splits the classes by one more property, and refines. */
  distinguish(colours: Int32Array): void {
    for (let vertex = 0; vertex < this.graph.size; vertex++) {
      this.colour[vertex] = mix(this.colour[vertex]) + colours[vertex];
      this.toSort.add(vertex);
    }
    this.refine();
  }

  /** Whether two vertices are free and nothing tells them apart. */
  areAlike(one: Vertex, other: Vertex): boolean {
    const { partner } = this.pairing;
    return partner[one] === NONE && partner[other] === NONE && this.classOf[one] === this.classOf[other];
  }

  /** A vertex of A that is like a free vertex of B, or NONE. */
  likeInA(vertex: Vertex): Vertex {
    const { from, to, ofA } = this.classes[this.classOf[vertex]];
    if (ofA === 0) return NONE;
    // Probing at scattered places keeps a run of B's vertices from being walked again and again.
    for (let probe = vertex; ; probe = (probe + 0x9e3779b9) | 0) {
      const member = this.members[from + ((mix(probe) >>> 1) % (to - from))];
      if (member < this.graph.firstOfB) return member;
    }
  }

  /** Pairs two vertices that are alike, and follows the consequences. */
  individualize(one: Vertex, other: Vertex): void {
    const fresh = mix(this.signature[one] + 1);
    this.splitBy([one, other], () => fresh);
    this.refine();
  }

  private refine(): void {
    for (;;) {
      this.evaluateStale();
      const vertices = this.toSort.take();
      if (vertices.length === 0) return;
      this.splitBy(vertices, (v) => mix(mix(this.fromDrivers[v] + this.colour[v]) + this.fromReaders[v] + 1));
    }
  }

  private evaluateStale(): void {
    const { graph, label, message, toSort } = this;
    const { faninStart, driver, isClock } = graph;
    const { partner, pairedFanins } = this.pairing;
    const { useTables } = this.options;
    for (const vertex of this.toEvaluate.take()) {
      const first = faninStart[vertex];
      const end = faninStart[vertex + 1];
      if (partner[vertex] === NONE) toSort.add(vertex);
      else if (pairedFanins[vertex] === end - first) continue;
      const own = mix(label[vertex] + 1);
      let hash = useTables ? hashTable(graph, vertex, this.labelOf) : 0;
      for (let edge = first; edge < end; edge++) {
        const source = driver[edge];
        hash = (hash + mix(2 * label[source] + isClock[edge] + 1)) | 0;
        const sent = mix(own + (isClock[edge] ? 0x5bd1e995 : useTables ? pinRoles[edge - first] : 0));
        if (sent === message[edge] || partner[source] !== NONE) continue;
        this.fromReaders[source] += sent - message[edge];
        message[edge] = sent;
        toSort.add(source);
      }
      this.fromDrivers[vertex] = hash;
    }
  }

  private splitBy(vertices: readonly Vertex[], signatureOf: (vertex: Vertex) => number): void {
    const { members, position, signature } = this;
    const touched: Class[] = [];
    for (const vertex of vertices) {
      if (this.pairing.partner[vertex] !== NONE) continue;
      const updated = signatureOf(vertex);
      if (updated === signature[vertex]) continue;
      signature[vertex] = updated;
      const group = this.classes[this.classOf[vertex]];
      if (group.changed++ === 0) touched.push(group);
      const place = group.to - group.changed;
      members[position[vertex]] = members[place];
      position[members[place]] = position[vertex];
      members[place] = vertex;
      position[vertex] = place;
    }
    for (const group of touched) this.split(group);
  }

  private split(group: Class): void {
    const { members, signature } = this;
    const firstChanged = group.to - group.changed;
    const changed = Array.from(members.subarray(firstChanged, group.to));
    changed.sort((one, other) => signature[one] - signature[other]);
    group.changed = 0;
    const bounds = firstChanged > group.from ? [group.from] : [];
    changed.forEach((vertex, i) => {
      members[firstChanged + i] = vertex;
      this.position[vertex] = firstChanged + i;
      if (i === 0 || signature[vertex] !== signature[changed[i - 1]]) bounds.push(firstChanged + i);
    });
    bounds.push(group.to);
    let largest = 0;
    for (let part = 1; part + 1 < bounds.length; part++) {
      if (bounds[part + 1] - bounds[part] > bounds[largest + 1] - bounds[largest]) largest = part;
    }
    for (let part = 0; part + 1 < bounds.length; part++) {
      if (part === largest) continue;
      const added = this.addClass(bounds[part], bounds[part + 1]);
      group.ofA -= added.ofA;
      this.settle(added);
    }
    group.from = bounds[largest];
    group.to = bounds[largest + 1];
    this.settle(group);
  }

  private addClass(from: number, to: number): Class {
    const group: Class = { id: this.classes.length, from, to, ofA: 0, changed: 0, published: false };
    for (let place = from; place < to; place++) {
      this.classOf[this.members[place]] = group.id;
      if (this.members[place] < this.graph.firstOfB) group.ofA++;
    }
    this.classes.push(group);
    return group;
  }

  private settle(group: Class): void {
    const isBalanced = 2 * group.ofA === group.to - group.from;
    if (isBalanced && group.ofA === 1) {
      const [one, other] = [this.members[group.from], this.members[group.from + 1]];
      this.pairing.pair(one, other);
      this.relabel(one, this.pairing.idOf(one));
      this.relabel(other, this.pairing.idOf(one));
    } else if (!group.published && (isBalanced || !this.options.cautious)) this.publish(group);
  }

  private publish(group: Class): void {
    group.published = true;
    for (let place = group.from; place < group.to; place++) {
      this.relabel(this.members[place], this.graph.size + group.id);
    }
  }

  private relabel(vertex: Vertex, label: number): void {
    const { fanoutStart, fanout, reader } = this.graph;
    this.label[vertex] = label;
    this.toEvaluate.add(vertex);
    for (let i = fanoutStart[vertex]; i < fanoutStart[vertex + 1]; i++) this.toEvaluate.add(reader[fanout[i]]);
  }
}
