/** Whatever the bytes, each of our parsers gives a sound result or our own error, which names the file. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Random } from '../../src/core/support/random.ts';
import { JsonTree } from '../../src/formats/parse-json.ts';
import { unpack } from '../../src/formats/unpack.ts';
import { damage, FUZZ_TARGETS, fuzz } from '../support/fuzz.ts';

test.each(FUZZ_TARGETS.map((target) => [target.name, target] as const))(
  'a damaged %s gives a sound result or our own error',
  async (_, target) => {
    const { accepted, refused, failures } = await fuzz(target, target.isSlow ? 100 : 400, 1);
    expect(failures).toEqual([]);
    expect(refused).toBeGreaterThan(0);
    // A patch has checksums, so hardly any damage to it passes.
    if (target.name !== 't.patch') expect(accepted).toBeGreaterThan(0);
  },
);

test('a damaged gzip file never unpacks to other bytes', () => {
  const text = readFileSync(new URL('../fixtures/fabric-v1.json', import.meta.url));
  const packed = gzipSync(text);
  const random = new Random(1);
  for (let run = 0; run < 400; run++) {
    const bytes = Buffer.from(run % 4 === 0 ? packed.subarray(0, 3 + random.below(packed.length - 3)) : packed);
    bytes[2 + random.below(bytes.length - 2)] ^= 1 << random.below(8);
    let outcome: string;
    try {
      outcome = text.equals(unpack('t.gz', bytes)) ? 'the same' : 'other bytes';
    } catch (error) {
      outcome = String(error);
    }
    expect(outcome).toMatch(/^the same$|^FramewiseError: t.gz: /);
  }
});

test('our JSON parser accepts all that JSON.parse does', () => {
  const random = new Random(1);
  const seed = Buffer.from('{"a": [1, -2.5e3, true, null, {}, []], "b\\n\\u00e9": {"c": "\\\\"}}');
  const accepts = (parse: () => unknown): boolean => {
    try {
      parse();
      return true;
    } catch {
      return false;
    }
  };
  const texts = Array.from({ length: 3000 }, () => String(damage(seed, random)));
  const valid = texts.filter((text) => accepts(() => JSON.parse(text)));
  expect(valid.length).toBeGreaterThan(100);
  expect(valid.filter((text) => !accepts(() => new JsonTree('t.json', text)))).toEqual([]);
});
