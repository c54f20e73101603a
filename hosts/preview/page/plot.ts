// The current and the bus's load in the last seconds.

import uPlot from "uplot";
import type { Sample } from "../web/protocol";
import { byId, setText } from "./dom";

const SECONDS = 10;
/** In ms. Frames and samples keep different beats, so the load is a mean over this long. */
const SMOOTHING = 400;

const area = byId("plot");
const style = getComputedStyle(area);
const [dim, line, current, load] = ["dim", "line", "current", "load"].map(name => style.getPropertyValue(`--${name}`));
const axis = { font: "11px system-ui", gap: 2, ticks: { show: false }, grid: { show: false } };

const plot = new uPlot(
	{
		width: 300,
		height: 100,
		legend: { show: false },
		cursor: { show: false },
		padding: [6, 0, 0, 0],
		scales: {
			x: {
				time: false,
				range: (_, least, most) =>
					most - least >= SECONDS || most > SECONDS ? [Math.max(least, most - SECONDS), most] : [0, SECONDS],
			},
			mA: { range: (_, __, most) => [0, Math.max(1, 1.15 * most)] },
			percent: { range: [0, 100] },
		},
		series: [
			{},
			{ scale: "mA", stroke: current, fill: `${current}22`, width: 1.5, points: { show: false } },
			{ scale: "percent", stroke: load, width: 1.5, points: { show: false } },
		],
		axes: [
			{
				...axis,
				stroke: dim,
				size: 18,
				gap: 6,
				values: (_, ticks) => ticks.map(tick => (tick ? `${tick} s` : "")),
			},
			{ ...axis, scale: "mA", stroke: current, size: 34, space: 22, grid: { stroke: line, width: 1 } },
			{
				...axis,
				scale: "percent",
				stroke: load,
				size: 36,
				side: 1,
				splits: [0, 50, 100],
				values: (_, ticks) => ticks.map(tick => `${tick}%`),
			},
		],
	},
	[[], [], []],
	area,
);

new ResizeObserver(() => plot.setSize({ width: area.clientWidth, height: area.clientHeight })).observe(area);

/** In percent, for each sample. */
function loadsOf(samples: Sample[]): number[] {
	let first = 0;
	let busy = 0;
	return samples.map(([time, , busTime], i) => {
		busy += i && busTime;
		for (; first + 1 < i && time - samples[first + 1][0] >= SMOOTHING; first++) busy -= samples[first + 1][2];
		return time > samples[first][0] ? Math.min(100, Math.max(0, (100 * busy) / (time - samples[first][0]))) : 0;
	});
}

export function showPlot(samples: Sample[]): void {
	const loads = loadsOf(samples);
	const last = samples.at(-1);
	plot.setData([samples.map(([time]) => time / 1000), samples.map(([, milliamps]) => milliamps), loads]);
	setText(byId("current"), last ? `${last[1].toFixed(1)} mA` : "");
	setText(byId("load"), last ? `bus ${loads.at(-1)!.toFixed(0)}% busy` : "");
}
