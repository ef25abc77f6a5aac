export type KeyEvent = {readonly type: 'key'; readonly name: string; readonly action: 'tap' | 'down' | 'repeat' | 'up'};

export type MouseEvent = {
	readonly type: 'mouse';
	readonly action: 'move' | 'press' | 'drag' | 'release' | 'wheel-up' | 'wheel-down';
	readonly x: number;
	readonly y: number;
};

/** An answer of the terminal, without its leading escape and its terminator. */
export type Reply = {readonly type: 'reply'; readonly text: string};

export type Input = KeyEvent | MouseEvent | Reply;

const ESCAPE = '\x1b';
const MAX_SEQUENCE = 4096;
const CONTROLS: Record<string, string> = {
	'\x03': 'ctrl-c',
	'\x08': 'backspace',
	'\t': 'tab',
	'\n': 'enter',
	'\x0c': 'ctrl-l',
	'\r': 'enter',
	'\x1a': 'ctrl-z',
	[ESCAPE]: 'escape',
	' ': 'space',
	'\x7f': 'backspace',
};
const FINALS: Record<string, string> = {A: 'up', B: 'down', C: 'right', D: 'left', Z: 'shift-tab'};

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: these read escape sequences
const WHOLE = /^\x1b(?:\[([0-?]*[ -/]*)([@-~])|O([A-Z])|([P\]_][^\x07\x1b]*)(?:\x07|\x1b\\))/;
const UNFINISHED = /^\x1b(?:\[[0-?]*[ -/]*|O|[P\]_][^\x07\x1b\x03]*\x1b?)?$/;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: these read escape sequences

const tap = (name: string): KeyEvent => ({type: 'key', name, action: 'tap'});

function mouse(parameters: string, final: string): MouseEvent {
	const [code, column, row] = parameters.slice(1).split(';').map(Number);
	const moving = (code & 3) === 3 ? 'move' : 'drag';
	const still = final === 'm' ? 'release' : 'press';
	const action = code & 64 ? (code & 1 ? 'wheel-down' : 'wheel-up') : code & 32 ? moving : still;
	return {type: 'mouse', action, x: column - 1, y: row - 1};
}

/** A key in the kitty protocol, `code:shifted ; modifiers:event ; text`, or an arrow in either protocol. */
function key(parameters: string, final: string, releases: boolean): KeyEvent {
	const [[code, shifted], [modifiers = 1, event = 1] = [], [text] = []] = parameters
		.split(';')
		.map((group) => group.split(':').map((field) => (field === '' ? undefined : Number(field))));
	const [shift, control] = [(modifiers - 1) & 1, (modifiers - 1) & 4];
	const point = text ?? (shift ? shifted : undefined) ?? code ?? 0;
	const character = point <= 0x10ffff ? String.fromCodePoint(point) : '';
	const plain = FINALS[final] ?? CONTROLS[character] ?? (shift ? character.toUpperCase() : character);
	const name = control ? `ctrl-${plain}` : shift && plain === 'tab' ? 'shift-tab' : plain;
	return {type: 'key', name, action: event === 3 ? 'up' : event === 2 ? 'repeat' : releases ? 'down' : 'tap'};
}

/** Splits what a terminal sends into keys, mouse events and replies, however the bytes are chunked. */
export class InputParser {
	/** Set once the terminal is known to report key releases. */
	releases = false;
	private pending = '';

	/** A lone escape is the Escape key, unless more follows soon. */
	get waiting(): boolean {
		return this.pending === ESCAPE;
	}

	feed(chunk: string): Input[] {
		const inputs: Input[] = [];
		let text = this.pending + chunk;
		while (text) {
			const match = text[0] === ESCAPE ? WHOLE.exec(text) : null;
			if (match) {
				inputs.push(this.sequence(match));
				text = text.slice(match[0].length);
			} else if (text.length < MAX_SEQUENCE && UNFINISHED.test(text)) {
				break;
			} else {
				const [character] = text;
				inputs.push(tap(CONTROLS[character] ?? character));
				text = text.slice(character.length);
			}
		}
		this.pending = text;
		return inputs;
	}

	flush(): Input[] {
		if (!this.waiting) return [];
		this.pending = '';
		return [tap('escape')];
	}

	private sequence([whole, parameters, final, application, string]: RegExpExecArray): Input {
		if (string !== undefined) return {type: 'reply', text: string};
		if (application !== undefined) return tap(FINALS[application] ?? '');
		if (parameters.startsWith('<') && /m/i.test(final)) return mouse(parameters, final);
		if (/^[\d:;]*$/.test(parameters) && (final === 'u' || final in FINALS))
			return key(parameters, final, this.releases);
		return {type: 'reply', text: whole.slice(1)};
	}
}
