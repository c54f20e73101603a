// The current and the bus's load in the last seconds.

import uPlot from "uplot";
import { PLOT_TIME, type Sample } from "../../player/samples";
import { byId, setText } from "./dom";

const SECONDS = PLOT_TIME / 1000;
/** In ms. Frames and samples keep different beats, so the load is a mean over this long. */
const SMOOTHING = 400;

const area = byId("plot");
const style = getComputedStyle(area);
const [dim, line, current, load] = ["dim", "line", "current", "load"].map(name => style.getPropertyValue(`--${name}`));
const axis = { font: "11px system-ui", gap: 2, ticks: { show: false }, grid: { show: false } };

let shown: Sample[] = [];

/** A round figure that lies above the curve. */
function topAbove(peak: number): number {
	const least = Math.max(1, 1.05 * peak);
	const power = 10 ** Math.floor(Math.log10(least));
	return power * [1, 1.2, 1.6, 2, 3, 4, 5, 6, 8, 10].find(factor => power * factor >= least)!;
}

/** Gives the highest current in the plot, or while the pointer is in it, the current there. */
function showReading({ cursor }: uPlot): void {
	const pointed = shown[cursor.idx ?? -1];
	const peak = `peak ${Math.max(0, ...shown.map(({ peak }) => peak)).toFixed(1)} mA`;
	setText(byId("peak"), pointed ? `${pointed.peak.toFixed(1)} mA at ${(pointed.time / 1000).toFixed(2)} s` : peak);
}

const plot = new uPlot(
	{
		width: 300,
		height: 100,
		legend: { show: false },
		cursor: { y: false, drag: { x: false }, points: { show: false } },
		hooks: { setCursor: [showReading] },
		padding: [6, 0, 0, 0],
		scales: {
			x: {
				time: false,
				range: (_, __, latest) => (latest > SECONDS ? [latest - SECONDS, latest] : [0, SECONDS]),
			},
			mA: { range: (_, __, peak) => [0, topAbove(peak)] },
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
			{
				...axis,
				scale: "mA",
				stroke: current,
				size: 34,
				space: 1,
				grid: { stroke: line, width: 1 },
				splits: (_, __, ___, top) => [0, top / 2, top],
			},
			{
				...axis,
				scale: "percent",
				stroke: load,
				size: 36,
				space: 1,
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

/** For each sample, the percentage of the time before it in which the bus was busy. */
function loadsOf(samples: Sample[]): number[] {
	let first = 0;
	let busy = 0;
	return samples.map(({ time, busTime }, i) => {
		if (i > 0) busy += busTime;
		while (first + 1 < i && time - samples[first + 1].time >= SMOOTHING) {
			first++;
			busy -= samples[first].busTime;
		}
		const span = time - samples[first].time;
		return span > 0 ? Math.min(100, Math.max(0, (100 * busy) / span)) : 0;
	});
}

/** `milliamps` is the current at this moment. */
export function showPlot(samples: Sample[], milliamps?: number): void {
	const loads = loadsOf(samples);
	shown = [...samples];
	plot.setData([samples.map(({ time }) => time / 1000), samples.map(({ peak }) => peak), loads]);
	showReading(plot);
	setText(byId("current"), milliamps === undefined ? "" : `${milliamps.toFixed(1)} mA`);
	setText(byId("load"), loads.length ? `bus ${loads.at(-1)!.toFixed(0)}% busy` : "");
	const seconds = samples.length ? (samples.at(-1)!.time - samples[0].time) / 1000 : 0;
	area.ariaLabel = `The LED current and the load of the bus in the last ${seconds.toFixed(0)} seconds`;
}
