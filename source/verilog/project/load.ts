import {isAbsolute, relative} from 'node:path';
import type {Finding} from '../../vga/finding.ts';
import {DEFAULT_TIME_LIMIT_S, elaborate} from '../netlist/elaborate.ts';
import type {Netlist} from '../netlist/netlist.ts';
import {Explainer} from './explain.ts';
import {gather} from './gather.ts';
import {Hierarchy} from './hierarchy.ts';
import {isVerilog, readSource, type SourceFile, sourceFrom} from './source-file.ts';
import {checkDefine, type Library, Stage} from './stage.ts';
import {PRIMITIVES} from './vendor/primitives.ts';

export type ProjectOptions = {
	readonly top?: string;
	readonly xdc?: readonly string[];
	readonly defines?: readonly string[];
	readonly includes?: readonly string[];
	readonly timeLimitS?: number;
};

export type Project = {
	readonly top: string;
	readonly netlist: Netlist;
	readonly notes: readonly string[];
	readonly findings: readonly Finding[];
	readonly place: (source: string) => string;
};

function shown(path: string): string {
	const short = isAbsolute(path) ? relative('', path) : path;
	return short.startsWith('../..') ? path : short;
}

/** Finds the design among the user's files and has Yosys elaborate it. */
export async function loadProject(
	inputs: readonly string[],
	options: ProjectOptions,
	progress: (text: string) => void,
): Promise<Project> {
	const defines = (options.defines ?? []).map(checkDefine);
	const gathered = gather(inputs, options.includes ?? []);
	const paths = [...new Set([...gathered.own, ...gathered.others])];
	const files = new Map(paths.filter(isVerilog).map((path) => [path, readSource(path)]));
	const read = (path: string): SourceFile =>
		files.get(path) ?? (files.set(path, readSource(path)).get(path) as SourceFile);
	const standIns = Object.entries(PRIMITIVES).map(([name, write]) => sourceFrom(name, write(name), true));
	const hierarchy = new Hierarchy([...files.values(), ...standIns], ({path, standIn}) =>
		gathered.own.includes(path) ? 0 : standIn ? 2 : 1,
	);
	const needed = hierarchy.needed(hierarchy.top(options.top ?? gathered.top, new Set(), shown));
	const library: Library = {paths, sources: [...files.values()], read, shown, mend: () => {}};

	const stage = new Stage(library, needed, defines, false);
	const explainer = new Explainer(stage, shown);
	const {netlist, log} = await elaborate(stage.sources, options.timeLimitS ?? DEFAULT_TIME_LIMIT_S, progress);
	if (!netlist) throw explainer.error(log);
	return {top: needed[0].module.name, netlist, notes: [], findings: stage.findings, place: explainer.place};
}
