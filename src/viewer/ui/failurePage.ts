import { el } from './dom.ts';

function advice(): string[] {
  if (!isSecureContext)
    return ['Browsers offer WebGPU only on https and on localhost. Open this page from one of those.'];
  if (!navigator.gpu) {
    return [
      'Open this page in a current Chrome or Edge.',
      'On Linux, also enable chrome://flags/#enable-unsafe-webgpu and chrome://flags/#enable-vulkan.',
    ];
  }
  return [
    'Turn on "Use graphics acceleration when available" in chrome://settings/system, and restart Chrome.',
    'On Linux, enable chrome://flags/#enable-unsafe-webgpu and chrome://flags/#enable-vulkan.',
    'chrome://gpu says whether WebGPU is blocked, and why. A newer graphics driver often lifts the block.',
    'Without a graphics card, "webgpu-ssao render" and "webgpu-ssao sweep" still work, in software.',
  ];
}

/** Replaces the viewer with the cause and what to do about it. */
export function showFailure(cause: string): void {
  const steps = el('ul', {}, ...advice().map((step) => el('li', {}, step)));
  const reload = el('a', { href: location.href }, 'Try again');
  document.body.replaceChildren(
    el(
      'main.failure',
      { role: 'alert' },
      el('h1', {}, 'The viewer needs working WebGPU'),
      el('p', {}, cause),
      steps,
      reload,
    ),
  );
}
