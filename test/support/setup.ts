import {mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import fc from 'fast-check';
import {afterAll} from 'vitest';

fc.configureGlobal({seed: 640480});

// Scratch folders and the cache live in one folder for each test file.
const root = mkdtempSync(join(process.env.RUNNER_TEMP ?? tmpdir(), 'bee-vga-test-'));
process.env.BEE_VGA_SCRATCH = root;
process.env.XDG_CACHE_HOME = join(root, 'cache');
afterAll(() => rmSync(root, {recursive: true, force: true}));
