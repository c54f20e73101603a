// Runs script.js from the working folder on XS under QEMU. The script gets `engine.print` and `engine.instructions`.

#include "xsAll.h"
#include "xsScript.h"
#include "xs.h"

extern void installNatives(xsMachine *the);

void fxAbort(txMachine *the, int status)
{
	printf("XS aborted with status %d\n", status);
	exit(1);
}

void fxQueuePromiseJobs(txMachine *the) {}

static void print(xsMachine *the)
{
	fputs(xsToString(xsArg(0)), stdout);
}

static uint32_t retired(void)
{
	uint32_t count;
	__asm__ volatile (".option push\n.option arch, +zicsr\ncsrr %0, minstret\n.option pop" : "=r" (count));
	return count;
}

static void instructions(xsMachine *the)
{
	// So that no earlier garbage is collected on this work's account.
	xsCollectGarbage();
	uint32_t start = retired();
	xsCallFunction0(xsArg(0), xsUndefined);
	xsResult = xsNumber(retired() - start);
}

static void define(xsMachine *the, char *name, xsCallback callback)
{
	xsVar(1) = xsNewHostFunction(callback, 1);
	xsSet(xsVar(0), xsID(name), xsVar(1));
}

int main(void)
{
	xsCreation creation = {
		.initialChunkSize = 8 << 20, .incrementalChunkSize = 1 << 20,
		.initialHeapCount = 256 << 10, .incrementalHeapCount = 64 << 10,
		.stackCount = 4 << 10,
		.initialKeyCount = 8000, .incrementalKeyCount = 1000,
		.nameModulo = 1993, .symbolModulo = 127,
		.parserBufferSize = 1 << 20, .parserTableModulo = 1993,
	};
	FILE *file = fopen("script.js", "r");
	fxInitializeSharedCluster();
	xsBeginHost(xsCreateMachine(&creation, "xs", NULL));
	xsVars(2);
	xsVar(0) = xsNewObject();
	define(the, "print", print);
	define(the, "instructions", instructions);
	xsSet(xsGlobal, xsID("engine"), xsVar(0));
	installNatives(the);
	xsTry {
		txSlot *program = mxProgram.value.reference, *realm = program->next->value.module.realm;
		txScript *script = fxParseScript(the, file, (txGetter)fgetc, mxProgramFlag);
		fxRunScript(the, script, mxRealmGlobal(realm), NULL, mxRealmClosures(realm)->value.reference, NULL, program);
	}
	xsCatch {
		printf("%s\n", xsToString(xsException));
		exit(1);
	}
	xsEndHost(NULL);
	exit(0);
}
