#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int ascending(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
static int sign(int n) { return (n > 0) - (n < 0); }
static void farewell(void) { puts("farewell"); }

int main(void) {
  atexit(farewell);
  int first = rand();
  srand(1);
  assert(first >= 0 && rand() == first && rand() != first);
  printf("[%5d|%-5d|%05d|%+d|% d|%.3d|%8.3d|%.0d|%*d|%-*d]\n", 42, 42, -42, 42, 42, 7, -7, 0, -4, 1, 3, 2);
  printf("[%u|%x|%#X|%#o|%#x|%08x|%#06x|%hhd|%hu|%lld|%llx|%zu]\n", -1, 255, 255, 8, 0, 48879, 10, 200, 70000, -1LL, -1LL, sizeof(int));
  printf("[%c|%3c|%s|%8s|%-8s|%.2s|%.*s|%%|%p]\n", 'a', 'b', "", "right", "left", "cut", 1, "xy", (void *)0);
  char text[40];
  printf("%d ", snprintf(text, 6, "%s-%d", "abcd", 123));
  printf("%s %d\n", text, snprintf(0, 0, "%d", 1000));

  strcat(strcpy(text, "one, two"), ",,three");
  printf("%s|%s|%s|%d|%d|%s\n", strchr(text, 't'), strrchr(text, 't'), strstr(text, "wo"), !strstr(text, "x"), (int)strcspn(text, ","), strpbrk(text, " w"));
  for (char *word = strtok(text, ", "); word; word = strtok(0, ", ")) printf("<%s>", word);
  strncpy(text, "ab", 4);
  memmove(text + 1, text, 3);
  printf(" %s %d %d %d %d\n", strncat(text, "xyz", 2), sign(strcmp("a", "b")), sign(strncmp("abc", "abd", 2)), sign(memcmp("\xff", "a", 1)), !strrchr(text, 'q'));
  printf("%d%d%d%d %c\n", !!isalpha('_'), !!ispunct('_'), !!isspace('\n'), !!isxdigit('F'), toupper('q'));

  char *end;
  printf("%d %ld ", atoi("  -12x"), strtol("0x1fz", &end, 0));
  printf("%s %lu %lld ", end, strtoul("777", 0, 8), strtoll("-99999999999999999999", 0, 10));
  printf("%d\n", errno == ERANGE);
  int a, b, used;
  char word[8], rest[8], c;
  int matched = sscanf("12, 0x1f abcdefgh k=v;", "%d ,%i %3s%*s %[^=]=%c%n", &a, &b, word, rest, &c, &used);
  printf("%d %d %d %s %s %c %d %d %d\n", matched, a, b, word, rest, c, used, sscanf("x", "%d", &a), sscanf(" ", "%d", &a));
  printf("%d %d %s\n", sscanf("-", "%d", &a), sscanf("", "x"), strerror(EISDIR));

  int *numbers = calloc(4, sizeof *numbers), key = 30;
  numbers = realloc(numbers, 9 * sizeof *numbers);
  for (int i = 0; i < 9; i++) numbers[i] = i * 7 % 9 * 10;
  qsort(numbers, 9, sizeof *numbers, ascending);
  printf("%d %d %d\n", numbers[1], numbers[8], (int)((int *)bsearch(&key, numbers, 9, sizeof key, ascending) - numbers));
  free(numbers);

  FILE *file = fopen("scratch.txt", "w");
  fprintf(file, "first line\n%d %d\n", 3, 4);
  fclose(file);
  file = fopen("scratch.txt", "a");
  fwrite("end", 1, 3, file);
  fclose(file);
  file = fopen("scratch.txt", "r");
  fputs(fgets(text, sizeof text, file), stdout);
  assert(fscanf(file, "%d %d ", &a, &b) == 2);
  printf("%d %ld ", a + b, ftell(file));
  printf("%d ", (int)fread(text, 1, 10, file));
  printf("%d ", feof(file));
  fseek(file, -2, SEEK_END);
  printf("%c\n", fgetc(file));
  fclose(file);
  remove("scratch.txt");
  printf("%d ", fopen("scratch.txt", "r") == NULL);
  puts(strerror(errno));
  exit(0);
}
