// XS on bare RV32 with picolibc, set up as the SDK sets it up for ESP32: no metering and no bounds checks.

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define mxRun 1
#define mxParse 1
#define mxMisalignedSettersCrash 1
#define mxUnalignedAccess 0

#define mxUseDefaultBuildKeys 1
#define mxUseDefaultChunkAllocation 1
#define mxUseDefaultFindModule 1
#define mxUseDefaultLoadModule 1
#define mxUseDefaultMachinePlatform 1
#define mxUseDefaultParseScript 1
#define mxUseDefaultSharedChunks 1
#define mxUseDefaultSlotAllocation 1

#define mxMachinePlatform void *waiterCondition, *waiterData, *waiterLink;
