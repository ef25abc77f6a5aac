import {BOARDS} from '../boards/boards.ts';
import {UserError} from '../text/user-error.ts';
import {listOf, quote} from '../text/words.ts';
import {lower} from '../verilog/compile/lower/lower.ts';
import {Program} from '../verilog/compile/run/program.ts';
import {connectByName, findVga} from '../verilog/connect/by-name.ts';
import {loadProject} from '../verilog/project/load.ts';
import {BringUp} from './bring-up.ts';
import type {Design, Progress} from './design.ts';
import type {Settings} from './settings.ts';

export async function openVerilog(settings: Settings, progress: Progress): Promise<Design> {
	const project = await loadProject(settings.sources, settings, progress);
	const {top, netlist, place} = project;
	const board = BOARDS[settings.board ?? 'basys3'];
	const rates = new Map(settings.clocks);
	const connections = connectByName(netlist, board, findVga(netlist, top, settings.map), rates);

	progress(`Compiling ${top}: ${netlist.cells.length} cells`);
	const clocks = new Map([...connections.clocks].map(([name, {bit}]) => [name, bit]));
	const program = new Program(lower(netlist, {clocks, wiring: connections.wiring, place}));
	const names = program.circuit.oscillators.map(({name}) => name);
	const unknown = [...rates.keys()].find((name) => name !== '' && !names.includes(name));
	if (unknown !== undefined)
		throw new UserError(
			`--clock names ${quote(unknown)}, which is not an input of ${top}. Its clock is ${listOf(names)}.`,
		);

	const bringUp = new BringUp({top, netlist, connections, program, probes: settings.probes ?? []}, board, rates);
	return {
		...bringUp.design(),
		notes: [...project.notes, ...connections.notes, ...bringUp.notes],
		findings: [...project.findings, ...connections.findings],
	};
}
