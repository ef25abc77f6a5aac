import type {Command, View} from '../rig/live/messages.ts';

/** What a key does: a command for the rig, or something that the interface does itself. */
export type Action =
	| Command
	| {readonly type: 'quit' | 'help' | 'screenshot' | 'graphics' | 'fit' | 'find'}
	| {readonly type: 'next-view' | 'zoom' | 'scroll' | 'pick-switch'; readonly by: number}
	| {readonly type: 'flip-switch'}
	| {readonly type: 'cursor' | 'pan'; readonly dx: number; readonly dy: number};

export type Binding = {
	readonly label: string;
	/** For the help page; a binding without it is an alias. */
	readonly help?: string;
	/** For the footer. */
	readonly hint?: string;
	readonly keys: Record<string, Action>;
};

/** Keys that work in the given views, or in all. The one table drives the keys, the footer and the help page. */
export type KeyGroup = {
	readonly title: string;
	readonly views?: readonly View[];
	readonly bindings: readonly Binding[];
};

/** h, j, k and l, or their capitals, as the four directions. The arrows belong to the board. */
function directions(letters: string, type: 'cursor' | 'pan'): Record<string, Action> {
	const steps = [
		[-1, 0],
		[0, 1],
		[0, -1],
		[1, 0],
	];
	return Object.fromEntries(steps.map(([dx, dy], index) => [letters[index], {type, dx, dy}]));
}

export const KEY_GROUPS: readonly KeyGroup[] = [
	{
		title: 'Monitor',
		bindings: [
			{label: 'r', help: 'press the reset button', hint: 'reset', keys: {r: {type: 'reset'}}},
			{label: 'b', help: 'next board', hint: 'board', keys: {b: {type: 'board'}}},
			{
				label: 'c C',
				help: 'next, previous colour',
				hint: 'colour',
				keys: {c: {type: 'colour', by: 1}, C: {type: 'colour', by: -1}},
			},
			{label: 'd', help: 'next design', hint: 'design', keys: {d: {type: 'design'}}},
			{label: 'p', help: 'pause or resume', hint: 'pause', keys: {p: {type: 'pause'}}},
			{label: 's', help: 'save a PNG screenshot', hint: 'save', keys: {s: {type: 'screenshot'}}},
			{label: '?', help: 'this help', keys: {'?': {type: 'help'}}},
			{label: 'q', help: 'quit, as does Ctrl-C', keys: {q: {type: 'quit'}}},
		],
	},
	{
		title: 'Picture',
		views: ['picture'],
		bindings: [
			{
				label: '+ -',
				help: 'zoom, as does the wheel',
				hint: 'zoom',
				keys: {'+': {type: 'zoom', by: 1}, '=': {type: 'zoom', by: 1}, '-': {type: 'zoom', by: -1}},
			},
			{label: 'z', help: 'fit the whole picture', keys: {z: {type: 'fit'}}},
			{label: 'h j k l', help: 'move the pixel cursor', keys: directions('hjkl', 'cursor')},
			{label: 'H J K L', help: 'pan, as does a drag', keys: directions('HJKL', 'pan')},
			{label: 'g', help: 'blocks or real pixels', keys: {g: {type: 'graphics'}}},
		],
	},
];

/** The bindings of a view, its own first. */
export function bindingsFor(view: View): Binding[] {
	const own = KEY_GROUPS.filter(({views}) => views?.includes(view));
	const common = KEY_GROUPS.filter(({views}) => !views);
	return (view === 'picture' ? [...common, ...own] : [...own, ...common]).flatMap(({bindings}) => bindings);
}

export function actionFor(key: string, view: View): Action | undefined {
	return bindingsFor(view).find(({keys}) => Object.hasOwn(keys, key))?.keys[key];
}
