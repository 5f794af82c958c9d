import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, type Page } from '@playwright/test';
import { compare } from '../src/flow/compare.ts';
import { DEFAULT_COMPARE_OPTIONS } from '../src/flow/options.ts';
import { audit } from './audit.ts';
import { downloadReport, enter, finished, grouped, region, slot, test } from './page.ts';

const counter = (name: string, step: string) => `\`include "width.vh"
module ${name} #(parameter W = \`WIDTH) (input clk, input reset, output [W-1:0] q);
  register #(W) r (clk, reset, q ${step}, q);
endmodule
`;
const PARTS = {
  'register.v': `module register #(parameter W = 1) (input clk, input reset, input [W-1:0] d, output reg [W-1:0] q);
  always @(posedge clk or posedge reset) if (reset) q <= 0; else q <= d;
endmodule
`,
  'width.vh': '`define WIDTH 4\n',
};

const upload = (texts: Record<string, string | Buffer>) =>
  Object.entries(texts).map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) }));
const asFiles = (texts: Record<string, string>) => upload(texts).map(({ name, buffer }) => ({ name, bytes: buffer }));

/** What the engine makes of the same texts, outside the browser. */
async function expectedReport(texts: Record<string, string>) {
  const files = asFiles(texts).map((file) => ({ ...file, sources: asFiles(PARTS) }));
  return (await compare(files, DEFAULT_COMPARE_OPTIONS)).report;
}

async function replaceLine(page: Page, containing: string, text: string) {
  await page.locator('.cm-line', { hasText: containing }).click();
  await page.keyboard.press('End');
  await page.keyboard.press('Shift+Home');
  await page.keyboard.insertText(text);
}

test('a Verilog pair is uploaded and proved, and follows edits to B', async ({ page }) => {
  const fetched: string[] = [];
  page.context().on('request', (request) => fetched.push(basename(request.url())));
  const pair = { 'up.v': counter('up', '+ 1'), 'down.v': counter('down', '- 1') };
  await page.getByLabel('Choose a file for Design A').setInputFiles(upload({ ...PARTS, ...pair }));
  await expect(page.getByRole('progressbar', { name: 'Loading Yosys' })).toBeVisible();
  await finished(page);
  await expect(slot(page, 'B')).toContainText('down.v + 2 files');
  await expect(slot(page, 'B')).toContainText('2 in · 4 out');
  const [report, expected] = [await downloadReport(page), await expectedReport(pair)];
  expect(report.optimized.designs.map(({ proved }: { proved: boolean }) => proved)).toEqual([true, true]);
  expect([report.optimized.frames, report.optimized.flips]).toEqual([
    expected.optimized.frames,
    expected.optimized.flips,
  ]);

  await page.getByRole('button', { name: 'Edit Design B' }).click();
  await replaceLine(page, 'q - 1', 'register #(W) r (clk, reset, q + , q);');
  await expect(page.getByRole('alert')).toContainText('down.v:3: syntax error');
  await expect(page.locator('.cm-line:has(.cm-lintRange-error)')).toContainText('q + ,');
  await expect(region(page, 'Saving')).toContainText('For the last text that could be read');
  await audit(page);

  await page.getByRole('button', { name: 'Go to line 3' }).click();
  await page.keyboard.press('Shift+Home');
  await page.keyboard.insertText('register #(W) r (clk, reset, q + 3, q);');
  const edited = await expectedReport({ ...pair, 'down.v': counter('down', '+ 3') });
  expect(edited.conventional.flips).not.toBe(expected.conventional.flips);
  await expect(region(page, 'Saving')).toContainText(
    `${grouped(edited.conventional.flips)} → ${grouped(edited.optimized.flips)} `,
  );
  await finished(page);

  await replaceLine(
    page,
    'q + 3',
    'register #(W) r (clk, reset, q + 3, q); genvar i; for (i = 0; i < 8; i = i - 1) begin end',
  );
  await expect(page.getByRole('alert')).toContainText('down.v:3: this loop never ends');
  await replaceLine(page, 'q + 3', 'register #(W) r (clk, reset, q + 3, q);');
  await expect(page.getByRole('alert')).toHaveCount(0);

  await enter(page, 'Parameters', 'W=3');
  await expect(slot(page, 'B')).toContainText('2 in · 3 out');
  await page.getByLabel('Top module').selectOption('register');
  await expect(slot(page, 'B')).toContainText('5 in · 3 out');
  expect(fetched.filter((name) => /^yosys\.core-/.test(name))).toHaveLength(1);
});

test('a netlist loads neither Yosys nor the editor, and Yosys is tried again after a failure', async ({ page }) => {
  const fetched: string[] = [];
  page.context().on('request', (request) => fetched.push(basename(request.url())));
  await page
    .getByLabel('Choose a file for Design A')
    .setInputFiles(upload({ 'or.pla.gz': gzipSync('.i 2\n.o 1\n1- 1\n-1 1\n.e\n') }));
  await expect(slot(page, 'A')).toContainText('2 in · 1 out');
  expect(fetched.filter((name) => /yosys\.core|resources|^editor/.test(name))).toEqual([]);

  const choose = (texts: Record<string, string>) =>
    page.getByLabel('Choose a file for Design A').setInputFiles(upload(texts));
  await page.context().route('**/yosys.core-*', (route) => route.fulfill({ status: 503 }));
  await choose({ 'up.v': counter('up', '+ 1') });
  await expect(page.getByRole('alert')).toContainText('Yosys, which reads Verilog, could not be loaded');
  await expect(page.getByRole('alert')).toContainText('or.pla.gz is still loaded');
  await page.context().unrouteAll();
  await choose({ 'up.v': counter('up', '+ 1') });
  await expect(page.getByRole('alert')).toContainText('up.v:1: the included file "width.vh" is missing');
  await choose(PARTS);
  await expect(slot(page, 'A')).toContainText('2 in · 4 out');
});
