import '../labs/list.ts';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './ui/styles/theme.css';
import './ui/styles/layout.css';
import './ui/styles/controls.css';
import './ui/styles/marks.css';
import { App } from './shell/app.tsx';
import { startOffline } from './shell/keep/offline.ts';
import { startKeeping } from './shell/keep/start.ts';

// A job is a pure function of its key, and needs no network: it never goes stale, and a retry would fail again.
const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: Infinity,
      retry: false,
      networkMode: 'always',
      structuralSharing: false,
      refetchOnWindowFocus: false,
      refetchOnReconnect: false,
    },
    mutations: { networkMode: 'always' },
  },
});

// A file dropped beside a drop zone would otherwise replace the page, and everything loaded in it.
for (const type of ['dragover', 'drop']) window.addEventListener(type, (event) => event.preventDefault());

void startKeeping();
startOffline();

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      <App />
    </QueryClientProvider>
  </StrictMode>,
);
