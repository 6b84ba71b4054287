// The name makes Prettier format the text as CSS.
const css = String.raw;

/** Colours and typefaces. Each text colour keeps a contrast of 4.5 on the backgrounds that it is used on. */
export const THEME = css`
  :root {
    color-scheme: light dark;
    --sans: -apple-system, BlinkMacSystemFont, 'Segoe UI', Inter, system-ui, sans-serif;
    --mono: ui-monospace, 'SF Mono', 'Cascadia Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace;
    --page: #f5f6f9;
    --card: #fff;
    --well: #f7f8fb;
    --line: #dfe3eb;
    --rail: #aab2c3;
    --text: #171c28;
    --muted: #565f73;
    --shadow: 0 1px 2px #171c280f;
    --accent: #4b3fd1;
    --accent-soft: #eeecff;
    --bad: #b81f36;
    --bad-soft: #fdebed;
    --doubt: #875200;
    --doubt-soft: #fdf2d8;
    --good: #116c43;
    --good-soft: #e2f5ea;
    --info: #1a5cb0;
    --info-soft: #e6f0fd;
    --keyword: #7b2fb5;
    --literal: #0b6560;
  }
  @media screen and (prefers-color-scheme: dark) {
    :root {
      --page: #0e1118;
      --card: #171b25;
      --well: #11151d;
      --line: #2a3040;
      --rail: #535d75;
      --text: #e7eaf2;
      --muted: #9ea7bb;
      --shadow: none;
      --accent: #aaa3ff;
      --accent-soft: #262450;
      --bad: #ff8d9b;
      --bad-soft: #3a1c25;
      --doubt: #f2c05e;
      --doubt-soft: #352a12;
      --good: #68d6a0;
      --good-soft: #12301f;
      --info: #86b9ff;
      --info-soft: #172a46;
      --keyword: #d0a5ff;
      --literal: #72d5cb;
    }
  }
  .bad,
  .error {
    --tone: var(--bad);
    --tone-soft: var(--bad-soft);
  }
  .doubt,
  .guess,
  .warning {
    --tone: var(--doubt);
    --tone-soft: var(--doubt-soft);
  }
  .good {
    --tone: var(--good);
    --tone-soft: var(--good-soft);
  }
  .note {
    --tone: var(--info);
    --tone-soft: var(--info-soft);
  }
  .own,
  .origin {
    --tone: var(--accent);
    --tone-soft: var(--accent-soft);
  }
  .accepted,
  .call,
  .tag:not(.good, .doubt, .own) {
    --tone: var(--muted);
    --tone-soft: var(--page);
  }
`;
