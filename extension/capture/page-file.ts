import { LIMITS } from '../../core/index.js';
import { logged } from '../../core/model/index.js';
import { citable, type Capture, type PageFile } from './capture.js';
import { fileStem } from './image-file.js';
import { blobOf } from './screenshot.js';
import { activeTab, inPage } from './tab.js';

const PATIENCE = 120_000;

async function download(url: string): Promise<Blob | undefined> {
  const answer = await fetch(url, {
    credentials: 'include',
    cache: 'force-cache',
    signal: AbortSignal.timeout(PATIENCE),
  });
  return answer.ok && Number(answer.headers.get('content-length')) <= LIMITS.attachmentBytes
    ? answer.blob()
    : undefined;
}

/**
 * The PDF of a tab, asked for with the user's cookies: by the extension, which may while the tab is open to it, and else
 * by the tab. A sign-in page that comes in its place is not taken for it.
 */
export async function fetchPdf({ name, url = '', tabId }: PageFile): Promise<File | undefined> {
  const fromTab = async () => {
    const data = tabId === undefined ? undefined : await inPage({ tabId }, 'fetchImage', [url], PATIENCE);
    return data?.startsWith('data:') ? blobOf(data) : undefined;
  };
  for (const way of [() => download(url), fromTab]) {
    const bytes = await way().catch(logged('Fetching a tab’s PDF'));
    if (bytes && bytes.size <= LIMITS.attachmentBytes && (await bytes.slice(0, 1024).text()).includes('%PDF-')) {
      return new File([bytes], name, { type: 'application/pdf' });
    }
  }
  return undefined;
}

/** The main text of a capture's page, while that is still in the tab in front. */
export async function mainText({ url }: Capture): Promise<string | undefined> {
  const tab = await activeTab();
  if (tab?.id === undefined || citable(tab.url) !== url) return undefined;
  return inPage({ tabId: tab.id }, 'readMainText', [], 30_000);
}

/** Plain text, since farmOS takes no HTML file. The mark at its start tells a browser that it is UTF-8. */
export function textFile({ title, url }: Capture, text: string): PageFile {
  const name = `${fileStem(title) || 'page'}.txt`;
  return { name, file: new File([`\ufeff${title}\n${url}\n\n${text}\n`], name, { type: 'text/plain' }) };
}
