import type {Counter} from '../../vga/source.ts';
import type {Rig} from '../rig.ts';
import type {CounterState, Levels, Snapshot} from './messages.ts';

/** The design's own counters where it names them, else the monitor's beam position. */
export function readCounters({source, monitor}: Rig): Snapshot['counters'] {
	if (source.counters) {
		const read = ({probe, axis, firstVisible}: Counter): CounterState => ({
			name: probe.name,
			value: probe.read(),
			axis,
			firstVisible,
		});
		return {horizontal: read(source.counters.horizontal), vertical: read(source.counters.vertical)};
	}
	const beam = monitor.beam();
	const mode = monitor.geometry?.nearestMode;
	if (!beam || !mode) return undefined;
	return {
		horizontal: {name: 'beam x', value: beam.x, axis: mode.horizontal, firstVisible: 0},
		vertical: {name: 'beam y', value: beam.y, axis: mode.vertical, firstVisible: 0},
	};
}

export function readLevels(rig: Rig): Levels {
	const {source, monitor} = rig;
	const {hsync, vsync} = monitor.report();
	const [beam, window] = [monitor.beam(), monitor.geometry?.window];
	return {
		hsync: hsync.high,
		vsync: vsync.high,
		de: source.dataEnable
			? source.dataEnable.read() === 1
			: beam && window && beam.x < window.width && beam.y < window.height,
		clockLocked: source.clockLocked && source.clockLocked.read() === 1,
		reset: source.reset && rig.resetPressed,
	};
}
