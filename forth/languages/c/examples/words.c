/* Prints the ten most frequent words of standard input. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Entry {
  struct Entry *next;
  int count;
  char word[];
} Entry;

#define BUCKETS 1024

static Entry *buckets[BUCKETS];
static int entries;

static void count(const char *word) {
  unsigned hash = 0;
  for (const char *c = word; *c; c++) hash = hash * 31 + *c;
  Entry **link = &buckets[hash % BUCKETS];
  while (*link && strcmp((*link)->word, word) != 0) link = &(*link)->next;
  if (!*link) {
    *link = calloc(1, sizeof(Entry) + strlen(word) + 1);
    strcpy((*link)->word, word);
    entries++;
  }
  (*link)->count++;
}

static int by_frequency(const void *left, const void *right) {
  const Entry *a = *(Entry *const *)left, *b = *(Entry *const *)right;
  return a->count != b->count ? b->count - a->count : strcmp(a->word, b->word);
}

int main(void) {
  char word[64];
  size_t length = 0;
  int c;
  do {
    c = getchar();
    if (isalpha(c)) {
      if (length < sizeof word - 1) word[length++] = tolower(c);
    } else if (length > 0) {
      word[length] = '\0';
      count(word);
      length = 0;
    }
  } while (c != EOF);

  Entry **all = malloc(entries * sizeof *all), **end = all;
  for (int i = 0; i < BUCKETS; i++)
    for (Entry *entry = buckets[i]; entry; entry = entry->next) *end++ = entry;
  qsort(all, entries, sizeof *all, by_frequency);
  for (int i = 0; i < entries && i < 10; i++) printf("%7d %s\n", all[i]->count, all[i]->word);
  return 0;
}
