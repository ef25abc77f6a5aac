/** Every `[timeNs, value]` change in a plain 1 ps VCD, by signal name. */
export function changesIn(text, wanted = () => true) {
	const names = new Map(
		[...text.matchAll(/\$var \w+ \d+ (\S+) (\S+)/g)]
			.filter(([, , name]) => wanted(name))
			.map(([, id, name]) => [id, name]),
	);
	const changes = Object.fromEntries([...names.values()].map((name) => [name, []]));
	const ids = [...names.keys()].map((id) => id.replace(/\W/g, '\\$&')).join('|');
	for (const {index, 1: bits, 2: bit, 3: id} of text.matchAll(
		new RegExp(`\\n(?:b(\\w+) |([01x]))(${ids})(?=\\n)`, 'g'),
	)) {
		const stamp = text.lastIndexOf('\n#', index) + 2;
		changes[names.get(id)].push([
			Number(text.slice(stamp, text.indexOf('\n', stamp))) / 1000,
			Number.parseInt(bits ?? bit, 2),
		]);
	}
	return changes;
}

export const valueAt = (changes, timeNs) => changes.findLast(([ns]) => ns <= timeNs)[1];
