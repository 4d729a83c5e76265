/* Each key chooses some work, which is the same each time. To rebuild: sdk/build.sh work.c work.bin -mfloat-abi=hard */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "monotron.h"

static uint32_t seed = 1;
static uint32_t next(void) { return seed = seed * 1664525 + 1013904223; }

static int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }

static int sieve(void) {
  static char is_crossed[8192];
  int count = 0;
  for (int round = 0; round < 60; round++) {
    memset(is_crossed, 0, sizeof is_crossed);
    for (int n = 2; n < 8192; n++) {
      if (is_crossed[n]) continue;
      count++;
      for (int multiple = n * 2; multiple < 8192; multiple += n) is_crossed[multiple] = 1;
    }
  }
  return count;
}

static int ascending(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

static int sort(void) {
  static int items[1000];
  int sum = 0;
  for (int round = 0; round < 35; round++) {
    for (int at = 0; at < 1000; at++) items[at] = next() >> 16;
    qsort(items, 1000, sizeof *items, ascending);
    sum += items[500];
  }
  return sum;
}

static int text(void) {
  char line[40];
  int sum = 0;
  for (int n = 0; n < 8000; n++) sum += snprintf(line, sizeof line, "%d is %x, %s", n, n, "so") + atoi(line) % 7;
  return sum;
}

/* A little machine of the kind that an emulator is, with a function for each instruction. */
static uint8_t a, x, counter, store[256];
static void load(void) { a = store[x]; }
static void add(void) { a += store[counter]; }
static void save(void) { store[x++] = a; }
static void rotate(void) { a = a << 1 | a >> 7; }
static void skip(void) { counter += a & 1; }
static void flip(void) { a ^= x; }
static void (*const OPERATIONS[])(void) = {load, add, save, rotate, skip, flip, add, save};

static int emulator(void) {
  uint8_t program[256];
  a = x = counter = 0;
  for (int at = 0; at < 256; at++) program[at] = store[at] = next() >> 24;
  for (int turn = 0; turn < 500000; turn++) OPERATIONS[program[counter++] & 7]();
  return a + x;
}

static int floats(void) {
  int turns = 0;
  for (float ci = -1; ci < 1; ci += 0.05f) {
    for (float cr = -2; cr < 0.5f; cr += 0.005f) {
      float r = 0, i = 0;
      for (int left = 100; left > 0 && r * r + i * i < 4; left--, turns++) {
        float real = r * r - i * i + cr;
        i = 2 * r * i + ci;
        r = real;
      }
    }
  }
  return turns;
}

static int recursion(void) { return fib(28); }

int main(void) {
  static int (*const WORK[])(void) = {recursion, sieve, sort, text, emulator, floats};
  for (;; seed = 1) printf("%d\n", WORK[rom->readc() - '0']());
}
