// XS 13.3 has no native(), so each function of modules/native becomes a global. The build lists them in NATIVES.

#include "xs.h"

#define X(name) extern void name(xsMachine *the);
NATIVES
#undef X

xsIdentifier xsID_buffer;

void installNatives(xsMachine *the)
{
	xsID_buffer = xsID("buffer");
#define X(name) xsResult = xsNewHostFunction(name, 0); xsSet(xsGlobal, xsID(#name), xsResult);
	NATIVES
}
