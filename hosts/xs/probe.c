// The `engine` global of engine.d.ts. It builds against the standalone XS and against the SDK's.

#include "xsAll.h"
#include "xs.h"

static void print(xsMachine *the)
{
	fputs(xsToString(xsArg(0)), stdout);
	fflush(stdout);
}

static void quit(xsMachine *the)
{
	exit(xsToInteger(xsArg(0)));
}

static void now(xsMachine *the)
{
	struct timespec time;
	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
	xsResult = xsNumber(time.tv_sec * 1e3 + time.tv_nsec / 1e6);
}

static void report(xsMachine *the, xsIntegerValue slots, xsIntegerValue bytes)
{
	xsResult = xsNewObject();
	xsSet(xsResult, xsID("slots"), xsInteger(slots));
	xsSet(xsResult, xsID("bytes"), xsInteger(bytes));
}

static void allocated(xsMachine *the)
{
	xsCollectGarbage();
	// A collection part-way would hide garbage.
	xsEnableGarbageCollection(0);
	xsIntegerValue slots = the->currentHeapCount, bytes = the->currentChunksSize;
	xsTry {
		xsCallFunction0(xsArg(0), xsUndefined);
	}
	xsCatch {
		xsEnableGarbageCollection(1);
		xsThrow(xsException);
	}
	xsEnableGarbageCollection(1);
	report(the, the->currentHeapCount - slots, the->currentChunksSize - bytes);
}

static void retained(xsMachine *the)
{
	xsCollectGarbage();
	xsIntegerValue slots = the->currentHeapCount, bytes = the->currentChunksSize;
	xsResult = xsCallFunction0(xsArg(0), xsUndefined);
	xsCollectGarbage();
	report(the, the->currentHeapCount - slots, the->currentChunksSize - bytes);
}

// The free stack is filled with a kind that no slot has. The lowest slot that has lost it is the deepest used.
static void stack(xsMachine *the)
{
	enum { MARK = 0x7E };
	txSlot *start = the->stack, *slot;
	for (slot = the->stackBottom; slot < start; slot++)
		slot->kind = MARK;
	xsCallFunction0(xsArg(0), xsUndefined);
	for (slot = the->stackBottom; slot->kind == MARK; slot++)
		;
	xsResult = xsInteger(start - slot);
}

static void jumps(xsMachine *the)
{
	xsIntegerValue count = 0;
	for (txJump *jump = the->firstJump; jump; jump = jump->nextJump)
		count++;
	xsResult = xsInteger(count);
}

static void define(xsMachine *the, char *name, xsCallback callback)
{
	xsVar(0) = xsNewHostFunction(callback, 1);
	xsSet(xsResult, xsID(name), xsVar(0));
}

void installProbe(xsMachine *the)
{
	xsVars(1);
	xsResult = xsNewObject();
	define(the, "print", print);
	define(the, "exit", quit);
	define(the, "now", now);
	define(the, "allocated", allocated);
	define(the, "retained", retained);
	define(the, "stack", stack);
	define(the, "jumps", jumps);
	xsSet(xsGlobal, xsID("engine"), xsResult);
}
