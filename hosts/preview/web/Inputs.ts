import type { Action, Board, Control } from "../../player/messages";

const MOST_ACTIONS = 64;

const isIndex = (index: number, list: unknown[]): boolean => Number.isInteger(index) && index in list;

/** What the user has done to the scene's controls and chips, until the player takes it. */
export default class Inputs {
	#board?: Board;
	#waiting: Action[] = [];
	/** Where the user has put each slider, by its description. So a slider that is edited starts afresh. */
	#moved = new Map<string, number>();

	/** For each control that is a slider, its value. */
	get values(): (number | null)[] {
		const valueOf = (control: Control): number | null =>
			"pin" in control ? null : (this.#moved.get(JSON.stringify(control)) ?? control.value);
		return this.#board?.controls.map(valueOf) ?? [];
	}

	/** For a new run, which gets the sliders as the user left them. */
	begin(board: Board): void {
		const moved = this.#moved;
		this.#board = board;
		this.#waiting = [];
		this.#moved = new Map();
		board.controls.forEach((each, control) => {
			const value = moved.get(JSON.stringify(each));
			if (value !== undefined) this.add({ control, value });
		});
	}

	/** Returns whether the action is one that the page could have sent. */
	add(action: Action): boolean {
		if (!this.#isSound(action)) return false;
		if ("control" in action && this.#isSlider(action)) {
			this.#moved.set(JSON.stringify(this.#board!.controls[action.control]), action.value);
			// Of a slider's values only the latest counts.
			this.#waiting = this.#waiting.filter(other => !("control" in other && other.control === action.control));
		}
		if (this.#waiting.length < MOST_ACTIONS) this.#waiting.push(action);
		return true;
	}

	/** The actions for one order. They end after a press, so that time passes before its release. */
	take(): Action[] {
		const press = this.#waiting.findIndex(action => !this.#isSlider(action));
		return this.#waiting.splice(0, press < 0 ? Infinity : press + 1);
	}

	#isSlider(action: Action): boolean {
		return "control" in action && !("pin" in this.#board!.controls[action.control]);
	}

	#isSound(action: Action): boolean {
		const { controls = [], chips = [] } = this.#board ?? {};
		if ("control" in action) return isIndex(action.control, controls) && Number.isFinite(action.value);
		return isIndex(action.chip, chips) && ("brownOut" in action || typeof action.connected === "boolean");
	}
}
