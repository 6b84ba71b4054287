import axe from 'axe-core';
import { describe, expect, test } from 'vitest';
import { htmlReport } from '../../reports/html.js';
import { useChromium } from './support/chromium.js';
import { faultyReport, FOREIGN, HOSTILE_SHOWN, hostileReport, reportOf, typicalReport } from './support/samples.js';

const open = useChromium();
const TYPICAL = htmlReport(typicalReport());
const WEBHOOK = 'src/webhook.ts:14:7';
const DEPENDENCY = 'node_modules/old-auth/index.js:9:10';
const NOTE = 'src/login.js:22:6';
const ACCEPTED = 'src/dev tools/café.js:7:12';

const shown = (page) => page.locator('.finding:visible h3').allTextContents();
const texts = async (locator) => (await locator.allTextContents()).map((text) => text.replace(/\s+/g, ' ').trim());

test('matches the golden file', async () => {
  // The browser tests cover the style and the script, whose text depends on the compiler.
  const content = TYPICAL.replace(/<(style|script)>.*?<\/\1>/gs, '<$1></$1>').replace(/sha256-[^']+/, 'sha256-');
  await expect(content).toMatchFileSnapshot('golden/report.html');
});

describe('in Chromium', () => {
  test("shows a finding's code, way, tests and fix, and loads nothing", async (context) => {
    const { page, incidents } = await open(context, TYPICAL);
    const card = page.locator('.finding', { hasText: DEPENDENCY });
    expect(await card.locator('mark').innerText()).toBe('given === options.token');
    expect(await texts(card.locator('.trail .place'))).toEqual([
      'src/admin.js:18',
      'node_modules/old-auth/index.js:21',
      'node_modules/old-auth/index.js:9',
    ]);
    expect(await texts(card.locator('.tests li'))).toHaveLength(2);
    expect(await card.locator('.snippet code').first().innerText()).toBe('safeEqual(given, options.token)');
    expect(incidents).toEqual([]);
  });

  test('says what a clean run is worth', async (context) => {
    const { page } = await open(context, TYPICAL);
    expect(await texts(page.locator('#secrets h3'))).toEqual([
      'Labelled functions 1',
      'Environment variables 2',
      'HMACs 1',
      'Known by a pattern, a request or the source 1',
    ]);
    expect(await texts(page.locator('#secrets li', { hasText: 'never compared' }))).toEqual([
      'the environment variable MAILER_TOKEN never compared',
    ]);
    expect(await page.locator('#cleared').innerText()).toMatch(/bcrypt digest[^]*hash === stored/);
    expect(await page.locator('#blind-spots').innerText()).toContain('vendor/big.js');
  });

  test('filters by level, rule, package and text, together', async (context) => {
    const { page } = await open(context, TYPICAL);
    const choose = (name, label) => page.getByRole('combobox', { name }).selectOption({ label });
    await choose('Level', 'error');
    expect(await shown(page)).toEqual([WEBHOOK, ACCEPTED]);
    await page.getByRole('searchbox').fill('SIGNED delivery');
    expect(await shown(page)).toEqual([WEBHOOK]);
    expect(await page.locator('#shown').innerText()).toBe('1 of 4 shown');

    await choose('Rule', 'length-leak');
    expect(await shown(page)).toEqual([]);
    await page.getByRole('button', { name: 'Clear the filters' }).click();
    expect(await shown(page)).toHaveLength(4);

    await choose('Package', 'old-auth');
    expect(await shown(page)).toEqual([DEPENDENCY]);
    await choose('Package', 'This project');
    await choose('Rule', 'length-leak');
    expect(await shown(page)).toEqual([NOTE]);
  });

  test.for(['the clipboard API', 'a selection'])(
    'the keyboard finds, opens and copies, with %s',
    async (way, context) => {
      const { page } = await open(context, TYPICAL, { permissions: ['clipboard-read', 'clipboard-write'] });
      if (way === 'a selection') await page.evaluate('navigator.clipboard.writeText = undefined');
      const press = async (...keys) => {
        for (const key of keys) await page.keyboard.press(key);
      };
      await press('/');
      await page.keyboard.type('tools/caf');
      expect(await shown(page)).toEqual([ACCEPTED]);
      // Past the three lists to the finding, open it, then past the first button to the helper.
      await press('Tab', 'Tab', 'Tab', 'Tab', 'Enter', 'Tab', 'Tab', 'Enter', 'Tab', 'Enter');
      await page.getByRole('status').filter({ hasText: 'Copied' }).waitFor();
      expect(await page.evaluate('navigator.clipboard.readText()')).toBe(
        typicalReport().findings.find(({ accepted }) => accepted).fix.setups[0].code,
      );
    },
  );

  test('can be read without scripts', async (context) => {
    const { page } = await open(context, TYPICAL, { javaScriptEnabled: false });
    expect(await shown(page)).toEqual([WEBHOOK, DEPENDENCY, NOTE, ACCEPTED]);
    expect(await page.locator('button:visible, input:visible').count()).toBe(0);
  });

  test.for([
    ['light', 255],
    ['dark', 23],
  ])('follows a %s theme, and passes an accessibility audit', async ([colorScheme, red], context) => {
    const { page } = await open(context, TYPICAL, { colorScheme });
    await page.locator('details').evaluateAll((all) => all.forEach((details) => (details.open = true)));
    expect(await page.evaluate("getComputedStyle(document.querySelector('.card')).backgroundColor")).toContain(
      `(${red},`,
    );
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate('axe.run()');
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  });

  test.for([typicalReport, hostileReport])('fits a screen of 320 pixels (%#)', async (report, context) => {
    const { page } = await open(context, htmlReport(report()), { viewport: { width: 320, height: 640 } });
    await page.locator('details').evaluateAll((all) => all.forEach((details) => (details.open = true)));
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
  });

  test.for([
    ['No findings', reportOf([])],
    ['Incomplete run', faultyReport()],
    ['1 error', reportOf([FOREIGN], { recordings: 1 })],
  ])('is headed "%s"', async ([heading, report], context) => {
    const { page, incidents } = await open(context, htmlReport(report));
    expect(await page.locator('h1').innerText()).toBe(heading);
    expect(incidents).toEqual([]);
  });

  test('shows hostile text, which does nothing', async (context) => {
    const { page, incidents } = await open(context, htmlReport(hostileReport()), { bypassCSP: true });
    expect(await page.locator('mark').first().textContent()).toBe(HOSTILE_SHOWN);
    expect(await page.locator('.tests li').first().textContent()).toBe(`test/a.js > ${HOSTILE_SHOWN}`);
    expect(await page.title()).toContain(HOSTILE_SHOWN);
    expect(await page.locator('img, [onerror]').count()).toBe(0);
    expect(await page.locator('script').count()).toBe(1);
    await page.getByRole('combobox', { name: 'Package' }).selectOption({ index: 2 });
    expect(await shown(page)).toHaveLength(1);
    expect(incidents).toEqual([]);
  });
});
