/* With --list this shows a loop whose variables never leave the stack. */

#include <stdio.h>

int factorial(int n) {
  int product = 1;
  while (n > 1) {
    product *= n;
    n--;
  }
  return product;
}

int main(void) {
  printf("%d\n", factorial(10));
  return 0;
}
