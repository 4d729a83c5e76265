/* The Monotron's ROM, for an application in C. docs/applications.md says how to build one. */
#ifndef MONOTRON_H
#define MONOTRON_H

#include <stddef.h>
#include <stdint.h>

enum { COLUMNS = 48, ROWS = 36, SCAN_LINES = 576 };
enum waveform { SQUARE, SINE, SAWTOOTH, NOISE };
enum font { FONT_CODE_PAGE, FONT_TELETEXT, FONT_OWN };
enum joystick { STICK_FIRE = 1, STICK_RIGHT = 2, STICK_LEFT = 4, STICK_DOWN = 8, STICK_UP = 16 };

/* Print these among the text. A lower-case letter in their place sets the background. */
#define BLACK "\033K"
#define BLUE "\033B"
#define GREEN "\033G"
#define CYAN "\033C"
#define RED "\033R"
#define MAGENTA "\033M"
#define YELLOW "\033Y"
#define WHITE "\033W"
#define CLEAR_SCREEN "\033Z"
#define TOP_HALF "\033^"
#define BOTTOM_HALF "\033v"
#define NORMAL_HEIGHT "\033-"

struct timestamp { uint8_t years_since_1970, month, day, hour, minute, second; };
/* `value` is a handle, or after a failure 0 for no such file and 1 for a bad handle. */
struct handle_result { uint8_t failed; uint16_t value; };
struct size_result { uint8_t failed; uint32_t value; };

struct rom {
  int (*putchar)(uint8_t byte);
  int (*puts)(const char *text); /* Adds no line feed. */
  int (*readc)(void);
  int (*kbhit)(void);
  void (*move_cursor)(uint8_t row, uint8_t column);
  int (*play)(uint32_t centihertz, uint8_t channel, uint8_t waveform, uint8_t volume);
  void (*change_font)(uint32_t font, const uint8_t *glyphs);
  uint8_t (*get_joystick)(void);
  void (*set_cursor_visible)(uint8_t visible);
  uint16_t (*read_char_at)(uint8_t row, uint8_t column);
  void (*wfvbi)(void);
  struct handle_result (*open)(const char *name, size_t length, uint32_t mode, uint32_t flags);
  struct handle_result (*close)(uint16_t handle);
  struct size_result (*read)(uint16_t handle, void *bytes, size_t length);
  struct size_result (*write)(uint16_t handle, const void *bytes, size_t length);
  void (*never_implemented[5])(void);
  struct timestamp (*gettime)(void);
  void (*puts_utf8)(const char *text, size_t length);
  void (*map_line)(uint16_t shown, uint16_t source);
  void (*get_cursor)(uint8_t *row, uint8_t *column);
};

/* What follows is weak, so that any number of files may include it. It is left out unless it is used. */
#define MONOTRON_PART __attribute__((weak))

MONOTRON_PART const struct rom *rom;

int main(void);

static void *monotron_way_out[5];
static int monotron_result;
extern void (*__init_array_start[])(void), (*__init_array_end[])(void);

/* Linked only if the C library's streams are. */
static int monotron_flush(void *stream) __attribute__((weakref("fflush")));

/* The ROM calls this. There is no other way to end than to return from it. */
MONOTRON_PART int monotron_entry(const struct rom *table) {
  rom = table;
  for (void (**start)(void) = __init_array_start; start < __init_array_end; start++) (*start)();
  if (!__builtin_setjmp(monotron_way_out)) monotron_result = main();
  if (monotron_flush) monotron_flush(NULL);
  return monotron_result;
}

MONOTRON_PART __attribute__((section(".entry"))) int (*const monotron_entry_address)(const struct rom *) = monotron_entry;

/* What newlib needs for printf, scanf, malloc and exit. */
MONOTRON_PART void _exit(int result) {
  monotron_result = result;
  __builtin_longjmp(monotron_way_out, 1);
}

MONOTRON_PART int _write(int file, const char *bytes, int length) {
  (void)file;
  for (int at = 0; at < length; at++) rom->putchar(bytes[at]);
  return length;
}

/* A line, with echo and Backspace. */
MONOTRON_PART int _read(int file, char *bytes, int room) {
  (void)file;
  int length = 0;
  if (monotron_flush) monotron_flush(NULL);
  while (length < room && (length == 0 || bytes[length - 1] != '\n')) {
    int key = rom->readc();
    if (key != '\b') rom->putchar(bytes[length++] = key == '\r' ? '\n' : key);
    else if (length > 0) length--, rom->puts("\b \b");
  }
  return length;
}

MONOTRON_PART void *_sbrk(ptrdiff_t more) {
  extern char __heap_start[], __heap_end[];
  static char *top = __heap_start;
  if (more > __heap_end - top) return (void *)-1;
  top += more;
  return top - more;
}

struct stat;
MONOTRON_PART int _fstat(int file, struct stat *status) { return (void)file, (void)status, -1; }
MONOTRON_PART int _lseek(int file, int offset, int from) { return (void)file, (void)offset, (void)from, -1; }
MONOTRON_PART int _close(int file) { return (void)file, -1; }
MONOTRON_PART int _isatty(int file) { return (void)file, 1; }
MONOTRON_PART int _getpid(void) { return 1; }
MONOTRON_PART int _kill(int process, int signal) { (void)process, _exit(128 + signal); }
MONOTRON_PART void _fini(void) {}

#endif
