import meow from 'meow';
import {UserError} from '../text/user-error.ts';
import {didYouMean, listOf, quote} from '../text/words.ts';
import {COMMANDS, type CommandName, OPTIONS, type Option} from './options.ts';

/** A command line whose shape is right. The values are still the user's text. */
export class Arguments {
	readonly command: CommandName;
	readonly inputs: readonly string[];
	private readonly flags: Record<string, unknown>;

	constructor(command: CommandName, inputs: readonly string[], flags: Record<string, unknown>) {
		this.command = command;
		this.inputs = inputs;
		this.flags = flags;
	}

	all(name: string): string[] {
		return (this.flags[camel(name)] as string[] | undefined) ?? [];
	}

	/** As is usual, the last of a repeated option wins. */
	text(name: string): string | undefined {
		return this.all(name).at(-1);
	}

	has(name: string): boolean {
		const value = this.flags[camel(name.replace(/^no-/, ''))];
		return Array.isArray(value) ? value.length > 0 : value === !name.startsWith('no-');
	}

	choice<T extends string | number>(name: string, choices: readonly T[]): T | undefined {
		const text = this.text(name);
		if (text === undefined) return undefined;
		const names = choices.map(String);
		const chosen = choices[names.indexOf(text.toLowerCase())];
		if (chosen !== undefined) return chosen;
		throw new UserError(`--${name} cannot be ${quote(text)}. Choose ${listOf(names, 'or', 20)}.`);
	}

	count(name: string, most: number): number | undefined {
		const text = this.text(name);
		if (text === undefined) return undefined;
		if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
		throw new UserError(`--${name} cannot be ${quote(text)}. Give a whole number from 1 to ${most}.`);
	}
}

function camel(name: string): string {
	return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

function spellings({name, short, alias}: Option): string[] {
	return [`--${name}`, ...(short ? [`-${short}`] : []), ...(alias ? [`--${alias}`] : [])];
}

/** Checks what meow would pass over or report in its own way, and joins each option to its value. */
function normalise(argv: readonly string[]): {flags: string[]; inputs: string[]} {
	const [flags, inputs]: string[][] = [[], []];
	for (let index = 0; index < argv.length; index++) {
		const argument = argv[index];
		if (argument === '--') return {flags, inputs: [...inputs, ...argv.slice(index + 1)]};
		if (!/^-./.test(argument)) {
			inputs.push(argument);
			continue;
		}
		const [, flag, attached] = /^(-[DI])(.+)$/s.exec(argument) ?? /^([^=]*)(?:=(.*))?$/s.exec(argument) ?? [];
		const option = OPTIONS.find((each) => spellings(each).includes(flag));
		if (!option) {
			const hint = didYouMean(
				flag,
				OPTIONS.map(({name}) => `--${name}`),
			);
			throw new UserError(`There is no option ${quote(flag)}.${hint || ' bee-vga --help lists them.'}`);
		}
		if (!option.value && attached !== undefined) throw new UserError(`${flag} takes no value.`);
		const value = option.value && (attached ?? (argv[index + 1]?.startsWith('--') ? undefined : argv[++index]));
		if (option.value && !value) {
			const hint = option.name === 'colour' ? " Put a # value in quotes, as in '#f80'." : '';
			throw new UserError(`${flag} needs a value: ${flag} ${option.value}.${hint}`);
		}
		flags.push(option.value ? `--${option.name}=${value}` : `--${option.name}`);
	}
	return {flags, inputs};
}

export function parseArguments(argv: readonly string[]): Arguments {
	const {flags, inputs} = normalise(argv);
	const definitions = OPTIONS.map(({name, value}) => [
		camel(name.replace(/^no-/, '')),
		value ? {type: 'string', isMultiple: true} : {type: 'boolean', default: name.startsWith('no-')},
	]);
	const parsed = meow({
		importMeta: import.meta,
		argv: flags,
		pkg: {name: 'bee-vga'},
		autoHelp: false,
		autoVersion: false,
		flags: Object.fromEntries(definitions),
	});
	const named = COMMANDS.find((name) => name !== 'live' && name === inputs[0]);
	const result = new Arguments(named ?? 'live', named ? inputs.slice(1) : inputs, parsed.flags);
	for (const {name, commands = ['live', 'check', 'capture']} of OPTIONS) {
		if (!result.has(name) || commands.includes(result.command) || result.has('help')) continue;
		const where = commands.map((command) => (command === 'live' ? 'the live monitor' : `bee-vga ${command}`));
		throw new UserError(`--${name} works only with ${listOf(where, 'and')}.`);
	}
	return result;
}
