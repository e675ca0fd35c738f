/** The code that puts a figure into each kind of course material. */

export interface Embedding {
  /** The address of the page, with the state in its fragment. */
  url: string;
  fragment: string;
  height: number;
}

export interface Host {
  name: string;
  advice: string;
  snippet(embedding: Embedding): string;
}

const attribute = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

function frame({ url, height }: Embedding, source = 'src', extra = ''): string {
  return `<iframe ${source}="${attribute(url)}"${extra} title="colgen-lab figure" width="100%" height="${height}" style="border: 0"></iframe>`;
}

const RESIZER = `<script>
  addEventListener('message', ({ source, data }) => {
    for (const frame of document.querySelectorAll('iframe'))
      if (frame.contentWindow === source && data?.subject === 'lti.frameResize') frame.height = data.height;
  });
</script>`;

export const HOSTS: Host[] = [
  {
    name: 'Plain HTML',
    advice: 'The script fits the frame to the figure. One copy of it serves all the frames of a page.',
    snippet: (embedding) => `${frame(embedding)}\n${RESIZER}`,
  },
  {
    name: 'Canvas',
    advice:
      'Paste this in the HTML editor. Canvas runs no scripts in uploaded files, so host the page elsewhere, on https.',
    snippet: (embedding) => frame(embedding),
  },
  {
    name: 'Moodle',
    advice: 'Paste this in the editor’s source view. Or download the HTML file and add it as a File resource.',
    snippet: (embedding) => frame(embedding),
  },
  {
    name: 'Quarto',
    advice: 'Paste this in the .qmd file. If the page is a file of your project, list it under resources.',
    snippet: (embedding) => `\`\`\`{=html}\n${frame(embedding, 'src', ' data-external="1"')}\n${RESIZER}\n\`\`\``,
  },
  {
    name: 'Jupyter Book',
    advice:
      'Paste this in a Markdown page. To keep the page in the book, put the HTML file in _static and give its path above.',
    snippet: (embedding) => `\`\`\`{raw} html\n${frame(embedding)}\n\`\`\``,
  },
  {
    name: 'reveal.js',
    advice: 'This is one slide. The figure starts when the slide is shown, from the state in its address.',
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
