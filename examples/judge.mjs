// An online-judge solution. The first line is a count; print the sum of each pair after it.
import { input, print, sys } from 'pyinput';

sys.stdout.reconfigure({ buffered: true });

for (let left = Number(input()); left > 0; left--) {
  const [a, b] = input().split(' ').map(BigInt);
  print(a + b);
}
