// The suites that need Node: commands, files and the package.

import "./start.js";
import "./bringUp.js";
import "./package.js";
import "./comments.js";
import "./init.js";
import "./installed.js";
import "./recipes.js";
import "./reference.js";
