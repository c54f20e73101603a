// Runs an app built for the SDK's simulator, without a window: loader mc.so MILLISECONDS [MOD].
// Prints what the app posts, and at the end how many pixels of the screen are brighter than an unlit LED.

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#define mxLinux 1
#include "screen.h"

enum { WIDTH = 240, HEIGHT = 320, STATUS_LINES = 50 };

static void ignore(txScreen *screen) {}
static void ignoreStart(txScreen *screen, double interval) {}

static void onAbort(txScreen *screen, int status)
{
	fprintf(stderr, "XS aborted with status %d\n", status);
	exit(1);
}

static void onPost(txScreen *screen, char *text, int size)
{
	puts(text);
}

static gboolean finish(gpointer data)
{
	unsigned char *pixel = ((txScreen *)data)->buffer;
	int lit = 0;
	for (int i = 0; i < WIDTH * (HEIGHT - STATUS_LINES); i++, pixel += screenBytesPerPixel)
		lit += pixel[0] > 64 || pixel[1] > 64 || pixel[2] > 64;
	printf("lit %d\n", lit);
	exit(0);
}

int main(int argc, char *argv[])
{
	void *library = dlopen(argv[1], RTLD_NOW);
	if (!library) {
		fprintf(stderr, "%s\n", dlerror());
		return 1;
	}
	txScreen *screen = calloc(1, sizeof(txScreen) + WIDTH * HEIGHT * screenBytesPerPixel);
	screen->width = WIDTH;
	screen->height = HEIGHT;
	screen->abort = onAbort;
	screen->post = onPost;
	screen->bufferChanged = screen->formatChanged = screen->stop = ignore;
	screen->start = ignoreStart;
	if (argc > 3)
		g_file_get_contents(argv[3], (gchar **)&screen->archive, NULL, NULL);
	((txScreenLaunchProc)dlsym(library, "fxScreenLaunch"))(screen);
	g_timeout_add(atoi(argv[2]), finish, screen);
	g_main_loop_run(g_main_loop_new(NULL, FALSE));
}
