/// <reference lib="dom" />

/** Runs in the browser. The page holds this function's text, so it may use nothing from outside its own body. */
export function enhancePage(): void {
  const all = (selector: string, within: ParentNode = document): HTMLElement[] =>
    Array.from(within.querySelectorAll<HTMLElement>(selector));

  function enableFilters(form: HTMLFormElement): void {
    const field = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;
    const cards = all('.finding').map((card) => ({
      card,
      text: all('[data-searched]', card)
        .map((part) => part.textContent)
        .join(' ')
        .toLowerCase(),
    }));

    function filter(): void {
      const words = field('text').value.toLowerCase().split(/\s+/);
      for (const { card, text } of cards) {
        const chosen = ['level', 'rule', 'package'].every((name) =>
          ['', card.dataset[name]].includes(field(name).value),
        );
        card.hidden = !chosen || !words.every((word) => text.includes(word));
      }
      const shown = cards.filter(({ card }) => !card.hidden).length;
      for (const status of all('#shown'))
        status.textContent = shown < cards.length ? `${shown} of ${cards.length} shown` : '';
      for (const note of all('#no-match')) note.hidden = shown > 0;
    }

    form.hidden = false;
    form.addEventListener('input', filter);
    form.addEventListener('submit', (event) => event.preventDefault());
    // Going back to the page restores the fields without an input event.
    window.addEventListener('pageshow', filter);
    document.querySelector('#no-match button')?.addEventListener('click', () => {
      form.reset();
      filter();
      field('text').focus();
    });
    document.addEventListener('keydown', (event) => {
      if (event.key !== '/' || event.ctrlKey || event.metaKey || event.target === field('text')) return;
      event.preventDefault();
      field('text').focus();
    });
  }

  async function copy(code: HTMLElement): Promise<string> {
    try {
      await navigator.clipboard.writeText(code.textContent ?? '');
      return 'Copied';
    } catch {
      // A page served over plain HTTP, as artifacts often are, has no clipboard.
      getSelection()?.selectAllChildren(code);
      return document.execCommand('copy') ? 'Copied' : 'Selected';
    }
  }

  function enableCopying(snippet: HTMLElement): void {
    const [button, code] = all('.copy, code', snippet);
    if (!code || !button) return;
    const say = (result: string): void => {
      button.textContent = result || 'Copy';
      for (const announcer of all('#announcer')) announcer.textContent = result;
    };
    button.hidden = false;
    button.addEventListener('click', async () => say(await copy(code)));
    button.addEventListener('blur', () => say(''));
  }

  const form = document.querySelector('form');
  if (form) enableFilters(form);
  all('.snippet').forEach(enableCopying);
  document.querySelector('.finding:target')?.setAttribute('open', '');
}
