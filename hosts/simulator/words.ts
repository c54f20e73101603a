// Puts addresses and runs of registers into the datasheet's words.

/** Registers that follow one another and have one name. */
export interface RegisterGroup {
	first: number;
	name: string;
	/** The number of registers. Without `count` the group is one register, whose name is shown with no number. */
	count?: number;
	/** For one register: what its value means. */
	meaning?(value: number): string;
}

export function hex(value: number): string {
	return `${value.toString(16).toUpperCase().padStart(2, "0")}h`;
}

export function hexAddress(address: number): string {
	return `0x${address.toString(16).toUpperCase()}`;
}

/** Describes the registers from `start` on that `values` go to, as in "PWM 0 to 17, update" or "shutdown: run". */
export function describeRun(groups: readonly RegisterGroup[], start: number, values: readonly number[]): string {
	const groupOf = (register: number): RegisterGroup | undefined =>
		groups.find(({ first, count = 1 }) => register >= first && register < first + count);
	const parts = [];
	const end = start + Math.max(1, values.length);
	for (let from = start, to; from < end; from = to) {
		const group = groupOf(from);
		to = group ? Math.min(end, group.first + (group.count ?? 1)) : from + 1;
		while (!group && to < end && !groupOf(to)) to++;
		const range = (show: (register: number) => unknown): string =>
			to - from > 1 ? `${show(from)} to ${show(to - 1)}` : `${show(from)}`;
		if (!group) parts.push(`register ${range(hex)}`);
		else if (group.count) parts.push(`${group.name} ${range(register => register - group.first)}`);
		else
			parts.push(
				group.meaning && values.length ? `${group.name}: ${group.meaning(values[from - start])}` : group.name,
			);
	}
	return parts.join(", ");
}
