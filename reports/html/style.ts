import { FINDING_STYLE } from './finding-style.js';
import { THEME } from './theme.js';

const css = String.raw;

const PAGE_STYLE = css`
  * {
    box-sizing: border-box;
    margin: 0;
  }
  [hidden] {
    display: none !important;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
  body {
    max-width: 74rem;
    margin: auto;
    padding: 1.5rem clamp(0.75rem, 3vw, 2rem) 2.5rem;
    background: var(--page);
    color: var(--text);
    font: 0.92rem/1.5 var(--sans);
    overflow-wrap: anywhere;
  }
  ul,
  ol {
    padding: 0;
    list-style: none;
  }
  code,
  pre,
  .place {
    font-family: var(--mono);
    font-size: 0.8rem;
    font-variant-ligatures: none;
  }
  pre {
    line-height: 1.75;
    white-space: pre-wrap;
  }
  summary,
  button {
    cursor: pointer;
  }
  button,
  input,
  select {
    padding: 0.42rem 0.7rem;
    border: 1px solid var(--rail);
    border-radius: 7px;
    background: var(--card);
    color: inherit;
    font: inherit;
  }
  ::placeholder {
    color: var(--muted);
  }
  button:hover,
  nav a:hover {
    border-color: var(--accent);
  }
  .icon {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.7;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .card {
    border: 1px solid var(--line);
    border-radius: 12px;
    background: var(--card);
    box-shadow: var(--shadow);
  }
  .tag {
    display: inline-block;
    flex: none;
    max-width: 100%;
    padding: 0.05rem 0.55rem;
    border-radius: 1rem;
    background: var(--tone-soft);
    color: var(--tone);
    font-size: 0.75rem;
    font-weight: 500;
  }
  .place {
    display: block;
    color: var(--muted);
    font-size: 0.76rem;
  }
  .more > summary {
    width: fit-content;
    padding: 0.15rem 0;
    color: var(--accent);
    font-size: 0.85rem;
  }

  .brand {
    display: flex;
    gap: 0.6rem;
    align-items: center;
    font-size: 1rem;
  }
  .brand b {
    flex: none;
  }
  .brand b + span {
    padding-left: 0.6rem;
    border-left: 1px solid var(--rail);
    color: var(--muted);
  }
  .logo,
  .seal {
    display: grid;
    flex: none;
    place-items: center;
  }
  .logo {
    width: 1.6rem;
    height: 1.6rem;
    border-radius: 7px;
    background: var(--accent);
    color: var(--card);
  }
  .verdict {
    display: flex;
    gap: 1rem;
    align-items: center;
    margin: 1.6rem 0 1.4rem;
  }
  .verdict p {
    margin-top: 0.2rem;
    color: var(--muted);
  }
  .verdict code {
    white-space: nowrap;
  }
  .seal {
    width: 3.2rem;
    height: 3.2rem;
    border: 2px solid;
    border-radius: 50%;
    background: var(--tone-soft);
    color: var(--tone);
  }
  .seal .icon {
    width: 1.6rem;
    height: 1.6rem;
    stroke-width: 2;
  }
  h1 {
    font-size: clamp(1.3rem, 4vw, 1.85rem);
    line-height: 1.25;
    letter-spacing: -0.02em;
  }
  .callout {
    margin-bottom: 0.75rem;
    padding: 0.75rem 1.1rem;
    border: 1px solid var(--tone);
    border-radius: 12px;
    background: var(--tone-soft);
  }
  .callout h2 {
    color: var(--tone);
    font-size: 0.92rem;
  }
  nav {
    display: flex;
    flex-wrap: wrap;
    gap: 0.75rem;
  }
  nav a {
    flex: 1 1 6.5rem;
    padding: 0.7rem 1.1rem;
    color: var(--muted);
    font-size: 0.85rem;
    text-decoration: none;
  }
  nav b {
    display: block;
    color: var(--tone, var(--text));
    font-size: 1.5rem;
    line-height: 1.25;
  }

  section {
    margin-top: 2.25rem;
    scroll-margin-top: 1rem;
  }
  h2 {
    font-size: 1.2rem;
    letter-spacing: -0.01em;
  }
  .lead {
    margin: 0.15rem 0 0.9rem;
    color: var(--muted);
  }
  .toolbar,
  .filters {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    align-items: center;
    justify-content: space-between;
  }
  .toolbar {
    margin-bottom: 0.9rem;
  }
  .filters {
    flex: 0 1 46rem;
    min-width: 0;
    font-size: 0.85rem;
  }
  .filters input {
    flex: 10 1 17rem;
    min-width: 0;
  }
  .filters select {
    flex: 1 1 8.5rem;
    min-width: 0;
  }
  #shown,
  .count {
    margin-left: 0.3rem;
    color: var(--muted);
    font-size: 0.85rem;
    font-weight: 400;
  }
  #no-match {
    padding: 2rem;
    text-align: center;
  }
  #no-match button {
    margin-left: 0.5rem;
  }

  .groups {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 22rem), 1fr));
    gap: 0.75rem;
  }
  .cells {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
    margin-bottom: 0.9rem;
  }
  .cell {
    display: inline-block;
    width: 1.4rem;
    height: 1.4rem;
    border: 2px dashed var(--tone);
    border-radius: 5px;
    print-color-adjust: exact;
  }
  .cell.filled {
    border-style: solid;
    background: var(--tone);
  }
  h3 .cell {
    width: 0.9rem;
    height: 0.9rem;
    margin-right: 0.5rem;
    border-radius: 3px;
    vertical-align: -0.1rem;
  }
  .group a {
    flex: none;
    color: var(--accent);
    font-size: 0.85rem;
  }
  .group {
    padding: 0.8rem 1.1rem 0.4rem;
  }
  .group h3 {
    padding-bottom: 0.55rem;
    font-size: 0.92rem;
  }
  .group li {
    display: flex;
    gap: 0.75rem;
    align-items: baseline;
    justify-content: space-between;
    padding: 0.5rem 0;
    border-top: 1px solid var(--line);
  }
  footer {
    margin-top: 2.5rem;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
    color: var(--muted);
    font-size: 0.8rem;
  }
  #announcer {
    position: fixed;
    top: 0;
    clip-path: inset(50%);
  }

  @media (max-width: 50rem) {
    nav {
      gap: 0.5rem;
    }
    nav a {
      padding: 0.55rem 0.75rem;
      font-size: 0.8rem;
    }
  }
  @media print {
    .filters,
    .copy {
      display: none;
    }
    .finding,
    .group {
      break-inside: avoid;
    }
  }
`;

export const STYLE = THEME + PAGE_STYLE + FINDING_STYLE;
