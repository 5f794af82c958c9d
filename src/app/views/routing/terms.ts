import type { Glossary } from '../../ui/term.tsx';

export const TERMS = {
  iteration: {
    term: 'iteration',
    meaning: 'One pass of the router over the nets. After each, sharing a wire or a pin costs more.',
  },
  overuse: {
    term: 'overuse',
    meaning: 'A wire or pin that more than one net is on. A routing is legal when there is none.',
  },
  presentFactor: {
    term: 'present-congestion factor',
    meaning: 'How much dearer each net on a wire makes it for another. It grows with every iteration.',
  },
  presentCost: {
    term: 'present cost',
    meaning:
      'What a further net’s cost is multiplied by on a wire or pin that is in use: 1 + the present-congestion factor × its nets.',
  },
  historyCost: {
    term: 'history cost',
    meaning: 'What is added to a wire’s or pin’s cost for each iteration that ended with it overused.',
  },
  ripUp: {
    term: 'rip-up',
    meaning: 'Taking away the branches of a net that are congested or late, so that they are routed again.',
  },
  wavefront: {
    term: 'wavefront',
    meaning:
      'The wires that a search has reached. It always goes on from the one whose cost so far, plus an estimate of the rest, is least.',
  },
  connectionCriticality: {
    term: 'criticality of a sink',
    meaning:
      'From 0 to 1, by how near it is to the critical path. A search pays that share for delay and the rest for congestion.',
  },
} satisfies Glossary;
