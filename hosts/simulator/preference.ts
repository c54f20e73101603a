// The SDK's `preference` module, in memory. As flash outlasts a reboot, its values outlast a new Simulator.

type Value = boolean | number | string | ArrayBuffer;

/** An ESP32 keeps preferences in its NVS, where a domain or a name has at most this many characters. */
const LONGEST_NAME = 15;

const domains = new Map<string, Map<string, Value>>();

const copy = <T>(value: T): T | ArrayBuffer => (value instanceof ArrayBuffer ? value.slice(0) : value);

/** Refuses what an ESP32 would. Each message begins with the SDK's own words. */
function check(domain: string, name: string, value: Value): void {
	if (domain.length > LONGEST_NAME) throw new Error(`nvs_open fail: "${domain}" has over ${LONGEST_NAME} characters`);
	if (name.length > LONGEST_NAME) throw new Error(`nvs set fail: "${name}" has over ${LONGEST_NAME} characters`);
	if (typeof value === "number" && (value | 0) !== value)
		throw new Error(`float unsupported: ${value} is no integer of 32 bits, so store it as a string`);
	if (!["boolean", "number", "string"].includes(typeof value) && !(value instanceof ArrayBuffer))
		throw new Error("unsupported type: a preference is a boolean, an integer, a string or an ArrayBuffer");
}

export default class Preference {
	static set(domain: string, name: string, value: Value): void {
		check(String(domain), String(name), value);
		const values = domains.get(String(domain)) ?? new Map<string, Value>();
		domains.set(String(domain), values.set(String(name), copy(value)));
	}

	static get(domain: string, name: string): Value | undefined {
		return copy(domains.get(String(domain))?.get(String(name)));
	}

	static delete(domain: string, name: string): void {
		domains.get(String(domain))?.delete(String(name));
	}

	static keys(domain: string): string[] {
		return [...(domains.get(String(domain))?.keys() ?? [])];
	}
}
