import {clamp, formatHz, formatTime} from '../../text/units.ts';
import {plural} from '../../text/words.ts';
import {type Finding, finding} from '../../vga/finding.ts';
import {frameHz, lineHz, type Mode, VGA} from '../../vga/modes.ts';
import type {SyncReading} from '../sync-meter.ts';
import type {Report} from '../timing.ts';

/** How long a running source gets to show a frame before its silence is a finding. */
export const PATIENCE_NS = 200e6;

export function shortTrace({seenNs}: Report, mode: Mode): Finding {
	const frameNs = 1e9 / frameHz(mode);
	return finding(
		'short-trace',
		`The trace ends after ${formatTime(seenNs)}, before a whole frame between two vsync pulses; a frame takes ${formatTime(frameNs, 1)}.`,
		`Simulate for ${Math.round((frameNs * 3.2) / 1e7) * 10} ms or more. Vivado stops at 1000 ns unless you tell it to run on.`,
	);
}

function silent(report: Report, wire: 'hsync' | 'vsync', expectedHz: number): Finding {
	const {edges, high, idleNs} = report[wire];
	const level = report.undrivenWires.includes(wire) ? 'at X or Z' : high ? 'high' : 'low';
	const state =
		edges > 2 ? `stopped ${formatTime(idleNs, 1)} ago and stays ${level}` : `never pulses: it stays ${level}`;
	const otherRuns = report[wire === 'hsync' ? 'vsync' : 'hsync'].edges > 2;
	const fix =
		wire === 'vsync' && !otherRuns
			? 'Lines are counted from the pixel counter, so mend hsync first.'
			: wire === 'vsync'
				? 'Check that the line counter steps once a line and is wide enough to reach the pulse, and that vsync is wired to its port.'
				: otherRuns
					? 'vsync runs, so the counters do: check the comparison that makes hsync, and that it is wired to its port.'
					: 'Check that the clock reaches the counters, that reset is released, and that they are wide enough: counting to 799 takes 10 bits.';
	return finding(`no-${wire}`, `${wire} ${state}. It should pulse at about ${formatHz(expectedHz, 1)}.`, fix);
}

/** Why there is no picture, from what each sync wire shows by itself. */
export function diagnoseNoLock(report: Report): Finding[] {
	const {hsync, vsync, ended, seenNs} = report;
	const mode = report.expectedMode ?? VGA;
	if (!ended && seenNs < PATIENCE_NS) return [];
	const rate = ({pulse}: SyncReading): number => (pulse ? 1e9 / pulse.periodNs : 0);

	if (hsync.edges >= 2 && vsync.edges > 48 * hsync.edges) {
		return [
			finding(
				'sync-swapped',
				`vsync pulses at ${formatHz(rate(vsync), 1)}, once a line, and hsync only once a frame; it must be the other way round.`,
				'Swap hsync and vsync where the timing module is instantiated, or in the constraints file.',
			),
		];
	}

	const lines = Math.floor(hsync.edges / 2);
	const frameLines = clamp(rate(hsync) / 55, mode.vertical.total * 1.05, 1600);
	const hsyncRuns = hsync.edges > 2 && hsync.idleNs < Math.max(PATIENCE_NS / 2, 4 / rate(hsync));
	const hsyncOverdue = hsync.pulse ? hsync.idleNs > 200 * hsync.pulse.periodNs : seenNs > 4e9 / lineHz(mode);
	if (ended && lines < frameLines && vsync.edges < 6 && !hsyncOverdue) return [shortTrace(report, mode)];

	const vsyncRuns =
		vsync.edges >= 2 && (ended ? vsync.edges > 3 || !hsyncRuns : vsync.edges > 3 && vsync.idleNs < PATIENCE_NS);
	if (!hsyncRuns || (ended && hsyncOverdue)) {
		const tooSoon = ended && seenNs < 1.1e9 / frameHz(mode);
		const both = !vsyncRuns && !tooSoon;
		return [silent(report, 'hsync', lineHz(mode)), ...(both ? [silent(report, 'vsync', frameHz(mode))] : [])];
	}
	// With a slow clock the first frame may simply not be over yet.
	const tooSlow = !ended && lines < frameLines * 2 && vsync.edges < 6;
	if (!vsyncRuns && !tooSlow) return [silent(report, 'vsync', frameHz(mode))];
	const frame = tooSlow ? '' : ` and a frame has ${plural(Math.round(rate(hsync) / rate(vsync)), 'line')}`;
	return [
		finding(
			'out-of-range',
			`Lines come at ${formatHz(rate(hsync), 1)}${frame}; ${mode.name} needs ${formatHz(lineHz(mode), 1)} and ${mode.vertical.total} lines.`,
			tooSlow
				? 'The pixel clock is far too slow. Check the clock divider.'
				: 'Check that the line counter steps once a line, not on every clock, and where it wraps.',
		),
	];
}
