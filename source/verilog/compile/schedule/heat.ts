import type {Circuit} from '../circuit.ts';
import {isBoolean, isConst, type Node, negated} from '../logic/node.ts';

const MAX_COST = 1000;
const COSTS: Partial<Record<Node['op'], number>> = {div: 8, rem: 8, mul: 2, load: 2, 'long-division': 200};

/**
 * Most of a video design changes once a line or less: the line counter, positions, the score. State like that is
 * cold, and so is logic that reads only cold state. Cold logic is computed when cold state changes, not every clock.
 * This also estimates, for ordering tests, what a node costs and how likely a condition is to hold.
 */
export class Heat {
	private readonly circuit: Circuit;
	private readonly hotStates: ReadonlySet<number>;
	private readonly rare: ReadonlySet<Node>;
	private readonly seldom = new Set<Node>();
	private readonly facts: {readonly hot: boolean; readonly cost: number; readonly chance: number}[] = [];

	constructor(circuit: Circuit, hotStates: ReadonlySet<number>) {
		this.circuit = circuit;
		this.rare = new Set([...circuit.freshFlags.values()].map(({node}) => node));
		this.hotStates = new Set([...hotStates, circuit.output.sent.node.value, ...[...this.rare].map(({value}) => value)]);
	}

	isHot(node: Node): boolean {
		return this.of(node).hot;
	}

	/** Roughly the instructions that it takes on each clock. */
	cost(node: Node): number {
		return this.of(node).cost;
	}

	chance(condition: Node): number {
		return this.seldom.has(condition) ? 0.05 : this.of(condition).chance;
	}

	/** Where state and value are both cold, whether they differ is a cold test too, and one that seldom passes. */
	wouldChange(state: Node, value: Node): Node[] {
		if (this.isHot(state) || this.isHot(value)) return [];
		const test = this.circuit.graph.not(this.circuit.graph.op('eq', state, value));
		this.seldom.add(test);
		return [test];
	}

	/** Regroups an `and` or `or` of conditions as its cold part and its hot part, so that the first can be tested alone. */
	readonly regroup = (node: Node): Node => {
		const {op} = node;
		if ((op !== 'and' && op !== 'or') || !node.args.every(isBoolean) || !this.isHot(node)) return node;
		const {graph} = this.circuit;
		const mixed = (arg: Node): boolean =>
			arg.op === op && arg.args.every(isBoolean) && this.isHot(arg.args[0]) !== this.isHot(arg.args[1]);
		const terms = node.args.flatMap((arg) => (mixed(arg) ? arg.args : [arg]));
		const [cold, hot] = [false, true].map((wanted) =>
			graph.join(
				op,
				terms.filter((term) => this.isHot(term) === wanted),
			),
		);
		return graph.op(op, cold, hot);
	};

	private of(node: Node): Heat['facts'][number] {
		const {facts} = this;
		// Nodes are added while scheduling, so facts catch up on demand.
		while (facts.length <= node.id) {
			const next = this.circuit.graph.nodes[facts.length];
			const state = next.op === 'load' ? this.circuit.memories[next.value].marker.node : next;
			const hot =
				next.op === 'edge' ||
				(state.op === 'state' && this.hotStates.has(state.value)) ||
				next.args.some(({id}) => facts[id].hot);
			const own = next.args.length === 0 || negated(next) ? 0 : (COSTS[next.op] ?? 1);
			const cost = hot
				? Math.min(
						MAX_COST,
						next.args.reduce((sum, {id}) => sum + facts[id].cost, own),
					)
				: 0;
			facts.push({hot, cost, chance: this.guess(next)});
		}
		return facts[node.id];
	}

	private guess(node: Node): number {
		if (isConst(node)) return node.value ? 1 : 0;
		if (this.rare.has(node)) return 0.01;
		if (node.op === 'eq') return node.args[0].mask > 7 ? 0.05 : 0.3;
		if (!node.args.every(isBoolean)) return 0.5;
		const [a, b, c] = node.args.map(({id}) => this.facts[id].chance);
		if (node.op === 'and') return a * b;
		if (node.op === 'or') return a + b - a * b;
		if (node.op === 'mux') return a * b + (1 - a) * c;
		return negated(node) ? 1 - a : 0.5;
	}
}
