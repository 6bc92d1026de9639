/** The rows of a settings table, and the checks that follow from them. */

interface RowBase<Value, Settings> {
  default: Value;
  /** Whether the setting has any effect beside the others. Absent means always. */
  applies?: (settings: Settings) => boolean;
}

export interface NumberRow<Settings> extends RowBase<number, Settings> {
  kind: 'number' | 'integer';
  min: number;
  max: number;
  unit?: string;
}

export interface ChoiceRow<Settings> extends RowBase<string, Settings> {
  kind: 'choice';
  choices: readonly string[];
}

export interface BooleanRow<Settings> extends RowBase<boolean, Settings> {
  kind: 'boolean';
}

export type SettingRow<Settings> = NumberRow<Settings> | ChoiceRow<Settings> | BooleanRow<Settings>;
export type SettingsTable<Settings, More = unknown> = {
  readonly [Name in keyof Settings]: SettingRow<Settings> & More;
};

/** The allowed values in words, to follow "must be". */
export function describeRange<Settings>(row: SettingRow<Settings>): string {
  if (row.kind === 'boolean') return 'true or false';
  if (row.kind === 'choice') return `one of ${row.choices.join(', ')}`;
  const limit = (value: number): string => (value >= 1e6 ? value.toExponential() : String(value));
  return `a ${row.kind === 'integer' ? 'whole ' : ''}number from ${limit(row.min)} to ${limit(row.max)}`;
}

function isAllowed<Settings>(row: SettingRow<Settings>, value: unknown): boolean {
  if (row.kind === 'boolean') return typeof value === 'boolean';
  if (row.kind === 'choice') return row.choices.some((choice) => choice === value);
  const isNumber = typeof value === 'number' && (row.kind === 'number' || Number.isInteger(value));
  return isNumber && value >= row.min && value <= row.max;
}

/** A copy of `values` without its undefined entries. Throws on an unknown name or a value out of range. */
export function checkSettings<Settings>(table: SettingsTable<Settings>, values: unknown): Partial<Settings> {
  if (typeof values !== 'object' || values === null) throw new TypeError('Settings must be an object.');
  const entries = Object.entries(values).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(table, name)) {
      throw new RangeError(`Unknown setting "${name}". The settings are ${Object.keys(table).join(', ')}.`);
    }
    const row = table[name as keyof Settings];
    if (!isAllowed(row, value)) {
      const shown = typeof value === 'string' ? `"${value}"` : String(value);
      throw new RangeError(`Setting "${name}" must be ${describeRange(row)}, not ${shown}.`);
    }
  }
  return Object.fromEntries(entries) as Partial<Settings>;
}

/** One checked setting from text, as typed in a URL or on the command line. */
export function parseSetting<Settings>(table: SettingsTable<Settings>, name: string, text: string): Partial<Settings> {
  const kind = Object.hasOwn(table, name) ? table[name as keyof Settings].kind : 'choice';
  let value: unknown = text;
  if (kind === 'boolean' && /^(true|false)$/.test(text)) value = text === 'true';
  if ((kind === 'number' || kind === 'integer') && text.trim() && !isNaN(Number(text))) value = Number(text);
  return checkSettings(table, { [name]: value });
}

export function defaultSettings<Settings>(table: SettingsTable<Settings>): Settings {
  const rows = Object.entries<SettingRow<Settings>>(table);
  return Object.fromEntries(rows.map(([name, row]) => [name, row.default])) as Settings;
}
