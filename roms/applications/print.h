/* For the small programs, which printf would swamp. */
#include "monotron.h"

static void print_digits(unsigned n) {
  if (n > 9) print_digits(n / 10);
  rom->putchar('0' + n % 10);
}
