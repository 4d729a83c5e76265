/* Knock down the wall, with the arrow keys or a joystick. Written in C. */
#include "print.h"

enum { WALL_TOP = 5, WALL_ROWS = 6, BRICK_WIDTH = 4, BAT_ROW = 33, BAT_WIDTH = 8, CEILING = 2 };
enum { BRICK = 0xdb, BRICK_END = 0xb2, BAT = 0xdf, BALL = 0x07, RULE = 0xc4, ESCAPE = 27 };
/* The ball's place and speed are in 256ths of a cell. */
enum { CELL = 256, SERVE_FRAMES = 90 };

static const char *const WALL_COLOURS[WALL_ROWS] = {RED, MAGENTA, YELLOW, GREEN, CYAN, BLUE};
static int x, y, dx, dy, bat = (COLUMNS - BAT_WIDTH) / 2;
static int score, lives = 3, level, bricks, beep_frames;

static void draw(int row, int column, int glyph, int count) {
  rom->move_cursor(row, column);
  while (count-- > 0) rom->putchar(glyph);
}

static void beep(int hertz, int frames) {
  rom->play(hertz * 100, 0, SQUARE, 60);
  beep_frames = frames;
}

static void show_score(void) {
  rom->move_cursor(0, 1);
  rom->puts(YELLOW "BRICKS" WHITE "   Score ");
  print_digits(score);
  rom->puts("   Balls ");
  print_digits(lives);
  rom->move_cursor(0, COLUMNS - 10);
  rom->puts(CYAN "Esc quits");
}

static void build_wall(void) {
  for (int row = 0; row < WALL_ROWS; row++) {
    rom->puts(WALL_COLOURS[row]);
    rom->move_cursor(WALL_TOP + row, 0);
    for (int column = 1; column <= COLUMNS; column++) rom->putchar(column % BRICK_WIDTH ? BRICK : BRICK_END);
  }
  bricks = WALL_ROWS * COLUMNS / BRICK_WIDTH;
  level++;
}

/* The screen is the only record of the wall. */
static int knock(int row, int column) {
  int glyph = rom->read_char_at(row, column) >> 8;
  if (glyph != BRICK && glyph != BRICK_END) return 0;
  draw(row, column - column % BRICK_WIDTH, ' ', BRICK_WIDTH);
  int worth = WALL_TOP + WALL_ROWS - row;
  score += worth;
  bricks--;
  beep(440 + 110 * worth, 3);
  show_score();
  return 1;
}

static void move_bat(void) {
  int stick = rom->get_joystick();
  draw(BAT_ROW, bat, ' ', BAT_WIDTH);
  if (stick & STICK_LEFT && bat > 0) bat--;
  if (stick & STICK_RIGHT && bat < COLUMNS - BAT_WIDTH) bat++;
  rom->puts(WHITE);
  draw(BAT_ROW, bat, BAT, BAT_WIDTH);
}

static void move_ball(void) {
  if (x + dx < 0 || x + dx >= COLUMNS * CELL || knock(y / CELL, (x + dx) / CELL)) dx = -dx;
  else x += dx;
  int row = (y + dy) / CELL, along = x - bat * CELL;
  if (row == BAT_ROW && along >= -CELL && along < (BAT_WIDTH + 1) * CELL) {
    dx = (along - BAT_WIDTH * CELL / 2) / 12;
    dy = -dy;
    beep(220, 4);
  } else if (row < CEILING || knock(row, x / CELL)) dy = -dy;
  else y += dy;
}

/* Gives 0 if the player has had enough. */
static int next_frame(void) {
  rom->wfvbi();
  if (--beep_frames == 0) rom->play(0, 0, SQUARE, 0);
  move_bat();
  return !rom->kbhit() || rom->readc() != ESCAPE;
}

static int play_ball(void) {
  for (int frame = 0; frame < SERVE_FRAMES; frame++) {
    if (!next_frame()) return 0;
  }
  x = (bat + BAT_WIDTH / 2) * CELL;
  y = (BAT_ROW - 1) * CELL;
  dx = 37;
  dy = level < 9 ? -56 - 14 * level : -180;
  while (y < BAT_ROW * CELL && bricks > 0) {
    draw(y / CELL, x / CELL, BALL, 1);
    if (!next_frame()) return 0;
    draw(y / CELL, x / CELL, ' ', 1);
    move_ball();
  }
  return 1;
}

int main(void) {
  rom->set_cursor_visible(0);
  rom->puts(WHITE "\033k" CLEAR_SCREEN BLUE);
  draw(CEILING - 1, 0, RULE, COLUMNS);
  while (lives > 0) {
    if (bricks == 0) build_wall();
    show_score();
    if (!play_ball()) break;
    if (bricks == 0) continue;
    lives--;
    beep(110, 20);
  }
  show_score();
  rom->move_cursor(WALL_TOP + WALL_ROWS + 6, (COLUMNS - 9) / 2);
  rom->puts(YELLOW "GAME OVER");
  draw(y / CELL, x / CELL, ' ', 1);
  draw(BAT_ROW, bat, ' ', BAT_WIDTH);
  rom->move_cursor(BAT_ROW - 8, 0);
}
