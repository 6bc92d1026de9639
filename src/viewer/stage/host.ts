/** The browser and the system, as far as the user agent tells them. */
export function hostNames(agent = navigator.userAgent): { browser: string; system: string } {
  const product = /(Edg|Firefox)\/\d+/.exec(agent) ?? /(Chrome|Version)\/\d+/.exec(agent);
  return {
    browser: product?.[0].replace('/', ' ').replace('Edg', 'Edge').replace('Version', 'Safari') ?? agent,
    system: /Android|iPhone|iPad|Windows|Mac OS X|CrOS/.exec(agent)?.[0] ?? 'Linux',
  };
}

/** What to do where the browser may have taken the weaker of two GPUs. */
export function adapterAdvice(
  { vendor }: Pick<GPUAdapterInfo, 'vendor'>,
  { browser, system } = hostNames(),
): string | undefined {
  // On Windows, Chrome ignores a page's wish for the faster GPU. Intel and AMD make integrated ones.
  if (system !== 'Windows' || !/^(Chrome|Edge)/.test(browser) || !/intel|amd/i.test(vendor)) return undefined;
  return 'If this machine has a second, faster GPU, enable chrome://flags/#force-high-performance-gpu to use it.';
}
