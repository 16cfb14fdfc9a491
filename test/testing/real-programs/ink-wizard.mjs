// An Ink wizard of two steps. Each step is a component with a `useInput` of its own.
import { Box, render, Text, useApp, useInput } from 'ink';
import { createElement as h, useState } from 'react';

const COLOURS = ['red', 'green', 'blue'];

function Name({ onSubmit }) {
  const [name, setName] = useState('');
  useInput((text, key) => {
    if (key.return) onSubmit(name);
    else setName(key.delete ? name.slice(0, -1) : name + text);
  });
  return h(Text, null, `Name? ${name}`);
}

function Colour({ onSubmit }) {
  const [chosen, setChosen] = useState(0);
  useInput((_, key) => {
    if (key.return) onSubmit(COLOURS[chosen]);
    if (key.downArrow) setChosen(chosen + 1);
    if (key.upArrow) setChosen(chosen - 1);
  });
  const rows = COLOURS.map((colour, at) =>
    h(Text, { key: colour }, `${at === chosen ? '>' : ' '} ${colour}`),
  );
  return h(Box, { flexDirection: 'column' }, h(Text, null, 'Colour?'), rows);
}

const answers = [];

function Wizard() {
  const [step, setStep] = useState(0);
  const { exit } = useApp();
  const onSubmit = (answer) => (answers.push(answer) === 2 ? exit() : setStep(1));
  return h([Name, Colour][step], { onSubmit });
}

await render(h(Wizard)).waitUntilExit();
console.log(JSON.stringify(answers));
