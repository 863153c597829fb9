#include <stddef.h>
#include <stdio.h>
#include <string.h>

typedef struct { int x, y; } Point;
typedef struct Shape { char name[6]; Point corners[2]; union { short side; char code[2]; }; long long area; } Shape;
struct Flags { unsigned low : 3, high : 7; int negative : 4; unsigned : 0; _Bool on : 1; unsigned char tiny : 2; };
enum Colour { RED, GREEN = 5, BLUE, };

extern int later[];
int *pick(int i) { return &later[i]; }
int later[] = {1, 2, [5] = 6, 7};

static Shape shapes[] = {{"box", {{1, 2}, {3, 4}}, {9}, 1LL << 35}, "line", 5, 6, [3].corners[1].y = 8, [3].side = 2};
static const char *names[] = {[BLUE] = "blue", [RED] = "r" "ed"};
static Point *origin = &(Point){.y = 3};
static int *second = &shapes[0].corners[1].x + 1;
static struct Flags preset = {9, 100, -3, 1, 2};

Point add(Point a, Point b) { a.x += b.x; a.y += b.y; return a; }
int counter(void) { static int n = 10; return n++; }
int twice(int x) { return 2 * x; }
int (*choose(int which))(int) { return which ? twice : 0; }

int trace(int n, int m[n][n]) {
  int sum = 0;
  for (int i = 0; i < n; i++) sum += m[i][i];
  return sum;
}

#define OVERRIDDEN {.at = {1, 2}, .text = "abc", .all = -1, .at = {3}, .text = "x", .part.y = 1, .part.x = 2}
struct Twice { Point at; char text[4]; union { int all; struct { char x, y; } part; }; } overridden = OVERRIDDEN;

void corners(int n) {
  struct Twice local = OVERRIDDEN;
  printf("%d %d %d %d %d %d\n", overridden.at.y, overridden.text[2], overridden.all, local.at.y, local.text[2], local.all);
  int rows[3][n], i = 0, size = sizeof rows[i++];
  if (sizeof(enum { RED = 7 })) n = RED;
  printf("%d %d %d %d %d %d %s\n", size, i, n, RED, (int)sizeof u'a', (int)sizeof *(n ? &n : (void *)&i), "\x000000041");
}

int main(void) {
  corners(2);
  Point p = {1, 2}, q = add(add(p, p), (Point){10, 20}), r;
  r = p.x ? q : p;
  printf("%d %d %d %d %d\n", p.x, q.x, r.y, add(q, r).y, origin->y);
  for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++)
    printf("[%s] %d %d %d %lld\n", shapes[i].name, shapes[i].corners[0].y, shapes[i].corners[1].y, shapes[i].side, shapes[i].area);
  printf("%d %d %d %s %s %d\n", (int)sizeof(Shape), (int)offsetof(Shape, area), *second, names[BLUE], names[0], *pick(6));

  struct Flags f = preset, *pf = &f;
  pf->high += 30;
  f.negative--;
  int stored = f.low = 15;
  printf("%d %d %d %d %d %d %d\n", stored, f.low, f.high, f.negative, f.on, f.tiny++, (int)sizeof f);

  char text[8] = "abc", exact[3] = "xyz", grid[2][3] = {"ab", {'c', 'd'}};
  int zeros[5] = {1}, *end = zeros + 5;
  printf("%s %d %.3s %s %d %d %d\n", text, text[7], exact, grid[1], zeros[4], (int)(end - zeros), 1[later]);
  counter();
  printf("%d %d\n", counter(), (*choose(1))(21));

  for (int round = 0; round < 3000; round++) {
    int n = 40 + round % 3, m[n][n];
    for (int i = 0; i < n; i++) m[i][i] = i;
    if (round > 2997) printf("%d %d\n", trace(n, m), (int)sizeof m);
  }
  {
    typedef int Point;
    Point Shape = 3;
    printf("%d\n", Shape);
  }
  return 0;
}
