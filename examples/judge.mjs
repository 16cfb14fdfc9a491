// An online-judge solution. The first line is a count; print the sum of each pair after it.
import { input, int, ints, print, sys } from 'pyinput';

sys.stdout.reconfigure({ buffered: true });

for (let left = int(input()); left > 0; left--) {
  const [a, b] = ints(input());
  print(a + b);
}
