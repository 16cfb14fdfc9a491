// A guessing game.
import { randomInt } from 'node:crypto';
import { ask, int, print } from 'pyinput';

const secret = randomInt(1, 101);
print('I am thinking of a number from 1 to 100.');

for (let tries = 1; ; tries++) {
  const guess = ask('Your guess? ', int);
  if (guess === secret) {
    print(`Right, in ${tries} ${tries === 1 ? 'try' : 'tries'}.`);
    break;
  }
  print(guess < secret ? 'Higher.' : 'Lower.');
}
