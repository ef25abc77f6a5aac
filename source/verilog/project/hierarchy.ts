import {basename, extname} from 'node:path';
import {UserError} from '../../text/user-error.ts';
import {didYouMean, listOf, quote} from '../../text/words.ts';
import {roleOf} from '../../vga/wiring/names.ts';
import type {Module} from './outline.ts';
import {nearness, type SourceFile} from './source-file.ts';
import {textOf} from './tokens.ts';

export type Definition = {readonly module: Module; readonly file: SourceFile};

/** The modules of a project. `ranks` says which files count first; 0 is those that the user pointed at. */
export class Hierarchy {
	private readonly byName = new Map<string, Definition[]>();
	private readonly rankOf: (file: SourceFile) => number;

	constructor(files: readonly SourceFile[], rankOf: (file: SourceFile) => number) {
		this.rankOf = rankOf;
		for (const file of files) {
			for (const module of file.modules)
				if (!this.byName.get(module.name)?.push({module, file})) this.byName.set(module.name, [{module, file}]);
		}
	}

	has(name: string): boolean {
		return this.byName.has(name);
	}

	/** Of several definitions: the best ranked, the nearest to its user, then the one whose file bears its name. */
	find(name: string, user?: SourceFile): Definition | undefined {
		const score = ({file}: Definition): number =>
			-1e4 * this.rankOf(file) +
			(file === user ? 1e3 : 0) +
			(user ? 4 * nearness(file.path, user.path) : 0) +
			2 * Number(basename(file.path, extname(file.path)) === name);
		return this.byName.get(name)?.toSorted((a, b) => score(b) - score(a))[0];
	}

	/** The top and all under it, each name once. */
	needed(top: Definition): Definition[] {
		const found = new Map([[top.module.name, top]]);
		for (const {module, file} of found.values()) {
			for (const instance of module.instances) {
				const definition = found.get(instance.module) ?? this.find(instance.module, file);
				if (definition) found.set(instance.module, definition);
			}
		}
		return [...found.values()];
	}

	/** Chooses the top module. `constrained` is the ports that the constraints put on VGA pins. */
	top(wanted: string | undefined, constrained: ReadonlySet<string>, shown: (path: string) => string): Definition {
		const all = [...this.byName.values()].flat();
		const own = all.filter(({file}) => this.rankOf(file) === 0);
		if (wanted !== undefined && !this.has(wanted)) {
			const names = [...new Set(own.map(({module}) => module.name))];
			throw new UserError(
				`There is no module ${quote(wanted)}.${didYouMean(wanted, names) || ` There are ${listOf(names, 'and')}.`}`,
			);
		}
		// A module without ports is a test bench, and what it instantiates may still be the top.
		const designs = own.filter(({module}) => module.ports.length > 0);
		const used = new Set(
			designs.flatMap(({module}) =>
				module.instances.map((instance) => instance.module).filter((name) => name !== module.name),
			),
		);
		const best = this.find(wanted ?? '');
		let candidates = best
			? all.filter(({module, file}) => module.name === wanted && this.rankOf(file) === this.rankOf(best.file))
			: designs;
		if (candidates.length === 0)
			throw new UserError(
				own.length > 0
					? 'Only test benches are here: no module has ports. Give the design itself.'
					: 'No module is defined here.',
			);

		const roles = ({module}: Definition): unknown[] =>
			module.ports.map((port) => (port === 'uo_out' ? 'hsync' : roleOf(port)?.role));
		const preferences: ((candidate: Definition) => boolean)[] = [
			({module}) => constrained.size > 0 && [...constrained].every((port) => module.ports.includes(port)),
			(candidate) => roles(candidate).includes('hsync'),
			({module}) => !used.has(module.name),
			(candidate) => roles(candidate).some((role) => role === 'red' || role === 'rgb'),
			(candidate) =>
				this.needed(candidate).every(({module}) =>
					module.instances.every((instance) => !instance.named || this.has(instance.module)),
				),
			({module}) => /(^|_)(top|main)/i.test(module.name),
		];
		for (const prefers of preferences)
			if (candidates.length > 1 && candidates.some(prefers)) candidates = candidates.filter(prefers);

		const distinct = [
			...new Map(candidates.toReversed().map((each) => [textOf(each.file.tokens, each.module), each])).values(),
		].reverse();
		if (distinct.length === 1) return distinct[0];
		const unique = (name: string): boolean => distinct.filter(({module}) => module.name === name).length === 1;
		const lines = distinct
			.slice(0, 20)
			.map(({module, file}) =>
				unique(module.name)
					? `  --top ${module.name}  (${shown(file.path)})`
					: `  ${shown(file.path)}  (module ${module.name})`,
			);
		const more = distinct.length > 20 ? `\n  and ${distinct.length - 20} more` : '';
		throw new UserError(
			`More than one module could be the top. Pick one by its flag, or give its file or folder:\n${lines.join('\n')}${more}`,
		);
	}
}
