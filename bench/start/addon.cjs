// The least that any package with an addon could cost.
require.resolve('pyinput');
require('../../build/Release/pyinput.node');
require('./bare.cjs');
