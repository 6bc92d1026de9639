import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratchFolder.ts';
import { greenHdr, hueOf, pictureDifference, squareModel } from '../support/smallFiles.ts';
import { cheaply, eventually, viewerPages } from '../support/viewerPage.ts';

const open = await viewerPages();
const { page, drop, picture, text, button, field, press, parameter, idle, seen } = await open(
  `?builtin=cornell&${cheaply}`,
);

const pathsOf = (files) => {
  const folder = scratchFolder(files);
  return Object.keys(files).map((name) => join(folder, name));
};
const hueAt = async (x, y) => hueOf((await picture()).at(x, y));

test('loose files, a folder and a .zip all open', async () => {
  await drop(...pathsOf(squareModel({ colour: [0, 0, 1] })));
  await eventually(() => page.title()).toContain('square.gltf');
  expect(await hueAt(0.5, 0.5)).toBe('blue');
  expect(await text('.notices')).toContain('unlit');
  await drop(scratchFolder(squareModel({ colour: [0, 1, 0] })));
  await eventually(() => hueAt(0.5, 0.5)).toBe('green');
  await drop(...pathsOf({ 'all.zip': zipSync(squareModel()) }));
  await eventually(() => hueAt(0.5, 0.5)).toBe('red');
});

test('a model dropped again keeps its radius and camera, another of that name does not, and Back returns to it', async () => {
  const tuning = () => ['radius', 'eye'].map(parameter).join();
  await eventually(() => parameter('file')).toBe('square.gltf');
  const opening = tuning();
  await press('g');
  await field('Radius').fill('0.777');
  await press('Enter', 'Escape');
  await page.mouse.move(600, 150);
  await page.mouse.wheel(0, 200);
  await eventually(tuning).toSatisfy((now) => now.startsWith('0.777') && !now.endsWith(opening.replace(/^[^,]*/, '')));
  const tuned = tuning();
  await drop(...pathsOf(squareModel({ colour: [0, 0, 1] })));
  await eventually(() => hueAt(0.5, 0.5)).toBe('blue');
  expect(tuning()).toBe(tuned);

  const green = squareModel({ colour: [0, 1, 0] });
  await drop(...pathsOf({ 'other.gltf': green['square.gltf'], 'square.bin': green['square.bin'] }));
  await eventually(tuning).toBe(opening);
  await page.goBack();
  await eventually(() => hueAt(0.5, 0.5)).toBe('blue');
  expect(tuning()).toBe(tuned);

  await drop(...pathsOf(squareModel({ more: { nodes: [{ mesh: 0, scale: [9, 9, 9] }] } })));
  await eventually(() => hueAt(0.5, 0.5)).toBe('red');
  expect(parameter('radius')).not.toBe('0.777');
});

test('an unreadable model names its cause, and the scene stays', async () => {
  const before = await picture();
  const alerts = () => page.getByRole('alert').allInnerTexts();
  await drop(...pathsOf({ 'nothing.glb': '' }));
  await eventually(alerts).toEqual([expect.stringContaining('is empty')]);
  await drop(pathsOf(squareModel())[0]);
  await eventually(alerts).toEqual([expect.stringContaining('square.bin')]);
  await press('1', '2');
  expect(pictureDifference(await picture(), before)).toBe(0);
});

test('a dropped .hdr becomes the sky', async () => {
  await drop(...pathsOf({ 'light.hdr': greenHdr }));
  await eventually(() => hueAt(0.02, 0.02)).toBe('green');
  await eventually(() => parameter('hdrFile')).toBe('light.hdr');
});

test("the picker opens a model with its warnings, scenes, cameras and animations, and the file's names stay text", async () => {
  const more = {
    extensionsUsed: ['KHR_materials_unlit', 'ACME_sparkle'],
    scenes: [{ nodes: [0, 1] }, { name: '<i>other</i>', nodes: [0] }],
    nodes: [{ mesh: 0 }, { camera: 0, translation: [0, 0, 7] }],
    cameras: [{ type: 'orthographic', orthographic: { xmag: 2, ymag: 2, znear: 0.1, zfar: 20 } }],
    animations: [
      { samplers: [{ input: 1, output: 2 }], channels: [{ sampler: 0, target: { node: 0, path: 'translation' } }] },
    ],
  };
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Open a model').click()]);
  await chooser.setFiles(pathsOf(squareModel({ more })));
  await eventually(() => text('.notices')).toContain('ACME_sparkle');
  const frames = await seen('frames');
  await eventually(() => seen('frames')).toBeGreaterThan(frames + 6);
  await button('Pause').click();
  await eventually(() => Number(parameter('time'))).toBeGreaterThan(0);

  await press('g');
  await page.getByText('Scene and camera').click();
  await field('Camera').selectOption('0');
  await eventually(() => [parameter('eye'), parameter('ortho')]).toEqual(['0,0,7', '4']);
  await field('Time').fill('0');
  expect(await hueAt(0.75, 0.5)).toBe('green');
  await field('Time').fill('0.9');
  expect(await hueAt(0.75, 0.5)).toBe('red');
  await field('Scene').selectOption({ label: '<i>other</i>' });
  await eventually(() => parameter('scene')).toBe('1');
  await button('Pause').click();
  await idle();
});

test('?model= opens a URL, and a link to a dropped file waits for that file', async () => {
  const files = squareModel();
  const isModel = ({ pathname }) => pathname.startsWith('/models/');
  await page.route(isModel, (route) => route.fulfill({ body: files[route.request().url().split('/').pop()] }));
  await page.goto(new URL(`?model=models/square.gltf&${cheaply}`, page.url()).href);
  expect(await hueAt(0.5, 0.5)).toBe('red');

  await page.goto(new URL(`?file=square.gltf&${cheaply}&eye=0,0,9&target=0,0,0&radius=0.75`, page.url()).href);
  await eventually(() => text('.notices')).toContain('made with square.gltf');
  await drop(...pathsOf(files));
  await eventually(() => ['v', 'file', 'eye', 'radius'].map(parameter)).toEqual(['2', 'square.gltf', '0,0,9', '0.75']);
});
