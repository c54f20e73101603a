// The points of the page's plot. They go by the app's time, so the plot is the same at any speed.

/** In ms of the app's time: the stretch that one point stands for, and that the plot shows. */
export const SAMPLE_TIME = 25;
export const PLOT_TIME = 10_000;

export interface Sample {
	/** When the stretch ended, in ms from the app's start. */
	time: number;
	/** The highest current in the stretch, in mA. */
	peak: number;
	/** The ms for which the bus was busy in it. */
	busTime: number;
}

const stretchOf = ({ time }: Sample): number => Math.floor(time / SAMPLE_TIME);

/** Adds a sample, or merges it with the last if they lie in one stretch. Those that have left the plot are dropped. */
export function addSample(samples: Sample[], sample: Sample): void {
	const last = samples.at(-1);
	if (last && stretchOf(last) === stretchOf(sample)) {
		last.time = sample.time;
		last.peak = Math.max(last.peak, sample.peak);
		last.busTime += sample.busTime;
	} else samples.push({ ...sample });
	while (samples.length > 1 && samples[1].time <= sample.time - PLOT_TIME) samples.shift();
}
