/* Behaves as Tiny BASIC does: it fills memory to 24,148 bytes, has a deep stack, reads lines with readc, and looks for
   Ctrl-C between statements. A line is a number, to count the primes below; or ends the run if it is empty. */
#include "monotron.h"

extern char __heap_start[];
static char *volatile memory_end = (char *)0x20002000 + 24148;

__attribute__((noinline)) static int put(int byte) { return rom->putchar(byte); }
__attribute__((noinline)) static int has_key(void) { return rom->kbhit(); }

static void print(unsigned n) {
  if (n > 9) print(n / 10);
  put('0' + n % 10);
}

__attribute__((noinline)) static int count_primes(int limit) {
  volatile char frames[1300];
  char *is_crossed = memory_end - 1;
  int count = frames[0] = 0;
  for (int n = 2; n < limit; n++) {
    if (has_key() && rom->readc() == 3) return 0;
    count += !is_crossed[-n];
    for (int multiple = n * 2; multiple < limit; multiple += n) is_crossed[-multiple] = 1;
  }
  return count + frames[0];
}

int main(void) {
  for (char *byte = __heap_start; byte < memory_end; byte++) {
    if (*(volatile char *)byte != 0) return 99;
  }
  for (;;) {
    int number = 0;
    put('>');
    for (int key; (key = rom->readc()) != '\r'; number = number * 10 + key - '0') put(key);
    rom->puts("\r\n");
    if (number == 0) return 7;
    print(count_primes(number));
    rom->puts("\r\n");
  }
}
