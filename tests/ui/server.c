#include "server.h"

#include <X11/XKBlib.h>
#include <X11/extensions/XTest.h>
#include <X11/keysym.h>
#include <cairo.h>
#include <fontconfig/fontconfig.h>

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static Display* display;
static pid_t    server;

// With the libraries' caches emptied, the leak checker needs no exceptions.
static void stop(void) {
  if (display) XCloseDisplay(display);
  kill(server, SIGTERM);
  waitpid(server, NULL, 0);
  cairo_debug_reset_static_data();
  FcFini();
}

// The server picks a free display, and writes its number when it is ready.
static void become_server(int ready) {
  char descriptor[16];
  snprintf(descriptor, sizeof descriptor, "%d", ready);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
  execlp("Xvfb", "Xvfb", "-displayfd", descriptor, "-screen", "0", "2880x1920x24", "-nolisten", "tcp",
         "-noreset", (char*)NULL);
  _exit(127);
}

Display* server_get(void) {
  int ends[2];
  if (server || pipe(ends)) return display;
  server = fork();
  if (server < 0) abort();
  if (server == 0) become_server(ends[1]);
  close(ends[1]);
  atexit(stop);

  char  name[16] = ":";
  FILE* ready    = fdopen(ends[0], "r");
  if (fgets(name + 1, sizeof name - 1, ready)) {
    name[strcspn(name, "\n")] = '\0';
    setenv("DISPLAY", name, 1);
    display = XOpenDisplay(NULL);
  }
  fclose(ready);
  if (display) XAutoRepeatOff(display);
  return display;
}

void server_move(Window window, int x, int y) {
  Window child = None;
  XTranslateCoordinates(display, window, DefaultRootWindow(display), x, y, &x, &y, &child);
  XTestFakeMotionEvent(display, DefaultScreen(display), x, y, CurrentTime);
  XSync(display, False);
}

void server_button(unsigned button, bool down) {
  XTestFakeButtonEvent(display, button, down, CurrentTime);
  XSync(display, False);
}

void server_key(KeySym key, bool down) {
  XTestFakeKeyEvent(display, XKeysymToKeycode(display, key), down, CurrentTime);
  XSync(display, False);
}

void server_click(unsigned button, int times) {
  for (int i = 0; i < 2 * times; ++i) XTestFakeButtonEvent(display, button, i % 2 == 0, CurrentTime);
  XSync(display, False);
}

void server_type(const char* text) {
  for (; *text; ++text) {
    const KeySym key     = *text == '\r'     ? XK_Return
                           : *text == '\b'   ? XK_BackSpace
                           : *text == '\033' ? XK_Escape
                                             : (KeySym)*text;
    const bool   shifted = XkbKeycodeToKeysym(display, XKeysymToKeycode(display, key), 0, 0) != key;
    if (shifted) server_key(XK_Shift_L, true);
    server_key(key, true);
    server_key(key, false);
    if (shifted) server_key(XK_Shift_L, false);
  }
}
