import {outlineOf} from '../outline.ts';
import {tokenise, untokenise} from '../tokens.ts';
import {allowLatches, edgesOfVectors, joinEdges} from './events.ts';
import {dropSignalInitials} from './initials.ts';
import {matchPortWidths, nameInstances, openTiedOutputs, repeatDirections} from './ports.ts';
import type {Patient, Repair} from './repair.ts';
import {tableCases, tableIfs, tableInitials} from './tables.ts';

/** The tables come first, as they shrink what the rest must read. */
const REPAIRS: readonly Repair[] = [
	tableInitials,
	tableIfs,
	tableCases,
	nameInstances,
	repeatDirections,
	matchPortWidths,
	openTiedOutputs,
	edgesOfVectors,
	allowLatches,
	joinEdges,
	dropSignalInitials,
];

/** Rewrites what Vivado accepts and Yosys refuses. Each repair sees fresh tokens, so none depends on another's edits. */
export function mend(text: string, services: Omit<Patient, 'tokens' | 'module'>): string {
	let mended = text;
	let tokens = tokenise(text);
	let {modules} = outlineOf(tokens);
	for (const repair of REPAIRS) {
		for (const module of modules) repair({...services, tokens, module});
		const result = untokenise(tokens);
		if (result === mended) continue;
		mended = result;
		tokens = tokenise(result);
		({modules} = outlineOf(tokens));
	}
	return mended;
}
