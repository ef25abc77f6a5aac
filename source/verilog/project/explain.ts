import {UserError} from '../../text/user-error.ts';
import {shown} from './source-file.ts';
import type {Stage} from './stage.ts';

const PLACE = /(source\d+\.s?v):(\d+)(?:\.\d+-\d+\.\d+)?/;

/** What to do about constructs that Vivado takes and Yosys does not. The first that fits is given. */
const ADVICE: readonly {readonly error: RegExp; readonly source?: RegExp; readonly text: string}[] = [
	{
		error: /syntax error/,
		source: /'\s*\{|\b(parameter|localparam|input|output)\b[^=,]*\w\s*\[[^\]]*\]\s*(=|,|;|\)|$)/,
		text: 'Yosys cannot read an unpacked array as a port or a parameter. Use one packed vector, or a memory filled in an initial block.',
	},
	{error: /syntax error/, source: /\bimport\b/, text: 'Yosys cannot import here. Write package::name in full.'},
	{
		error: /Multiple edge sensitive|Async reset|yields non-constant/,
		text: 'An asynchronous reset must be tested alone in the first if, and must load constants. Or make it synchronous: take it out of the @(...) list.',
	},
	{
		error: /non-synthesizable event list/i,
		text: 'An @(...) list must be all edges or all levels. Use @(posedge clk) or @*.',
	},
	{
		error: /While loops are only allowed|for-loop is not constant|Repeat loops/,
		text: 'A loop needs constant bounds. Use for with a fixed count, and an if inside it.',
	},
	{
		error: /Yosys stopped/,
		text: 'It ran out of stack or memory, as it does on thousands of chained ifs. Put such a table in a memory with $readmemh.',
	},
];

/** Maps what Yosys says of its files back to the user's. */
export class Explainer {
	private readonly stage: Stage;

	constructor(stage: Stage) {
		this.stage = stage;
	}

	/** "top.v:12: " for the first place that `text` names. */
	readonly place = (text: string): string => {
		const [, name, line] = PLACE.exec(text) ?? [];
		const file = this.stage.originals.get(name);
		return file ? `${shown(file.path)}:${Number(line) > 0 ? `${line}:` : ''} ` : '';
	};

	error(log: string): UserError {
		const lines = log.split('\n');
		const start = lines.findLastIndex((line) => line.includes('ERROR:'));
		const raw = lines[start] ?? 'Yosys failed without a message.';
		const [, name, line] = PLACE.exec(raw) ?? [];
		const source = this.stage.originals.get(name)?.text.split('\n')[Number(line) - 1]?.trim() ?? '';
		const message = raw
			.replace(/^.*?ERROR: /, '')
			.replace(new RegExp(PLACE, 'g'), (place) => this.place(place).replace(/: $/, ''))
			.replace(/data\d+\.mem/g, (data) => shown(this.stage.dataPaths.get(data) ?? data))
			.replace(/\$paramod(\$\w+)?|\$abstract|\\(?=\w)/g, '')
			.replaceAll('TOK_', '');
		const advice = ADVICE.find(
			({error, source: pattern}) => error.test(message) && (pattern?.test(source) ?? true),
		)?.text;
		return new UserError(
			[`${this.place(raw)}${message.slice(0, 400)}`, source && `  ${line} | ${source.slice(0, 160)}`, advice]
				.filter(Boolean)
				.join('\n'),
		);
	}
}
