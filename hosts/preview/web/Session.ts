import type { Message, Order, Snapshot } from "../../player/messages";
import { launch, type Launched } from "../run/launch";
import type { Player } from "../run/Player";
import Inputs from "./Inputs";
import OutputLines from "./OutputLines";
import { History, SPEEDS, type Command, type News, type PageEvent, type State } from "./protocol";

/** In real ms: the time from one snapshot to the next, and the most that is made up after a slow one. */
const TICK = 30;
const MOST_BEHIND = 250;
/** In real ms: how long news wait for others, to be published together. */
const GATHERING = 5;
const MOST_STEPS = 64;

/** Runs an app in real time, again and again, and keeps the history of its latest run. */
export default class Session {
	readonly #makePlayer: () => Player | Promise<Player>;
	readonly #publish: (event: PageEvent) => void;
	readonly #state: State;
	readonly #inputs = new Inputs();
	#history = new History();
	#lines = new OutputLines();
	/** What has not been published yet. */
	#unsent?: PageEvent & { news: History };
	#player?: Launched;
	/** Whether the player is waiting for an order. */
	#isReady = false;
	/** Whether this run has had no order yet. */
	#isFresh = true;
	/** How often the user has asked for the next frame. */
	#steps = 0;
	/** The real time that the orders have covered, and when the last was given. */
	#covered = 0;
	#orderedAt = 0;
	#nextOrder?: NodeJS.Timeout;

	constructor(name: string, makePlayer: () => Player | Promise<Player>, publish: (event: PageEvent) => void) {
		this.#makePlayer = makePlayer;
		this.#publish = publish;
		this.#state = { name, run: 0, status: "starting", paused: false, speed: 1, values: [], warnings: [] };
	}

	/**
	 * All of the run so far, for a page that is new or has missed something. It includes what `flush` would publish, so
	 * call that first.
	 */
	whole(): PageEvent {
		return { state: this.#state, news: this.#history, isWhole: true };
	}

	flush(): void {
		const event = this.#unsent;
		this.#unsent = undefined;
		if (event) this.#publish(event);
	}

	async restart(): Promise<void> {
		this.#stop();
		const run = this.#state.run + 1;
		const isLatest = (): boolean => run === this.#state.run;
		this.#history = new History();
		this.#lines = new OutputLines();
		this.#unsent = undefined;
		this.#change({ run, status: "starting", error: undefined, warnings: [] });
		this.#unsent!.isWhole = true;
		try {
			const player = await this.#makePlayer();
			if (!isLatest()) return player.cleanUp?.();
			this.#player = launch(player, message => (isLatest() && this.#player ? this.#take(message) : undefined));
			const { error, place } = await this.#player.ended;
			if (isLatest() && this.#player) this.#fail(place + (error ?? "The app has ended its process."));
		} catch (error) {
			if (isLatest()) this.#fail((error as Error).message);
		}
	}

	/** Passes over a command that the page could not have sent. */
	obey(command: Command): void {
		if ("restart" in command) void this.restart();
		else if ("paused" in command && typeof command.paused === "boolean") this.#change({ paused: command.paused });
		else if ("speed" in command && SPEEDS.includes(command.speed)) this.#change({ speed: command.speed });
		else if ("step" in command) {
			this.#change({ paused: true });
			this.#steps = Math.min(this.#steps + 1, MOST_STEPS);
		} else if ("action" in command && this.#inputs.add(Object(command.action)))
			this.#change({ values: this.#inputs.values });
		if (this.#isReady) this.#order();
	}

	#take(message: Message): void {
		if ("board" in message) {
			this.#inputs.begin(message.board);
			this.#change({ board: message.board, values: this.#inputs.values, status: "running" });
			this.#covered = performance.now();
		} else if ("warning" in message) {
			console.error(message.warning);
			this.#change({ warnings: [...this.#state.warnings, message.warning] });
		} else if ("trace" in message) this.#add(this.#lines.add(message.trace));
		else if ("snapshot" in message) this.#takeSnapshot(message.snapshot);
	}

	#takeSnapshot({ chips, samples, bus }: Snapshot): void {
		// After an error at the start there are no chips, and only the bus has anything to tell.
		this.#add({ ...(chips.length > 0 && { chips }), samples, busWords: bus, busBytes: bus });
		this.#isReady = true;
		clearTimeout(this.#nextOrder);
		this.#nextOrder = setTimeout(() => this.#order(), Math.max(0, this.#orderedAt + TICK - performance.now()));
	}

	/**
	 * How far a paused app runs: to its first frame if it has just started, or to the next if the user has asked for
	 * it.
	 */
	#runWhilePaused(hasActions: boolean): Order["run"] {
		if (this.#isFresh) {
			const isLit = this.#history.chips?.some(({ duties }) => duties.some(Boolean));
			// An app that has lit its LEDs as it started needs only the timers that are due at once.
			return isLit ? 1 : "frame";
		}
		if (!this.#steps || hasActions) return 0;
		this.#steps--;
		return "frame";
	}

	#order(): void {
		const { paused, speed } = this.#state;
		const now = performance.now();
		const actions = this.#inputs.take();
		const run = paused
			? this.#runWhilePaused(actions.length > 0)
			: Math.min(now - this.#covered, MOST_BEHIND) * speed;
		clearTimeout(this.#nextOrder);
		this.#covered = now;
		this.#isFresh = false;
		if (!paused) this.#steps = 0;
		if (paused && !run && !actions.length) {
			this.#nextOrder = setTimeout(() => this.#order(), TICK);
			return;
		}
		this.#orderedAt = now;
		this.#isReady = false;
		this.#player!.order({ actions, run });
	}

	#stop(): void {
		clearTimeout(this.#nextOrder);
		this.#player?.kill();
		this.#player = undefined;
		this.#isReady = false;
		this.#isFresh = true;
		this.#steps = 0;
	}

	#fail(error: string): void {
		this.#stop();
		console.error(error);
		this.#change({ status: "stopped", error });
	}

	#change(changes: Partial<State>): void {
		Object.assign(this.#state, changes);
		this.#add({});
		this.#unsent!.state = this.#state;
	}

	#add(news: News): void {
		if (!this.#unsent) setTimeout(() => this.flush(), GATHERING);
		this.#unsent ??= { news: new History(), isWhole: false };
		this.#unsent.news.add(news);
		this.#history.add(news);
	}
}
