// The C and C++ programs that are timed. The argument picks one.
#include <cstdio>
#include <iostream>
#include <string>

int main(int, char** argv) {
  const std::string name = argv[1];
  long sum = 0;
  if (name == "getline") {
    char* line = nullptr;
    size_t room = 0;
    long lines = 0;
    for (ssize_t size; (size = getline(&line, &room, stdin)) > 0; lines++) sum += size - 1;
    printf("%ld %ld\n", lines, sum);
  } else if (name == "scanfInts") {
    for (int a, b; scanf("%d %d", &a, &b) == 2;) sum += a + b;
    printf("%ld\n", sum);
  } else if (name == "cinInts") {
    std::ios::sync_with_stdio(false);
    std::cin.tie(nullptr);
    for (int a, b; std::cin >> a >> b;) sum += a + b;
    printf("%ld\n", sum);
  } else if (name == "scanfFloats") {
    double total = 0;
    for (double a, b; scanf("%lf %lf", &a, &b) == 2;) total += a + b;
    printf("%.6f\n", total);
  } else {
    return 2;
  }
}
