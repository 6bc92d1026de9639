export const root: string;
export function ensurePackages(): void;
export function ensureChrome(): Promise<void>;
export function findLavapipe(): string | undefined;
export function tryForLavapipe(): void;
export function exitOnError(action: () => unknown): Promise<void>;
