// XS on the ESP32-C3's instruction set, under QEMU, where instructions can be counted exactly.

import { spawnSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { root, scratch } from "../../project";
import { buildEngine, isInstalled, type Target } from "../build";

const QEMU = "qemu-system-riscv32";
const MACHINE = ["-march=rv32imac", "-mabi=ilp32", "--specs=picolibc.specs", "--picolibc-buildtype=release"];
const MEMORY = { flash: 0x8000_0000, flash_size: 4 << 20, ram: 0x8040_0000, ram_size: 100 << 20, stack_size: 1 << 20 };

export const RV32: Target = {
	name: "XS for RV32",
	compiler: "riscv64-unknown-elf-gcc",
	missing:
		"Counting instructions needs a RISC-V compiler and QEMU. On Debian or Ubuntu:\n" +
		"  apt install gcc-riscv64-unknown-elf picolibc-riscv64-unknown-elf qemu-system-misc",
	// The optimisation is that of the SDK's ESP32 builds.
	flags: [
		...MACHINE,
		"-Os",
		"-fno-inline-functions",
		"-fno-jump-tables",
		`-DXSPLATFORM="${join(root, "hosts/xs/rv32/platform.h")}"`,
	],
	linkFlags: [
		...MACHINE,
		"--oslib=semihost",
		"--crt0=semihost",
		...Object.entries(MEMORY).map(([name, value]) => `-Wl,--defsym=__${name}=${value}`),
		"-lm",
	],
	own: ["rv32/main.c", "rv32/platform.h"],
	without: ["xsSnapshot.c", "xsProfile.c", "xsLockdown.c"],
};

export function canCount(): boolean {
	// A compiler without picolibc refuses its specs.
	return (
		isInstalled(QEMU) && spawnSync(RV32.compiler, [...MACHINE, "-E", "-x", "c", "-"], { input: "" }).status === 0
	);
}

/** What a script prints. */
export async function runOnRV32(script: string): Promise<string> {
	const engine = await buildEngine(RV32);
	const cwd = scratch();
	copyFileSync(script, join(cwd, "script.js"));
	const args = [
		"-M",
		"virt",
		"-bios",
		"none",
		"-nographic",
		"-icount",
		"shift=0",
		"-semihosting-config",
		"enable=on",
		"-kernel",
		engine,
	];
	const { status, stdout, stderr } = spawnSync(QEMU, args, {
		cwd,
		stdio: ["ignore", "pipe", "pipe"],
		encoding: "utf8",
	});
	if (status !== 0) throw new Error(`XS on RV32 failed:\n${stdout}${stderr}`);
	return stdout + stderr;
}
