import type { SweepResult } from '../sweepResult.ts';
import { markup } from './markup.ts';
import reportStyle from './report.css?raw';
import { resultSections } from './sections.ts';

/** One HTML file with no script and no outside reference. */
export function sweepAsHtml(result: SweepResult): string {
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Occlusion sweep: ${result.scene}</title>
<style>${{ source: reportStyle }}</style>
<body class="report report-page">
<h1>Occlusion sweep: ${result.scene}</h1>
<p class="note">${result.adapter} · ${result.size.join('×')} · webgpu-ssao</p>
${resultSections(result, false)}
</body>
</html>
`.source;
}
