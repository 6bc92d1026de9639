import { sweepAsCsv } from './csv.ts';
import { sweepAsHtml } from './report/page.ts';
import { sweepAsJson } from './sweepResult.ts';
import { sweepAsTrace } from './trace.ts';

export const sweepExports = {
  json: { label: 'JSON', extension: 'json', type: 'application/json', write: sweepAsJson },
  csv: { label: 'CSV', extension: 'csv', type: 'text/csv', write: sweepAsCsv },
  html: { label: 'HTML report', extension: 'html', type: 'text/html', write: sweepAsHtml },
  trace: { label: 'Perfetto trace', extension: 'trace.json', type: 'application/json', write: sweepAsTrace },
};

export type ExportName = keyof typeof sweepExports;
