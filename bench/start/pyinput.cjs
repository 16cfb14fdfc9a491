const { input, print } = require('pyinput');

print(input());
