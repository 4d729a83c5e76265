/* The 20th Fibonacci number, by plain recursion. */
#include "print.h"

/* The compiler would otherwise turn one of the calls into a loop. */
__attribute__((optimize("no-optimize-sibling-calls"))) static int fib(int n) {
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

int main(void) {
  print_digits(fib(20));
  rom->putchar('\n');
}
