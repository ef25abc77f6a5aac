/** Every `[timeNs, value]` change in a plain 1 ps VCD, by signal name. */
export function changesIn(text) {
	const names = new Map([...text.matchAll(/\$var \w+ \d+ (\S+) (\S+)/g)].map(([, id, name]) => [id, name]));
	const changes = Object.fromEntries([...names.values()].map((name) => [name, []]));
	let timeNs = 0;
	for (const line of text.slice(text.indexOf('$enddefinitions')).split('\n')) {
		const [, bits, bit, id] = /^(?:b(\w+) |([01x]))(\S+)$/.exec(line) ?? [];
		if (line.startsWith('#')) timeNs = Number(line.slice(1)) / 1000;
		else if (id) changes[names.get(id)].push([timeNs, Number.parseInt(bits ?? bit, 2)]);
	}
	return changes;
}

export const valueAt = (changes, timeNs) => changes.findLast(([ns]) => ns <= timeNs)[1];
