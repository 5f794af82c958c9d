import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import sirv from 'sirv';
import { CONTENT_SECURITY_POLICY } from '../src/cli/content-policy.ts';
import { chainFile, framewiseJson, readText, scratchFile } from '../test/cli/framewise.ts';
import { findOnPath, scratchFolder } from '../test/support/outside.ts';
import { runTestbench } from '../test/support/self-check.ts';
import { chooseDesigns, download, downloadReport, finished, grouped, region, test } from './page.ts';

test('every export of the page is the command line’s file, and the HTML report stands alone', async ({
  page,
  browser,
}) => {
  await chooseDesigns(page, chainFile('AND', '<img src=x>.bench'), chainFile('XOR'));
  await finished(page);
  const files = page.getByRole('group', { name: 'Files of B' });
  const saved = (button: string) => download(page, button, files);
  const configuration = scratchFile('b.config', String(await saved('b.config')));
  const out = scratchFolder();
  for (const [format, button] of [
    ['fasm', 'FASM'],
    ['blif', 'Netlist as BLIF'],
    ['netlist-verilog', 'Netlist as Verilog'],
    ['place', 'Placement'],
  ]) {
    const [path] = framewiseJson('export', configuration, '--format', format, '--out', out).files;
    expect(String(await saved(button)), format).toBe(readText(path));
  }
  framewiseJson('export', configuration, '--out', out);
  const zipped = unzipSync(await saved('Fabric as Verilog'));
  for (const name of ['fabric.v', 'top.v']) expect(strFromU8(zipped[name]), name).toBe(readText(join(out, name)));

  const { conventional, optimized } = await downloadReport(page);
  expect(String(await download(page, 'report.csv'))).toContain(
    `total,all,flips,${conventional.flips},${optimized.flips}\r\n`,
  );
  const context = await browser.newContext({ offline: true });
  const report = await context.newPage();
  await report.setContent(String(await download(page, 'report.html')));
  await expect(report.getByRole('heading', { level: 1 })).toHaveText('Reconfiguring <img src=x>.bench ↔ xor.bench');
  await expect(report.getByRole('row', { name: 'Bit flips' })).toContainText(
    grouped(conventional.flips) + grouped(optimized.flips),
  );
  await expect(report.getByRole('img', { name: `Optimized: ${optimized.frames} frames to write` })).toBeVisible();
  for (const colorScheme of ['light', 'dark'] as const) {
    await report.emulateMedia({ colorScheme });
    expect((await new AxeBuilder({ page: report }).analyze()).violations.map(({ id }) => id)).toEqual([]);
  }
  await context.close();
});

test('a configuration that is loaded alone can be exported', async ({ page, site }) => {
  const configuration = 'test/fixtures/configuration-v1/k4n10.config';
  await page.goto(`${site}#/export`);
  await chooseDesigns(page, configuration);
  const [path] = framewiseJson('export', configuration, '--format', 'fasm', '--out', scratchFolder()).files;
  expect(String(await download(page, 'FASM'))).toBe(readText(path));
});

test('another host serves the site from a sub-path under the strict policy, Verilog included', async ({ browser }) => {
  const folder = '/courses/fpga%201';
  const files = sirv('dist/site', { dev: true });
  const problems: string[] = [];
  const server = createServer((request, response) => {
    const missing = (): void => {
      problems.push(`no ${request.url}`);
      response.writeHead(404).end();
    };
    if (!request.url?.startsWith(`${folder}/`)) return missing();
    request.url = request.url.slice(folder.length);
    response.setHeader('Content-Security-Policy', CONTENT_SECURITY_POLICY);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    files(request, response, missing);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const context = await browser.newContext();
  try {
    context.on('request', (request) => new URL(request.url()).origin !== origin && problems.push(request.url()));
    context.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    const page = await context.newPage();
    await page.goto(`${origin}${folder}/`);
    await chooseDesigns(page, 'test/fixtures/export/traffic.v', chainFile('OR'));
    await finished(page);
    expect(String(await download(page, 'a-to-b.patch'))).toMatch(/^framewise-config 1\napplies-to/);
    expect(problems).toEqual([]);
  } finally {
    await context.close();
    server.close();
  }
});

test('what was assumed stands under the verdict, and the testbench’s zip checks the design as it comes', async ({
  page,
}) => {
  const counter = (step: number) =>
    `module counter(input clk, rst, output reg [3:0] n); always @(posedge clk or posedge rst) if (rst) n <= 0; else n <= n + ${step}; endmodule`;
  await chooseDesigns(page, scratchFile('one.v', counter(1)), scratchFile('three.v', counter(3)));
  await finished(page);
  await expect(region(page, 'Answer').getByRole('list', { name: 'Assumptions' })).toContainText(
    /one\.v, three\.v: .*Asynchronous/i,
  );
  const folder = scratchFolder();
  const zipped = unzipSync(await download(page, 'Testbench', page.getByRole('group', { name: 'Files of B' })));
  expect(Object.keys(zipped)).toEqual(['testbench.v', 'three.v']);
  for (const [name, bytes] of Object.entries(zipped)) writeFileSync(join(folder, name), bytes);
  test.skip(findOnPath('iverilog') === undefined && !process.env.CI, 'Icarus Verilog is not on PATH');
  expect(runTestbench(readText(folder, 'testbench.v'), folder)).toEqual({
    status: 0,
    output: expect.stringContaining('PASS: 4'),
  });
});
