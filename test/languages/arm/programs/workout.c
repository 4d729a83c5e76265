/* A bit of everything that a compiler and its library emit. It only prints, so Unicorn can run it too. */
#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "monotron.h"

static uint32_t seed = 850;
static uint32_t next(void) { return seed = seed * 1664525 + 1013904223; }

static int ascending(const void *a, const void *b) { return *(const int16_t *)a - *(const int16_t *)b; }

static void sorting(void) {
  int16_t *items = malloc(200 * sizeof *items);
  for (int at = 0; at < 200; at++) items[at] = next() >> 16;
  qsort(items, 200, sizeof *items, ascending);
  printf("sorted %d %d %d\n", items[0], items[100], items[199]);
  free(items);
}

static void integers(void) {
  uint64_t wide = 1;
  int64_t sum = 0;
  for (int turn = 0; turn < 300; turn++) {
    wide = wide * 6364136223846793005u + next();
    sum += (int64_t)wide / (int32_t)(next() | 1) + (wide >> (turn & 63)) % 1000003 + (int64_t)(int32_t)seed * (int16_t)wide;
    sum ^= __builtin_clz(seed | 1) + __builtin_bswap32(seed) + __builtin_popcountll(wide);
  }
  printf("integers %08lx%08lx\n", (unsigned long)(sum >> 32), (unsigned long)sum);
}

static void floats(void) {
  float single = 0;
  double twice = 0;
  for (int turn = 1; turn < 200; turn++) {
    single += sqrtf(turn) / (turn % 7 - 3.5f) * (turn & 1 ? -1.25f : 0.75f);
    twice += 1.0 / turn / turn;
  }
  printf("floats %ld %ld %u\n", (long)(single * 1e4f), (long)(twice * 1e9), (unsigned)fabsf(single));
}

static void strings(void) {
  char text[96] = "";
  for (int turn = 0; turn < 9; turn++) snprintf(text + strlen(text), 11, "%-4x%+d,", turn * 73, 4 - turn);
  memmove(text + 3, text + 1, 20);
  printf("strings %s %d %ld\n", strchr(text, ','), strcmp(text, text + 1) < 0, strtol("-7fe", NULL, 16));
}

struct __attribute__((packed)) odd { uint8_t tag; uint32_t word; int small : 5; unsigned large : 19; };
static jmp_buf way_out;

static int tangle(struct odd odd, int depth) {
  if (depth == 0) longjmp(way_out, odd.word % 9973 + 1);
  switch (next() >> 29) {
  case 0: odd.word += odd.small; break;
  case 1: odd.small -= odd.tag; break;
  case 2: odd.large ^= odd.word >> 7; break;
  case 3: odd.tag = odd.large % 251; break;
  case 4: odd.word = odd.word << 5 | odd.word >> 27; break;
  case 5: odd.word *= odd.large | 1; break;
  default: odd.word -= depth;
  }
  return depth > 99 ? 0 : tangle(odd, depth - 1) + 1;
}

int main(void) {
  sorting();
  integers();
  floats();
  strings();
  int result = setjmp(way_out);
  if (!result) tangle((struct odd){3, 0x12345678, -4, 99}, 40);
  printf("tangle %d\n", result);
  exit(result % 100);
}
