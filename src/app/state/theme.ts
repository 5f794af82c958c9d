import { create } from 'zustand';

const STORAGE_KEY = 'framewise-theme';
const systemDark = matchMedia('(prefers-color-scheme: dark)');

/** Storage may be blocked or full. The theme then lasts as long as the page. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** Follows the system until the user chooses otherwise. */
export const useTheme = create(() => ({ dark: false }));

function show(dark: boolean): void {
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  useTheme.setState({ dark });
}

function showRemembered(): void {
  const chosen = withStorage((storage) => storage.getItem(STORAGE_KEY));
  show(chosen ? chosen === 'dark' : systemDark.matches);
}

/** Choosing the system's own theme goes back to following it. */
export function toggleTheme(): void {
  const dark = !useTheme.getState().dark;
  withStorage((storage) =>
    dark === systemDark.matches
      ? storage.removeItem(STORAGE_KEY)
      : storage.setItem(STORAGE_KEY, dark ? 'dark' : 'light'),
  );
  show(dark);
}

showRemembered();
systemDark.addEventListener('change', showRemembered);

export const prefersReducedMotion = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;
