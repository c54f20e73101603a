// Gives the computer's keys to the scene's buttons.

export interface KeyButton {
	/** In lower case. */
	key?: string;
	hold(isDown: boolean): void;
}

let buttons: KeyButton[] = [];
/**
 * The buttons that each key of the keyboard holds down. They go by the key's place, since Shift changes its character.
 */
const held = new Map<string, KeyButton[]>();
/** Whether the focus was last moved by Tab. A control that was only clicked leaves the keys to the scene. */
let isFocusByTab = false;

export function setKeyButtons(next: KeyButton[]): void {
	buttons = next;
}

/** Whether the user is working the focused control with this key. */
function isForControl({ key, target }: KeyboardEvent): boolean {
	if (!isFocusByTab || target === document.body) return false;
	const isCharacter = key.length === 1 && key !== " ";
	return !isCharacter || target instanceof HTMLSelectElement;
}

function keepFromPage(event: KeyboardEvent): void {
	event.preventDefault();
	event.stopPropagation();
}

function onKeyDown(event: KeyboardEvent): void {
	if (event.key === "Tab") isFocusByTab = true;
	if (held.has(event.code)) return keepFromPage(event);
	const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
	if (event.key === "Tab" || isShortcut || isForControl(event)) return;

	const pressed = buttons.filter(({ key }) => key === event.key.toLowerCase());
	if (!pressed.length) return;
	keepFromPage(event);
	held.set(event.code, pressed);
	pressed.forEach(({ hold }) => hold(true));
}

function onKeyUp(event: KeyboardEvent): void {
	const pressed = held.get(event.code);
	if (!pressed) return;
	keepFromPage(event);
	held.delete(event.code);
	pressed.forEach(({ hold }) => hold(false));
}

function releaseAll(): void {
	held.clear();
	buttons.forEach(({ hold }) => hold(false));
}

addEventListener("keydown", onKeyDown, { capture: true });
addEventListener("keyup", onKeyUp, { capture: true });
addEventListener("pointerdown", () => (isFocusByTab = false), { capture: true });
addEventListener("blur", releaseAll);
addEventListener("pagehide", releaseAll);
