/** The code that puts a figure into each kind of course material. */

export interface Embedding {
  /** The address of the page, with the state in its fragment. It may be the path of a file in the author's own site. */
  url: string;
  fragment: string;
  height: number;
}

export interface Host {
  name: string;
  advice: string;
  /** Where the downloaded file goes if it can be kept with the material: its folder in the snippet, and what to do. */
  file?: { folder: string; advice: string };
  snippet(embedding: Embedding): string;
}

/** `mark` stands for the figure's content, so that two figures beside the same notes get two names. */
export const figureFileName = (kind: string, mark: string): string =>
  `colgen-${kind.replace(/\W/g, '')}-${mark.slice(0, 5)}.html`;

const attribute = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** Whether it has neither a scheme nor a leading slash, and so means another file on every page. */
const isRelative = (url: string): boolean => !/^([a-z][a-z\d+.-]*:|\/)/i.test(url);

function frame({ url, height }: Embedding, source = 'src', extra = ''): string {
  return `<iframe ${source}="${attribute(url)}"${extra} title="colgen-lab figure" width="100%" height="${height}" style="border: 0"></iframe>`;
}

function script(...statements: string[]): string {
  return `<script>\n${statements.join('\n').replace(/^/gm, '  ')}\n</script>`;
}

const RESIZE = `addEventListener('message', ({ source, data }) => {
  for (const frame of document.querySelectorAll('iframe'))
    if (frame.contentWindow === source && data?.subject === 'lti.frameResize') frame.height = data.height;
});`;

const fittedFrame = (embedding: Embedding): string => `${frame(embedding)}\n${script(RESIZE)}`;

/** Sphinx writes the way from each page to the book's root into `data-content_root`. */
function sphinxFrame(embedding: Embedding): string {
  if (!isRelative(embedding.url)) return fittedFrame(embedding);
  const fromRoot = `for (const frame of document.querySelectorAll('iframe[data-colgen-lab]:not([src])'))
  frame.src = (document.documentElement.dataset.content_root ?? '') + frame.dataset.colgenLab;`;
  return `${frame(embedding, 'data-colgen-lab')}\n${script(fromRoot, RESIZE)}`;
}

/** MkDocs moves each page into a folder of its own. It corrects the paths of Markdown links, but not those of HTML. */
function mkdocsFrame(embedding: Embedding): string {
  if (!isRelative(embedding.url)) return fittedFrame(embedding);
  const target = embedding.url.replace(/[ "'()*<>\\`]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  const linkToFrame = `for (const link of document.querySelectorAll('a[title="colgen-lab figure"]')) {
  const frame = { src: link.href, title: link.title, width: '100%', height: ${embedding.height}, style: 'border: 0' };
  link.replaceWith(Object.assign(document.createElement('iframe'), frame));
}`;
  return `[Open the figure](${target} "colgen-lab figure")\n\n${script(linkToFrame, RESIZE)}`;
}

const BESIDE = { folder: '', advice: 'Put the downloaded file in the same folder.' };

export const HOSTS: Host[] = [
  {
    name: 'Plain HTML',
    advice: 'The script fits the frame to the figure. One copy of it serves all the frames of a page.',
    file: BESIDE,
    snippet: fittedFrame,
  },
  {
    name: 'Canvas',
    advice:
      'Paste this in the HTML editor. Canvas runs no scripts in uploaded files, so host the page elsewhere, on https.',
    snippet: (embedding) => frame(embedding),
  },
  {
    name: 'Moodle',
    advice:
      'Paste this in a Page resource, in the editor’s source view: Moodle strips frames from forum posts and other text that it cleans. Or download the HTML file and add it as a File resource.',
    snippet: (embedding) => frame(embedding),
  },
  {
    name: 'Quarto',
    advice: 'Paste this in the .qmd file.',
    file: { folder: '', advice: 'Put the downloaded file in the same folder, and list it under resources.' },
    snippet: (embedding) =>
      `\`\`\`{=html}\n${frame(embedding, 'src', ' data-external="1"')}\n${script(RESIZE)}\n\`\`\``,
  },
  {
    name: 'Jupyter Book 2',
    advice:
      'Paste this in a Markdown page. The book runs no script and chooses the frame’s height, so a tall figure scrolls.',
    file: {
      folder: '/',
      advice:
        'List the downloaded file under project.static_files in myst.yml. If you build with a BASE_URL, put that before the address.',
    },
    snippet: (embedding) => frame(isRelative(embedding.url) ? { ...embedding, url: `/${embedding.url}` } : embedding),
  },
  {
    name: 'Jupyter Book 1',
    advice: 'Paste this in a Markdown page.',
    file: {
      folder: '_static/',
      advice: 'Put the downloaded file in _static. The path starts at the book’s root, whatever folder the page is in.',
    },
    snippet: (embedding) => `\`\`\`{raw} html\n${sphinxFrame(embedding)}\n\`\`\``,
  },
  {
    name: 'MkDocs',
    advice: 'Paste this in a Markdown page.',
    file: { folder: '', advice: 'Put the downloaded file in the same folder as that page.' },
    snippet: mkdocsFrame,
  },
  {
    name: 'reveal.js',
    advice: 'This is one slide. The figure starts when the slide is shown, from the state in its address.',
    file: BESIDE,
    snippet: (embedding) => `<section>\n  ${frame({ ...embedding, height: 640 }, 'data-src')}\n</section>`,
  },
  {
    name: 'Custom element',
    advice:
      'Put colgen-lab-element.js, from the same folder as index.html, beside your page. One script serves many elements.',
    snippet: ({ fragment }) =>
      `<script src="colgen-lab-element.js" defer></script>\n<colgen-lab state="${attribute(fragment)}"></colgen-lab>`,
  },
];
