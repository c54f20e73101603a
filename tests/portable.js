// The suites that run on Node, on XS and on the SDK's build.

import "./shim.js";
import "./suites/simulator.js";
import "./suites/SN3218.js";
import "./suites/SN3193.js";
import "./suites/SNLED2735.js";
import "./suites/SharedSPI.js";
import "./suites/color.js";
import "./suites/layouts.js";
import "./suites/Canvas.js";
import "./suites/Pixels.js";
import "./suites/trims.js";
import "./suites/indicators.js";
import "./suites/limit.js";
import "./suites/resets.js";
import "./suites/sharing.js";
import "./suites/Display.js";
import "./suites/Animation.js";
import "./suites/effects.js";
import "./suites/timing.js";
import "./suites/Layers.js";
import "./suites/text.js";
import "./suites/allocation.js";
import "./suites/draw.js";
import "./suites/noise.js";
import { exec } from "uvu";

exec().then(() => globalThis.engine?.exit(0));
