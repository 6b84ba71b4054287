const css = String.raw;

export const FINDING_STYLE = css`
  .finding {
    margin-bottom: 1rem;
  }
  .finding > summary {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) fit-content(40%) auto;
    gap: 0.25rem 0.75rem;
    align-items: center;
    padding: 0.9rem 1.25rem;
    border-radius: 11px;
    list-style: none;
  }
  .finding > summary::-webkit-details-marker {
    display: none;
  }
  .finding h3 {
    font: 600 0.95rem var(--mono);
  }
  .badge {
    padding: 0.15rem 0.55rem;
    border-radius: 6px;
    background: var(--tone);
    color: var(--card);
    font-size: 0.7rem;
    font-weight: 700;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  .tags {
    display: flex;
    flex-wrap: wrap;
    gap: 0.35rem;
  }
  .message {
    grid-column: 1 / -1;
    color: var(--muted);
  }
  .icon-chevron {
    color: var(--muted);
  }
  [open] > summary > .icon-chevron {
    rotate: 90deg;
  }
  .acceptance {
    padding: 0.5rem 1.25rem;
    background: var(--good-soft);
    color: var(--good);
  }

  .excerpt {
    padding: 0.6rem 0;
    border-top: 1px solid var(--line);
    background: var(--well);
  }
  .line {
    display: grid;
    grid-template-columns: 4rem minmax(0, 1fr);
    padding-right: 1rem;
  }
  .line::before {
    content: attr(data-line);
    padding-right: 1.1rem;
    color: var(--muted);
    text-align: right;
    white-space: nowrap;
  }
  .hit {
    background: var(--tone-soft);
    box-shadow: inset 3px 0 var(--tone);
  }
  mark {
    background: none;
    color: inherit;
    font-weight: 700;
    text-decoration: underline 2px var(--tone);
    text-decoration-skip-ink: none;
    text-underline-offset: 5px;
  }
  .keyword {
    color: var(--keyword);
  }
  .literal {
    color: var(--literal);
  }
  .comment {
    color: var(--muted);
  }

  .panes {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    border-top: 1px solid var(--line);
  }
  .panes > div {
    padding: 1.1rem 1.25rem 1.25rem;
  }
  .fix {
    border-left: 1px solid var(--line);
  }
  h4 {
    margin-bottom: 0.7rem;
    color: var(--muted);
    font-size: 0.7rem;
    letter-spacing: 0.07em;
    text-transform: uppercase;
  }
  .ways + h4 {
    margin: 1.2rem 0 0.4rem;
  }

  .ways {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
  }
  .way {
    position: relative;
    display: flex;
    flex-direction: column;
  }
  .way h4 {
    padding-right: 0.75rem;
  }
  .way h4 code {
    color: var(--text);
    font-weight: 400;
    letter-spacing: 0;
    text-transform: none;
  }
  .way .trail {
    display: flex;
    flex: 1;
    flex-direction: column;
  }
  .trail li {
    position: relative;
    display: grid;
    grid-template-columns: 28px minmax(0, 1fr);
    gap: 0.6rem;
  }
  .way li {
    min-height: 3rem;
    padding: 0 0.75rem 0.75rem 0;
  }
  .way li:last-child {
    flex: 1;
  }
  .way li::before,
  .meeting::before,
  .meeting::after {
    content: '';
    position: absolute;
  }
  .way li::before {
    top: 30px;
    bottom: 0;
    left: 13px;
    width: 2px;
    background: var(--rail);
  }
  .meeting {
    position: relative;
    grid-column: 1 / -1;
    padding-top: 2rem;
  }
  /* The guess's rail bends to the left, into the secret's, and both end in one arrow. */
  .meeting::before {
    top: 0;
    left: 13px;
    width: calc(50% + 2px);
    height: 1.6rem;
    background:
      linear-gradient(var(--rail) 0 0) 0 0 / 2px 100% no-repeat,
      linear-gradient(var(--rail) 0 0) 0 0.6rem / 100% 2px no-repeat,
      linear-gradient(var(--rail) 0 0) 100% 0 / 2px 0.7rem no-repeat;
  }
  .meeting::after {
    top: 1.4rem;
    left: 9px;
    width: 10px;
    height: 7px;
    background: var(--rail);
    clip-path: polygon(0 0, 100% 0, 50% 100%);
  }
  .node {
    display: grid;
    place-items: center;
    width: 28px;
    height: 28px;
    border: 1.5px solid var(--tone);
    border-radius: 50%;
    background: var(--tone-soft);
    color: var(--tone);
  }
  .call .node {
    border-color: var(--rail);
  }
  .comparison .node {
    background: var(--tone);
    color: var(--card);
  }
  .step {
    margin-right: 0.25rem;
    font-weight: 600;
  }
  .call .step {
    font-weight: 400;
  }
  .gate {
    margin-top: 0.2rem;
    color: var(--muted);
    font-size: 0.85rem;
  }
  .tests li {
    padding: 0.12rem 0;
    font-size: 0.85rem;
  }

  .snippet {
    display: flow-root;
    margin: 0.45rem 0 0.9rem;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--well);
  }
  .snippet pre {
    padding: 0.55rem 0.75rem;
  }
  .fix > .snippet:first-of-type {
    border-color: var(--good);
  }
  .copy {
    float: right;
    min-width: 4rem;
    margin: 0.35rem;
    padding: 0.2rem 0.6rem;
    font-size: 0.8rem;
  }
  .aside {
    margin: -0.4rem 0 0.5rem;
    color: var(--muted);
    font-size: 0.85rem;
  }

  @media (max-width: 50rem) {
    .finding > summary {
      grid-template-columns: auto minmax(0, 1fr) auto;
      row-gap: 0.45rem;
      padding-inline: 1rem;
    }
    .tags {
      grid-area: 1 / 2;
    }
    .finding .icon-chevron {
      grid-area: 1 / 3;
    }
    .finding h3 {
      grid-column: 1 / -1;
    }
    .line {
      grid-template-columns: 3rem minmax(0, 1fr);
    }
    .line::before {
      padding-right: 0.7rem;
    }
    .panes,
    .panes > div {
      padding-inline: 1rem;
    }
    .fix {
      border-top: 1px solid var(--line);
      border-left: 0;
    }
  }
`;
