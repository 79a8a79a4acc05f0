// An assignment with a question of each kind, and a student's moves in it.
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { lessonAddress, linkPath } from '../../src/features/lessons/view/address';
import { helpersFor, until } from './app';

export const ASSIGNMENT = `---
flitscope-lesson: 1
title: Homework 1
---

## A number

~~~scenario
system: noc
params: { size: 2x2, traffic: scripted, bufferDepth: 16 }
actions:
  - { time: 0, type: inject, source: 0, destination: 3, size: 8 }
~~~

One packet crosses the mesh.

~~~question
ask: How long does the packet take?
number: packetLatency
unit: cycles
marks: 1
~~~

## A choice

~~~question
ask: What does it do?
choices:
  - { text: It arrives, when: status == "done" }
  - { text: It is lost }
marks: 1
~~~

## A click

It is [this one](thing:router/0) or [that one](thing:router/3).

~~~question
ask: Click the first router on its way.
click: '"router/0"'
marks: 1
~~~

## A goal

~~~scenario
controls: [bufferDepth]
~~~

~~~question
ask: Use fewer slots.
goals:
  - { text: At most six slots, holds: bufferDepth <= 6 }
marks: 1
~~~

## Some code

~~~scenario
inputs:
  routingFile: |
    function route(here, to) {
      return to.x > here.x ? 'east' : to.x < here.x ? 'west' : to.y > here.y ? 'north' : 'south';
    }
controls: [routingFile]
panel: routing
~~~

~~~question
ask: Go along the column first.
goals:
  - { text: It turns at router 2, holds: signal("router/2.sent") > 0 }
marks: 1
~~~
`;

export const addressOf = (text: string, name = 'homework.md') => lessonAddress(linkPath({ name, text }));

export function studentAt(page: Page) {
  const { field, button, drop } = helpersFor(page);
  const press = (name: string) => button(name).click();
  async function handIn() {
    await page
      .getByRole('button', { name: /^Step \d+:/ })
      .last()
      .click();
    await press('Hand in');
    const [download] = await Promise.all([page.waitForEvent('download'), press('Save the file to hand in')]);
    return readFileSync(await download.path(), 'utf8');
  }
  return {
    page,
    field,
    press,
    drop,
    handIn,
    answers: async () => JSON.parse(await handIn()).answers,
    holds: (name: string, text: string) => until(() => field(name).inputValue()).toBe(text),
    sees: (words: string | RegExp) => page.getByText(words).first().waitFor(),
    remarks: () => page.locator('.remarks').innerText(),
    listed: async () =>
      (await page.getByRole('list', { name: 'Your answers' }).getByRole('listitem').allInnerTexts()).map((text) =>
        text.replace(/\n+/g, ' | '),
      ),
    step: (number: number) => page.getByRole('button', { name: new RegExp(`^Step ${number}:`) }).click(),
    async signIn(id = 's1') {
      await field('Your name').fill(`Student ${id}`);
      await field('Student id').fill(id);
      await press('Start');
    },
    /** Another tab of this browser, at this address unless it is given one. */
    async newTab(fragment?: string) {
      const tab = await page.context().newPage();
      await tab.goto(fragment === undefined ? page.url() : page.url().split('#')[0] + fragment);
      return tab;
    },
    go: (fragment: string) => page.evaluate((hash) => void (location.hash = hash), fragment),
  };
}
