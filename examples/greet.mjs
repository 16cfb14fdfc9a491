import { input, print } from 'pyinput';

const name = input('What is your name? ');
print(`Hello, ${name}!`);
