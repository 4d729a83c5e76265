/* Counts the primes up to 1000, by trial division. */
#include "print.h"

static int is_prime(int n) {
  for (int d = 2; d * d <= n; d++) {
    if (n % d == 0) return 0;
  }
  return 1;
}

int main(void) {
  int count = 0;
  for (int n = 2; n <= 1000; n++) count += is_prime(n);
  print_digits(count);
  rom->putchar('\n');
}
