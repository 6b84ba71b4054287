import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { rehearse } from '../../cli/rehearsal.js';
import { loadConfig } from '../../config/load.js';
import { FORMATS } from '../../reports/formats.js';
import { createProject } from '../support/project.js';

test('takes a finding through the formats, and writes nothing', () => {
  const { dir } = createProject();
  const html = vi.spyOn(FORMATS, 'report.html');
  rehearse(loadConfig({ flags: { baseline: 'base.json', updateBaseline: true }, env: {}, cwd: dir }));
  expect(html.mock.calls[0][0].findings).toHaveLength(1);
  expect(fs.readdirSync(dir)).toEqual(['package.json']);
});
