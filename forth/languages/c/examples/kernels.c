/* Small kernels of the kind that the papers on stack allocation measure. The argument is a number of rounds. */

#include <stdio.h>
#include <stdlib.h>

static unsigned seed;

static int next_random(void) {
  seed = seed * 1309 + 13849;
  return seed >> 8 & 0xffff;
}

enum { ITEMS = 500, SIDE = 40, GRID = 32 };

static int items[ITEMS];

static void shuffle(void) {
  for (int i = 0; i < ITEMS; i++) items[i] = next_random();
}

static int bubble_sort(void) {
  shuffle();
  for (int top = ITEMS - 1; top > 0; top--)
    for (int i = 0; i < top; i++)
      if (items[i] > items[i + 1]) {
        int larger = items[i];
        items[i] = items[i + 1];
        items[i + 1] = larger;
      }
  return items[ITEMS / 2];
}

static void sort_range(int *low, int *high) {
  int *left = low, *right = high;
  int pivot = low[(high - low) / 2];
  while (left <= right) {
    while (*left < pivot) left++;
    while (*right > pivot) right--;
    if (left <= right) {
      int item = *left;
      *left++ = *right;
      *right-- = item;
    }
  }
  if (low < right) sort_range(low, right);
  if (left < high) sort_range(left, high);
}

static int quicksort(void) {
  int sum = 0;
  for (int round = 0; round < 20; round++) {
    shuffle();
    sort_range(items, items + ITEMS - 1);
    sum += items[round];
  }
  return sum;
}

static int a[SIDE][SIDE], b[SIDE][SIDE], product[SIDE][SIDE];

static int multiply(void) {
  for (int i = 0; i < SIDE; i++)
    for (int j = 0; j < SIDE; j++) {
      a[i][j] = next_random() % 100;
      b[i][j] = next_random() % 100;
    }
  for (int i = 0; i < SIDE; i++)
    for (int j = 0; j < SIDE; j++) {
      int sum = 0;
      for (int k = 0; k < SIDE; k++) sum += a[i][k] * b[k][j];
      product[i][j] = sum;
    }
  return product[SIDE / 2][SIDE / 3];
}

static char column_taken[8], rising_taken[15], falling_taken[15];

static int place_queens(int row) {
  if (row == 8) return 1;
  int solutions = 0;
  for (int column = 0; column < 8; column++) {
    if (column_taken[column] || rising_taken[row + column] || falling_taken[row - column + 7]) continue;
    column_taken[column] = rising_taken[row + column] = falling_taken[row - column + 7] = 1;
    solutions += place_queens(row + 1);
    column_taken[column] = rising_taken[row + column] = falling_taken[row - column + 7] = 0;
  }
  return solutions;
}

static int queens(void) { return place_queens(0); }

static int move_tower(int height, int from, int to) {
  if (height == 1) return 1;
  int other = 6 - from - to;
  return move_tower(height - 1, from, other) + 1 + move_tower(height - 1, other, to);
}

static int towers(void) { return move_tower(15, 1, 2); }

static int count_bits(void) {
  int count = 0;
  for (int i = 0; i < 5000; i++)
    for (unsigned x = next_random(); x; x &= x - 1) count++;
  return count;
}

static char cells[2][GRID][GRID];

static int life(void) {
  int living = 0;
  for (int y = 1; y < GRID - 1; y++)
    for (int x = 1; x < GRID - 1; x++) cells[0][y][x] = next_random() % 3 == 0;
  for (int step = 0; step < 10; step++) {
    char(*now)[GRID] = cells[step & 1], (*next)[GRID] = cells[~step & 1];
    for (int y = 1; y < GRID - 1; y++)
      for (int x = 1; x < GRID - 1; x++) {
        char *above = &now[y - 1][x], *cell = &now[y][x], *below = &now[y + 1][x];
        int near = above[-1] + above[0] + above[1] + cell[-1] + cell[1] + below[-1] + below[0] + below[1];
        living += next[y][x] = near == 3 || (near == 2 && *cell);
      }
  }
  return living;
}

static const struct {
  const char *name;
  int (*run)(void);
} kernels[] = {
    {"bubble sort", bubble_sort}, {"quicksort", quicksort}, {"matrices", multiply}, {"queens", queens},
    {"towers", towers},           {"bits", count_bits},     {"life", life},
};

int main(int argc, char **argv) {
  int rounds = argc > 1 ? atoi(argv[1]) : 1;
  for (size_t k = 0; k < sizeof kernels / sizeof *kernels; k++) {
    unsigned sum = 0;
    for (int round = 0; round < rounds; round++) sum += kernels[k].run();
    printf("%-12s %u\n", kernels[k].name, sum);
  }
  return 0;
}
