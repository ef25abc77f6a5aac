import {readdirSync} from 'node:fs';
import {dirname, join, resolve} from 'node:path';
import {isVerilog} from './source-file.ts';

/** The files of a project, as absolute paths. */
export type Gathered = {
	/** What the user pointed at: the top is among these. */
	readonly own: readonly string[];
	/** Everything else that may be needed, best first. */
	readonly others: readonly string[];
	readonly top?: string;
};

export function gather(inputs: readonly string[], includes: readonly string[]): Gathered {
	const own = inputs.map((path) => resolve(path));
	const folders = new Set([...includes.map((path) => resolve(path)), ...own.map(dirname)]);
	return {
		own: own.filter(isVerilog),
		others: [...folders].flatMap((folder) => readdirSync(folder).map((name) => join(folder, name))),
	};
}
