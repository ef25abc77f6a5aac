import {spawnSync} from 'node:child_process';
import {statSync} from 'node:fs';
import {join} from 'node:path';
import {bee, CLI, scratch} from '../support/cli.ts';
import {report, seconds} from './measure.ts';

const cwd = scratch({'peak.cjs': "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));"});

// The clocks, counters and wires of fill: the short tokens that make up most of a real dump.
for (const until of ['22ms', '210ms']) {
	bee(['capture', '-o', 'trace.vcd', '--until', until], {cwd});
	const mb = statSync(join(cwd, 'trace.vcd')).size / 1e6;
	let peakMb = 0;
	const took = seconds(() => {
		const {stderr} = spawnSync(process.execPath, ['-r', './peak.cjs', CLI, 'check', 'trace.vcd'], {
			cwd,
			encoding: 'utf8',
		});
		peakMb = Number(/peak (\d+)/.exec(stderr)[1]) / 1024;
	});
	const words = seconds(() => spawnSync('wc', ['-w', 'trace.vcd'], {cwd}));
	report(
		`check of a ${Math.round(mb)} MB VCD, start-up included`,
		`${Math.round(mb / took)} MB/s (${(words / took).toFixed(2)}x wc -w), ${Math.round(peakMb)} MB`,
		'100 MB/s, under 200 MB',
	);
}
