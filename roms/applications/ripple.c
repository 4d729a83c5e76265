/* A Teletext clock over water, rippled by the scan-line map and the FPU. Written in C. */
#include "monotron.h"

enum { CLOCK_ROW = 12, SHORE_ROW = 18, SHORE = SHORE_ROW * 16, FRAMES = 60 * 60, STARS = 40 };
/* Each digit is 3 by 5 dots, from the top left, and the last is the colon. A dot is 3 blocks by 2. */
static const uint16_t DIGITS[] = {075557, 026227, 071747, 071717, 055711, 074717, 074757, 071111, 075757, 075717, 002020};
enum { COLON = 10, DOT_WIDTH = 3, DOT_HEIGHT = 2, CLOCK_ROWS = 4 };
static const uint16_t CHIME[] = {330, 392, 440, 523, 440, 392};

/* Near enough, for an angle in turns. */
static float sine(float turns) {
  float part = turns - (int)turns - 0.5f;
  return 16 * part * (__builtin_fabsf(part) - 0.5f);
}

static int is_lit(const uint8_t *digits, int across, int down) {
  int dot = across / DOT_WIDTH, row = down / DOT_HEIGHT;
  return row < 5 && dot % 4 > 0 && DIGITS[digits[dot / 4]] >> (15 - row * 3 - dot % 4) & 1;
}

static void draw_clock(struct timestamp now) {
  uint8_t digits[] = {now.hour / 10, now.hour % 10, COLON, now.minute / 10, now.minute % 10, COLON, now.second / 10, now.second % 10};
  static const char *const COLOURS[CLOCK_ROWS] = {WHITE, YELLOW, YELLOW, RED};
  for (int row = 0; row < CLOCK_ROWS; row++) {
    rom->move_cursor(CLOCK_ROW + row, 0);
    rom->puts(COLOURS[row]);
    for (int column = 0; column < COLUMNS; column++) {
      int blocks = 0;
      for (int block = 0; block < 6; block++) blocks |= is_lit(digits, column * 2 + block % 2 + 1, row * 3 + block / 2) << block;
      rom->putchar(blocks < 32 ? 0x80 + blocks : 0xc0 + blocks - 32);
    }
  }
}

static void draw_sky(void) {
  rom->puts(WHITE "\033k" CLEAR_SCREEN);
  for (uint32_t star = 0, seed = 1; star < STARS; star++) {
    seed = seed * 1664525 + 1013904223;
    rom->move_cursor((seed >> 24) % (CLOCK_ROW - 1), (seed >> 12) % COLUMNS);
    rom->puts(star % 3 ? WHITE "." : CYAN "+");
  }
  for (int half = 0; half < 2; half++) {
    rom->move_cursor(4 + half, 14);
    rom->puts(half ? BOTTOM_HALF : TOP_HALF);
    rom->puts(GREEN " M O N O T R O N ");
  }
  rom->move_cursor(SHORE_ROW - 1, 0);
  rom->puts("\033b" CYAN "      A key stops it, or a minute's wait.       \033k");
}

/* The lower half shows the upper, upside down. The waves grow as they come nearer. */
static void reflect(int frame) {
  for (int depth = 0; depth < SCAN_LINES - SHORE; depth++) {
    int swell = (2 + depth / 28.0f) * sine(400.0f / (depth + 40) + frame / 70.0f);
    int source = SHORE - 17 - depth + swell;
    rom->map_line(SHORE + depth, source < 0 || depth % 24 == 23 - depth / 14 ? SHORE - 16 : source);
  }
}

static int is_stopped(void) {
  return rom->get_joystick() > STICK_FIRE || (rom->kbhit() && rom->readc() >= 0);
}

int main(void) {
  int shown = -1;
  rom->set_cursor_visible(0);
  rom->change_font(FONT_TELETEXT, 0);
  draw_sky();
  for (int frame = 0; frame < FRAMES && !is_stopped(); frame++) {
    struct timestamp now = rom->gettime();
    if (now.second != shown) draw_clock(now);
    shown = now.second;
    reflect(frame);
    rom->play(CHIME[frame / 60 % 6] * 100, 0, SINE, 60 - frame % 60);
    rom->wfvbi();
  }
  rom->puts(CLEAR_SCREEN);
}
