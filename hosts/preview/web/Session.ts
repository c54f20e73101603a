import { launch, type Launched } from "../run/launch";
import type { Player } from "../run/Player";
import type { Action, Message, Snapshot } from "../../player/messages";
import { addNews, noNews, SPEEDS, type Command, type News, type PageEvent, type State } from "./protocol";

/**
 * In real ms: from one snapshot to the next, the most that is made up after a slow one, and how long an app may take
 * over one.
 */
const TICK = 30;
const MOST_BEHIND = 250;
const MOST_ACTIONS = 64;
const LONGEST_TRACE = 2000;

/** Runs an app in real time, again and again, and keeps the latest of what it did. */
export default class Session {
	readonly #makePlayer: () => Player | Promise<Player>;
	readonly #publish: (event: PageEvent) => void;
	readonly #state: State;
	#all = noNews();
	/** What has not been published yet. */
	#unsent?: PageEvent;
	#player?: Launched;
	/** Whether the player is waiting for an order. */
	#isReady = false;
	#actions: Action[] = [];
	#steps = 0;
	/** The real time that the orders have covered, and when the last was given. */
	#covered = 0;
	#orderedAt = 0;
	/** For the next order, or while the player is busy, for giving up on it. */
	#timer?: NodeJS.Timeout;

	constructor(name: string, makePlayer: () => Player | Promise<Player>, publish: (event: PageEvent) => void) {
		this.#makePlayer = makePlayer;
		this.#publish = publish;
		this.#state = { name, run: 0, status: "starting", paused: false, speed: 1, warnings: [] };
	}

	/** For a page that is new, or has missed something. What is not yet published is in it, so publish that first. */
	whole(): PageEvent {
		return { state: this.#state, news: this.#all, isWhole: true };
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
		this.#all = noNews();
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

	/** Returns whether it was one that the page could have sent. */
	obey(command: Command): boolean {
		if ("restart" in command) void this.restart();
		else if ("paused" in command && typeof command.paused === "boolean") this.#change({ paused: command.paused });
		else if ("speed" in command && SPEEDS.includes(command.speed)) this.#change({ speed: command.speed });
		else if ("step" in command) {
			this.#change({ paused: true });
			this.#steps = Math.min(this.#steps + 1, MOST_ACTIONS);
		} else if (!("action" in command && this.#queue(Object(command.action)))) return false;
		if (this.#isReady) this.#order();
		return true;
	}

	#queue(action: Action): boolean {
		const { controls = [], chips = [] } = this.#state.board ?? {};
		const last = this.#actions.at(-1);
		const isIndex = (index: number, list: unknown[]): boolean => Number.isInteger(index) && index in list;
		if (
			"control" in action
				? !isIndex(action.control, controls) || !Number.isFinite(action.value)
				: !isIndex(action.chip, chips) || !("brownOut" in action || typeof action.connected === "boolean")
		)
			return false;
		// Of a slider's values only the latest counts, while a button's press and release each get an order.
		if (
			"control" in action &&
			last &&
			"control" in last &&
			last.control === action.control &&
			"min" in controls[action.control]
		)
			this.#actions.pop();
		if (this.#actions.length < MOST_ACTIONS) this.#actions.push(action);
		return true;
	}

	#take(message: Message): void {
		if ("board" in message) {
			this.#change({ board: message.board, status: "running" });
			this.#covered = performance.now();
		} else if ("warning" in message) {
			console.error(message.warning);
			this.#change({ warnings: [...this.#state.warnings, message.warning] });
		} else if ("trace" in message) this.#add({ traces: [message.trace.trimEnd().slice(0, LONGEST_TRACE)] });
		else if ("snapshot" in message) this.#takeSnapshot(message.snapshot);
	}

	#takeSnapshot({ time, chips, busTime, bus }: Snapshot): void {
		const current = chips.reduce((sum, chip) => chip.microamps.reduce((own, each) => own + each, sum), 0) / 1000;
		// The one that follows an error has only the bus.
		this.#add(
			chips.length === this.#state.board?.chips.length
				? { chips, samples: [[time, current, busTime]], bus }
				: { bus },
		);
		this.#isReady = true;
		clearTimeout(this.#timer);
		this.#timer = setTimeout(() => this.#order(), Math.max(0, this.#orderedAt + TICK - performance.now()));
	}

	#order(): void {
		const { paused, speed } = this.#state;
		const now = performance.now();
		const action = this.#actions.shift();
		const run = !paused ? Math.min(now - this.#covered, MOST_BEHIND) * speed : this.#steps && !action ? "frame" : 0;
		clearTimeout(this.#timer);
		this.#covered = now;
		if (!paused) this.#steps = 0;
		else if (run === "frame") this.#steps--;
		if (paused && !run && !action) {
			this.#timer = setTimeout(() => this.#order(), TICK);
			return;
		}
		this.#orderedAt = now;
		this.#player!.order({ action, run });
		this.#isReady = false;
	}

	#stop(): void {
		clearTimeout(this.#timer);
		this.#player?.kill();
		this.#player = undefined;
		this.#isReady = false;
		this.#actions = [];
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

	/** What comes together is published together. */
	#add(news: Partial<News>): void {
		if (!this.#unsent) setTimeout(() => this.flush());
		this.#unsent ??= { news: noNews(), isWhole: false };
		this.#unsent.news = addNews(this.#unsent.news, news);
		this.#all = addNews(this.#all, news);
	}
}
