// The suites that use the installed package. They also run on each Node that NODES names.

import "./register.js";
import "./preview.js";
import "./manifests.js";
import "./slips.js";
import "./host.js";
import "./starters.js";
import "./new.js";
import "./web.js";
import "./page.js";
import "./pageEvidence.js";
import "./pageControls.js";
