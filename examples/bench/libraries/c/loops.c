// The obvious loops in C. It reads its inputs from standard input, and prints for each workload its name, its answer and its time.
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static int64_t n, letters, *numbers;
static double *prices, (*ring)[2];
static unsigned char *text;
static volatile double kept;
static volatile int64_t middle = 1LL << 31, top = 1LL << 32;

static double mean(void) {
  double total = 0;
  for (int64_t i = 0; i < n; i++) total += prices[i];
  return total / n;
}

static double peak(void) {
  double peak = prices[0];
  for (int64_t i = 0; i < n; i++) if (prices[i] > peak) peak = prices[i];
  return peak;
}

static double variance(void) {
  double m = mean(), squares = 0, drift = 0;
  for (int64_t i = 0; i < n; i++) {
    double d = prices[i] - m;
    squares += d * d, drift += d;
  }
  return (squares - drift * drift / n) / (n - 1);
}

static double area(void) {
  double x = 0, y = 0, twice = 0;
  for (int64_t i = 1; i < n; i++) {
    double nextX = ring[i][0] - ring[0][0], nextY = ring[i][1] - ring[0][1];
    twice += x * nextY - nextX * y, x = nextX, y = nextY;
  }
  return twice / 2;
}

static double centroid(void) {
  double x = 0, y = 0, twice = 0, momentX = 0, momentY = 0;
  for (int64_t i = 1; i < n; i++) {
    double nextX = ring[i][0] - ring[0][0], nextY = ring[i][1] - ring[0][1], cross = x * nextY - nextX * y;
    twice += cross, momentX += (x + nextX) * cross, momentY += (y + nextY) * cross, x = nextX, y = nextY;
  }
  kept = ring[0][0] + momentX / (3 * twice);
  return ring[0][1] + momentY / (3 * twice);
}

static double blend(int period, double old, double latest) { return old + 2.0 / (period + 1) * (latest - old); }

static double histogram(void) {
  static double *volatile last;
  double *bars = malloc(n * sizeof *bars), quick = prices[0], steady = prices[0], trend = 0;
  for (int64_t i = 0; i < n; i++) {
    quick = blend(12, quick, prices[i]), steady = blend(26, steady, prices[i]), trend = blend(9, trend, quick - steady);
    bars[i] = quick - steady - trend;
  }
  free(last), last = bars;
  return bars[n - 1];
}

static double rallies(void) {
  int64_t count = 0;
  double quick = prices[0], steady = prices[0], trend = 0;
  for (int64_t i = 0; i < n; i++) {
    quick = blend(12, quick, prices[i]), steady = blend(26, steady, prices[i]), trend = blend(9, trend, quick - steady);
    if (quick - steady - trend > 0) count++;
  }
  return count;
}

static double size(void) { return letters; }

static double lines(void) {
  int64_t count = 0;
  for (int64_t i = 0; i < letters; i++) if (text[i] == '\n') count++;
  return count;
}

static double runes(void) {
  int64_t count = 0;
  for (int64_t i = 0; i < letters; i++) if ((text[i] & 0xC0) != 0x80) count++;
  return count;
}

static double words(void) {
  int64_t count = 0;
  bool wasInWord = false;
  for (int64_t i = 0; i < letters; i++) {
    bool inWord = !(text[i] == ' ' || (text[i] >= '\t' && text[i] <= '\r'));
    if (inWord && !wasInWord) count++;
    wasInWord = inWord;
  }
  return count;
}

static double hash(void) {
  uint32_t h = 0;
  for (int64_t i = 0; i < letters; i++) h = h * 31 + text[i];
  return h;
}

static double total(void) {
  int64_t total = 0;
  for (int64_t i = 0; i < n; i++) total += numbers[i];
  return total;
}

static double most(void) {
  int64_t most = numbers[0];
  for (int64_t i = 0; i < n; i++) if (numbers[i] > most) most = numbers[i];
  return most;
}

static double over(void) {
  int64_t count = 0, limit = middle;
  for (int64_t i = 0; i < n; i++) if (numbers[i] > limit) count++;
  return count;
}

static double anyOver(void) {
  int64_t limit = top;
  for (int64_t i = 0; i < n; i++) if (numbers[i] > limit) return 1;
  return 0;
}

static double span(void) {
  int64_t least = numbers[0], most = numbers[0];
  for (int64_t i = 0; i < n; i++) {
    if (numbers[i] < least) least = numbers[i];
    if (numbers[i] > most) most = numbers[i];
  }
  return most - least;
}

static int64_t floorDiv(int64_t a, int64_t b) { return (a < 0 ? a - b + 1 : a) / b; }

static double year(void) {
  int64_t sum = 0, shift = middle / 2;
  for (int64_t i = 0; i < n; i++) {
    int64_t days = floorDiv(numbers[i] - shift, 86400) + 719468, era = floorDiv(days, 146097), ofEra = days - era * 146097;
    int64_t years = (ofEra - ofEra / 1460 + ofEra / 36524 - ofEra / 146096) / 365;
    sum += era * 400 + years + (ofEra - (365 * years + years / 4 - years / 100) >= 306);
  }
  return sum;
}

static double gcd(void) {
  int64_t sum = 0;
  for (int64_t i = 1; i < n; i++) {
    int64_t a = numbers[i - 1], b = numbers[i];
    while (b != 0) {
      int64_t rest = a % b;
      a = b, b = rest;
    }
    sum += a;
  }
  return sum;
}

static double timeOf(double (*volatile job)(void), int64_t calls) {
  struct timespec start, end;
  clock_gettime(CLOCK_MONOTONIC, &start);
  for (int64_t i = 0; i < calls; i++) kept = job();
  clock_gettime(CLOCK_MONOTONIC, &end);
  return (end.tv_sec - start.tv_sec) * 1e9 + (end.tv_nsec - start.tv_nsec);
}

static void report(const char *name, double (*job)(void), int samples) {
  int64_t calls = 1;
  double best;
  while ((best = timeOf(job, calls)) < 4e6) calls *= 2;
  for (int i = 0; i < samples; i++) {
    double time = timeOf(job, calls);
    if (time < best) best = time;
  }
  printf("%s %.17g %g\n", name, job(), best / calls);
}

static void *input(int64_t bytes) {
  void *memory = malloc(bytes);
  if (fread(memory, 1, bytes, stdin) != (size_t)bytes) exit(1);
  return memory;
}

#define REPORT(job) report(#job, job, head[2])

int main(void) {
  int64_t *head = input(3 * sizeof *head);
  n = head[0], letters = head[1];
  prices = input(n * sizeof *prices), ring = input(n * sizeof *ring), numbers = input(n * sizeof *numbers), text = input(letters);
  REPORT(mean), REPORT(peak), REPORT(variance), REPORT(area), REPORT(centroid), REPORT(histogram), REPORT(rallies);
  REPORT(size), REPORT(lines), REPORT(runes), REPORT(words), REPORT(hash);
  REPORT(total), REPORT(most), REPORT(over), REPORT(anyOver), REPORT(span), REPORT(year), REPORT(gcd);
}
