// The user's settings must not reach the programs under test.
for (const name of Object.keys(process.env)) {
  if (/^PYINPUT_(?:POLICY|IOENCODING|EDITOR)$/.test(name)) delete process.env[name];
}
// Loading extra certificates can triple the time that each child Node takes to start.
delete process.env.NODE_EXTRA_CA_CERTS;
