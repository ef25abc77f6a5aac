import {cone, isBoolean, isConst, type Node} from '../logic/node.ts';
import {type Block, MAX_DEPTH} from './blocks.ts';
import type {Heat} from './heat.ts';

/** Bounds on copies of a node and on the depth of an expression, which keep the code linear in size and shallow. */
const MAX_COPIES = 12;
const MAX_INLINE_DEPTH = 10;
/** Arms cheaper than this are both computed, which beats a branch. */
const BRANCH_COST = 3;

type Use = {readonly block: Block; readonly depth: number};

function commonAncestor(a: Block, b: Block): Block {
	let [left, right] = [a, b];
	while (left !== right) {
		if (left.depth >= right.depth) left = left.parent ?? right;
		else right = right.parent ?? left;
	}
	return left;
}

/** The blocks to compute a node in: each that uses it, if those run seldom enough, else the one that holds them all. */
function homesFor(uses: readonly Use[]): Map<Block, Use[]> {
	const blocks = new Set(uses.map(({block}) => block));
	const homes = new Map<Block, Use[]>();
	for (const use of uses) {
		let outermost = use.block;
		for (let block: Block | undefined = use.block; block && blocks.size > 1; block = block.parent)
			if (blocks.has(block)) outermost = block;
		if (!homes.get(outermost)?.push(use)) homes.set(outermost, [use]);
	}
	const common = [...homes.keys()].reduce(commonAncestor);
	const frequency = [...homes.keys()].reduce((sum, block) => sum + block.frequency, 0);
	return homes.size <= MAX_COPIES && frequency < 0.9 * common.frequency ? homes : new Map([[common, [...uses]]]);
}

/** A node as a test and two arms, where skipping an arm is worth a branch. */
function asBranch(node: Node, heat: Heat, zero: Node, one: Node): [Node, Node, Node] | undefined {
	if (node.op === 'mux') {
		const [test, ifSet, ifClear] = node.args;
		return heat.cost(ifSet) + heat.cost(ifClear) >= BRANCH_COST ? [test, ifSet, ifClear] : undefined;
	}
	if ((node.op !== 'and' && node.op !== 'or') || !node.args.every(isBoolean)) return undefined;
	const [first, second] = node.args.toSorted(
		(a, b) => Number(heat.isHot(a)) - Number(heat.isHot(b)) || heat.cost(a) - heat.cost(b),
	);
	if (heat.cost(second) < (heat.isHot(first) ? 2 * BRANCH_COST : 2)) return undefined;
	return node.op === 'and' ? [first, second, zero] : [first, one, second];
}

/**
 * Decides where each value under `root` is computed: as deep in the branches as its uses allow. Going from users to
 * arguments, all uses of a node are known when its turn comes. A node that is used once is left to its user.
 * Returns the nodes that `isGiven` says are ready in memory and that the code reads.
 */
export function place(root: Block, heat: Heat, isGiven: (node: Node) => boolean, zero: Node, one: Node): Node[] {
	const uses = new Map<Node, Use[]>();
	const use = (node: Node, block: Block, depth: number): void => {
		if (!uses.get(node)?.push({block, depth})) uses.set(node, [{block, depth}]);
	};
	const blocks = [root];
	for (const block of blocks) {
		for (const step of block.steps) {
			if ('test' in step) blocks.push(step.ifSet, step.ifClear);
			for (const node of 'test' in step ? [step.test] : step.args) use(node, block, 0);
		}
	}

	const given: Node[] = [];
	for (const node of cone(uses.keys(), isGiven).reverse()) {
		if (node.args.length === 0 || isConst(node)) continue;
		if (isGiven(node)) {
			given.push(node);
			continue;
		}
		for (const [block, served] of homesFor(uses.get(node) ?? [])) {
			const inline = served.length === 1 && served[0].block === block && served[0].depth < MAX_INLINE_DEPTH;
			const depth = inline ? served[0].depth + 1 : 0;
			if (!inline) block.values.push(node);
			const parts = block.depth < 2 * MAX_DEPTH ? asBranch(node, heat, zero, one) : undefined;
			if (!parts) {
				for (const arg of node.args) use(arg, block, depth);
				continue;
			}
			const branch = block.branch(parts[0], heat.chance(parts[0]));
			block.lazy.set(node, {...branch, arms: [parts[1], parts[2]]});
			blocks.push(branch.ifSet, branch.ifClear);
			for (const [index, home] of [block, branch.ifSet, branch.ifClear].entries()) use(parts[index], home, depth);
		}
	}
	for (const {values} of blocks) values.reverse();
	return given;
}
