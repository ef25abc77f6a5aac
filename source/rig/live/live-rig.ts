import {BOARD_NAMES} from '../../boards/boards.ts';
import {BUILT_IN_NAMES} from '../../designs/catalogue.ts';
import {nearestIndex, PALETTE_SIZE} from '../../designs/palette.ts';
import {modulo} from '../../text/units.ts';
import {UserError} from '../../text/user-error.ts';
import type {Design} from '../design.ts';
import {openDesign} from '../open.ts';
import {Rig} from '../rig.ts';
import type {Settings} from '../settings.ts';
import type {Command, Event, Snapshot} from './messages.ts';
import {Outbox} from './outbox.ts';
import {Pacer} from './pacer.ts';
import {readCounters, readLevels} from './readings.ts';

const TICK_MS = 5;
/** The longest stretch of work before keys are looked at again. */
const BUSY_MS = 12;
const SNAPSHOT_MS = 120;
const RESET_HOLD_MS = 800;

/** Runs a rig against the wall clock and obeys the interface. */
export class LiveRig {
	private readonly send: (event: Event) => void;
	private readonly pacer = new Pacer();
	private readonly outbox: Outbox;
	private settings: Settings;
	private rig: Rig;
	private paused = false;
	private timer?: NodeJS.Timeout;
	private resetTimer?: NodeJS.Timeout;
	private snapshotMs = 0;
	private wasShowing = false;
	private queue = Promise.resolve();

	private constructor(design: Design, settings: Settings, send: (event: Event) => void) {
		this.send = send;
		this.settings = settings;
		this.outbox = new Outbox(send);
		this.rig = this.powerUp(design);
		this.tick();
	}

	static async open(settings: Settings, send: (event: Event) => void): Promise<LiveRig> {
		return new LiveRig(await openDesign(settings, (text) => send({type: 'progress', text})), settings, send);
	}

	obey(command: Command): void {
		if (command.type === 'taken') {
			this.outbox.taken(command.spare);
			return;
		}
		// Opening a design takes time, and keys typed meanwhile are meant for the new one.
		this.queue = this.queue.then(async () => {
			try {
				await this.carryOut(command);
			} catch (error) {
				if (!(error instanceof UserError)) throw error;
				this.send({type: 'notice', text: error.message});
			}
			this.tick(true);
		});
	}

	private async carryOut(command: Command): Promise<void> {
		const {rig, settings} = this;
		switch (command.type) {
			case 'pause':
				this.setPaused(!this.paused);
				break;
			case 'reset':
				this.pressReset();
				break;
			case 'colour':
				this.stepColour(command.by);
				break;
			case 'board': {
				if (!rig.design.board) throw new UserError('A trace has no board.');
				const board = BOARD_NAMES[(BOARD_NAMES.indexOf(rig.design.board.name) + 1) % BOARD_NAMES.length];
				await this.reopen({...settings, board, colour: rig.colour});
				break;
			}
			case 'design': {
				const next = BUILT_IN_NAMES[(BUILT_IN_NAMES.indexOf(rig.design.name as 'fill') + 1) % BUILT_IN_NAMES.length];
				await this.reopen({...settings, sources: [next], builtIn: true, colour: undefined, mode: undefined});
				break;
			}
			default:
		}
	}

	private powerUp(design: Design): Rig {
		const rig = new Rig(design, this.settings);
		rig.monitor.onPicture = (picture) => this.outbox.offer(picture, 'picture');
		clearTimeout(this.resetTimer);
		this.pacer.restart(0, performance.now());
		return rig;
	}

	private async reopen(settings: Settings): Promise<void> {
		const design = await openDesign(settings, (text) => this.send({type: 'notice', text}));
		this.settings = settings;
		this.rig = this.powerUp(design);
		this.setPaused(false);
	}

	private setPaused(paused: boolean): void {
		this.paused = paused;
		this.pacer.restart(this.rig.source.timeNs, performance.now());
	}

	private pressReset(): void {
		const {rig} = this;
		if (!rig.source.reset) throw new UserError('This source has no reset.');
		this.setPaused(false);
		rig.pressReset(Infinity);
		clearTimeout(this.resetTimer);
		this.resetTimer = setTimeout(() => rig.releaseReset(), RESET_HOLD_MS);
	}

	private stepColour(by: number): void {
		const {colour} = this.rig;
		const {palette} = this.settings;
		if (!colour) throw new UserError('Only fill, palette and testcard have a colour to change.');
		const index = modulo((colour.index ?? nearestIndex(palette, colour.rgb)) + by, PALETTE_SIZE);
		this.rig.setColour({index, rgb: palette[index]});
	}

	private tick(prompt = false): void {
		const {rig, pacer} = this;
		clearTimeout(this.timer);
		const startMs = performance.now();
		let behind = false;
		if (!this.paused) {
			const dueNs = pacer.due(rig.source.timeNs, startMs, 1);
			while (rig.source.timeNs < dueNs && !behind) {
				rig.advance(Math.min(dueNs, rig.source.timeNs + 5e5));
				behind = performance.now() - startMs > BUSY_MS;
			}
			pacer.mark(rig.source.timeNs, behind ? performance.now() : startMs);
			this.timer = setTimeout(() => this.tick(), behind ? 0 : TICK_MS);
		}
		const showing = rig.monitor.geometry !== undefined;
		if (prompt || showing !== this.wasShowing || startMs - this.snapshotMs >= SNAPSHOT_MS || this.snapshotMs === 0) {
			this.snapshotMs = startMs;
			this.wasShowing = showing;
			this.send({type: 'snapshot', snapshot: this.snapshot(), prompt});
		}
	}

	private snapshot(): Snapshot {
		const {rig, paused} = this;
		const {name, kind, notes, board} = rig.design;
		const {showing, timing} = rig.monitor.report();
		return {
			design: {name, kind, notes},
			board: board?.name,
			timeNs: rig.source.timeNs,
			paused,
			speed: this.pacer.speed,
			pace: 1,
			counters: readCounters(rig),
			levels: readLevels(rig),
			colour: rig.colour,
			showing,
			timing,
			findings: rig.findings(),
		};
	}
}
