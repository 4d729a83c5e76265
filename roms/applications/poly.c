/* The polynomial x^3 - 2x + 5, at 12. */
#include "print.h"

/* The compiler would otherwise work out the answer itself. */
__attribute__((noipa)) static int poly(int x) {
  return x * x * x - 2 * x + 5;
}

int main(void) {
  print_digits(poly(12));
  rom->putchar('\n');
}
