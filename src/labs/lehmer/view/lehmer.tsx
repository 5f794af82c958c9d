import type { ReactNode } from 'react';
import { Decoder } from './decoder.tsx';
import { OneLut } from './one-lut.tsx';
import { WholeDesigns } from './whole-designs.tsx';
import './lehmer.css';

export function Lehmer(): ReactNode {
  return (
    <>
      <OneLut />
      <Decoder />
      <WholeDesigns />
    </>
  );
}
