// Runs one script on XS, then its promise jobs. An uncaught exception exits with 1.

#include "xsAll.h"
#include "xsnap.h"

#include <signal.h>

extern void installNatives(xsMachine *the);
extern void installProbe(xsMachine *the);

// The engine itself reports a rejection late, and not in its exit status. Its list has each promise, then its reason.
static void throwRejection(xsMachine *the)
{
	txSlot *promise = mxUnhandledPromises.value.reference->next;
	if (promise) {
		xsResult.kind = promise->next->kind;
		xsResult.value = promise->next->value;
		xsThrow(xsResult);
	}
}

static void readLine(xsMachine *the)
{
	char line[1024];
	if (fgets(line, sizeof(line), stdin))
		xsResult = xsString(line);
}

// Runs all promise jobs, then takes the global `onIdle` and calls it, for as long as there is one.
static void runJobs(xsMachine *the)
{
	for (;;) {
		while (the->promiseJobs) {
			the->promiseJobs = 0;
			fxRunPromiseJobs(the);
		}
		xsResult = xsGet(xsGlobal, xsID("onIdle"));
		if (!xsTest(xsResult))
			return;
		xsSet(xsGlobal, xsID("onIdle"), xsUndefined);
		xsCallFunction0(xsResult, xsUndefined);
	}
}

#ifdef mxDebug
static volatile sig_atomic_t isInterrupted;

static void noteInterrupt(int signal)
{
	isInterrupted = 1;
}

// The engine calls this every so many steps. After SIGUSR1 it prints the lines that the script is in, and ends.
static txBoolean checkInterrupt(txMachine *the, txU4 steps)
{
	if (!isInterrupted)
		return 1;
	for (txSlot *frame = the->frame; frame->next; frame = frame->next) {
		txSlot *environment = mxFrameToEnvironment(frame);
		if (environment->ID != XS_NO_ID)
			fprintf(stderr, " at (%s:%d)\n", fxGetKeyName(the, environment->ID), environment->value.environment.line);
	}
	exit(1);
}
#endif

static int finish(xsMachine *the)
{
	if (the->abortStatus == XS_STACK_OVERFLOW_EXIT)
		fputs("XS aborted: stack overflow\n", stderr);
	else if (the->abortStatus)
		fprintf(stderr, "XS aborted with status %d\n", the->abortStatus);
	return the->abortStatus ? 1 : 0;
}

int main(int argc, char *argv[])
{
	xsCreation creation = {
		.initialChunkSize = 16 << 20, .incrementalChunkSize = 4 << 20,
		.initialHeapCount = 256 << 10, .incrementalHeapCount = 128 << 10,
		.stackCount = 16 << 10,
		.initialKeyCount = 32000, .incrementalKeyCount = 8000,
		.nameModulo = 1993, .symbolModulo = 127,
		.parserBufferSize = 4 << 20, .parserTableModulo = 1993,
	};
	if (argc != 2) {
		fputs("usage: xs SCRIPT\n", stderr);
		return 2;
	}

	xsInitializeSharedCluster();
	xsMachine *machine = xsCreateMachine(&creation, "xs", NULL);
	// XS aborts by a longjmp to the outermost handler. xsBeginHost's would abort again and free memory twice, so this one comes first.
	txJump aborted = { 0 };
	machine->firstJump = &aborted;
	if (c_setjmp(aborted.buffer))
		return finish(machine);
	xsBeginHost(machine);
#ifdef mxDebug
	signal(SIGUSR1, noteInterrupt);
	fxBeginMetering(the, checkInterrupt, 1000);
#endif
	installProbe(the);
	installNatives(the);
	xsResult = xsNewHostFunction(throwRejection, 0);
	xsSet(xsGlobal, xsID("throwRejection"), xsResult);
	xsResult = xsNewHostFunction(readLine, 0);
	xsSet(xsGlobal, xsID("readLine"), xsResult);
	xsTry {
		xsRunProgramFile(argv[1]);
	}
	xsCatch {
		fprintf(stderr, "%s\n", xsToString(xsException));
		exit(1);
	}
	runJobs(the);
	xsRunLoop(the);
	xsEndHost(machine);
	return finish(machine);
}
