import { input, print } from 'pyinput';

print(input());
