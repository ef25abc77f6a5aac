import {existsSync, statSync} from 'node:fs';
import {basename, dirname, resolve} from 'node:path';
import {readText} from '../../files/input.ts';
import {UserError} from '../../text/user-error.ts';
import {quote} from '../../text/words.ts';
import {type Finding, finding} from '../../vga/finding.ts';
import type {Sources} from '../netlist/elaborate.ts';
import type {Definition} from './hierarchy.ts';
import {locate, MAX_FILE_BYTES, type SourceFile, sourceFrom} from './source-file.ts';
import {erase, inside, splitAt, type Token, untokenise} from './tokens.ts';

const DATA_NAME = /\.(mem|hex|txt|dat|data|bin|mif|list|rom|init|coe)$/i;

export type Library = {
	/** Every file that is known, as absolute paths. */
	readonly paths: readonly string[];
	readonly sources: readonly SourceFile[];
	readonly read: (path: string) => SourceFile;
	readonly shown: (path: string) => string;
	/** Edits a file's tokens before Yosys gets them. */
	readonly mend: (file: SourceFile) => void;
};

/** Copies what a design needs into files for Yosys, under plain names, with every line where it was. */
export class Stage {
	readonly findings: Finding[] = [];
	/** The user's files that went in, by the names that Yosys knows. */
	readonly originals = new Map<string, SourceFile>();
	readonly dataPaths = new Map<string, string>();
	private readonly library: Library;
	private readonly needed: readonly Definition[];
	private readonly files: Record<string, string> = {};
	private readonly order: string[] = [];
	private readonly names = new Map<SourceFile, string>();
	private readonly systemVerilog: boolean;

	/** `systemVerilog` reads `.v` files as that too. */
	constructor(library: Library, needed: readonly Definition[], defines: readonly string[], systemVerilog: boolean) {
		this.library = library;
		this.needed = needed;
		this.systemVerilog = systemVerilog;
		this.files['defines.v'] = defines
			.map((define) => `\`define ${define.includes('=') ? define.replace('=', ' ') : `${define} 1`}\n`)
			.join('');
		this.order.push('defines.v');
		for (const {file} of needed) this.add(file, true);
	}

	get sources(): Sources {
		return {files: this.files, order: this.order, top: this.needed[0].module.name};
	}

	private find(name: string, {path}: SourceFile): string | undefined {
		const beside = resolve(dirname(path), name.replaceAll('\\', '/'));
		return !name.includes('\0') && existsSync(beside) && statSync(beside).isFile()
			? beside
			: locate(name, path, this.library.paths);
	}

	private add(original: SourceFile, standalone: boolean): string {
		const known = this.names.get(original);
		if (known) return known;
		const name = `source${this.names.size}.${/\.svh?$/i.test(original.path) || (this.systemVerilog && !original.standIn) ? 'sv' : 'v'}`;
		this.names.set(original, name);
		this.originals.set(name, original);

		const file = sourceFrom(original.path, original.text, original.standIn);
		const {tokens} = file;
		// A test bench or a second definition in the same file must not reach Yosys.
		const isNeeded = (index: number): boolean => this.needed.some(({module}) => module === original.modules[index]);
		for (const [index, module] of file.modules.entries()) if (!isNeeded(index)) erase(tokens, module);
		if (!file.standIn) this.library.mend({...file, modules: file.modules.filter((_, index) => isNeeded(index))});
		for (const [index, token] of tokens.entries()) {
			if (token.text === '`include' && tokens[index + 1].kind === 'string')
				this.include(token, tokens[index + 1], file);
			else if (/^\$readmem[hb]$/.test(token.text)) this.dataNamed(tokens, index + 1, file);
			else if (token.kind === 'string' && DATA_NAME.test(token.text.slice(1, -1))) this.data(token, file);
		}

		// Vivado lets a file use the macros and packages of any other.
		const defined = (use: string): boolean => [...this.names.keys()].some(({defines}) => defines.has(use));
		for (const use of file.uses) {
			const provider = defined(use) ? undefined : this.library.sources.find(({defines}) => defines.has(use));
			if (provider) this.add(provider, true);
		}
		this.files[name] = untokenise(tokens);
		if (standalone) this.order.push(name);
		return name;
	}

	private include(directive: Token, string: Token, file: SourceFile): void {
		const path = this.find(string.text.slice(1, -1), file);
		const included = path === undefined ? undefined : this.library.read(path);
		// Its modules are found like any others, and including them as well would define them twice.
		if (included && included.modules.length > 0) {
			this.add(included, true);
			directive.text = string.text = '';
		} else if (included) {
			string.text = `"${this.add(included, false)}"`;
		}
	}

	private dataNamed(tokens: Token[], open: number, file: SourceFile): void {
		const [first] = splitAt(tokens, inside(tokens, open), ',');
		if (first && first.to === first.from + 1 && tokens[first.from].kind === 'string')
			this.data(tokens[first.from], file);
	}

	private data(string: Token, file: SourceFile): void {
		const wanted = string.text.slice(1, -1);
		if (Object.hasOwn(this.files, wanted)) return;
		const path = this.find(wanted, file);
		const name = `data${Object.keys(this.files).length}.mem`;
		string.text = `"${name}"`;
		this.files[name] = path === undefined ? '' : `${readText(path, MAX_FILE_BYTES)}\n`;
		this.dataPaths.set(name, path ?? wanted);
		if (path !== undefined || wanted.startsWith('.', wanted.lastIndexOf('/') + 1)) return;
		const message = `${this.library.shown(file.path)}:${string.line} loads ${quote(basename(wanted.replaceAll('\\', '/')))}, which is not in the project. The memory holds zeros.`;
		if (!this.findings.some((each) => each.message === message))
			this.findings.push(
				finding('missing-file', message, 'Put the file anywhere in the project, or give its folder too.'),
			);
	}
}

export function checkDefine(define: string): string {
	if (/^[a-z_]\w*(=[^\n\r\\]*)?$/i.test(define)) return define;
	throw new UserError(`--define cannot be ${quote(define)}. Give NAME or NAME=VALUE.`);
}
