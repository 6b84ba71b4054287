import type { RULE_IDS } from '../config/config.js';
import type { Comparison, Frame, Method, Site, Source, SourceCheck, TestId } from '../model/events.js';
import type { Place } from '../model/place.js';

export type Level = 'error' | 'warning' | 'note';

export type RuleId = (typeof RULE_IDS)[number];

/** The kind of change that mends a finding. */
export type Remedy =
  | 'constant-time'
  | 'compare-strings'
  | 'hide-length'
  | 'replace-check'
  | 'use-result'
  | 'await-result'
  | 'compare-other'
  | 'require-secret';

/** A rule's objection to one comparison. */
export interface Objection {
  level: Level;
  remedy: Remedy;
  /** One sentence on what is wrong. */
  message: string;
  /** Why the value is a secret, and where it came from. */
  secret: { kind: 'declared' | 'computed' | 'inferred'; description: string; place?: Place };
  /** The operand that is the secret, where the rule knows it. */
  secretSide?: 0 | 1;
}

/** A rule's reason for passing a comparison that touched a secret. */
export interface Clearance {
  /** The id of the exemption. */
  exemption: string;
  /** A phrase that follows "cleared:", such as "one side is a bcrypt digest". */
  reason: string;
}

export interface Rule {
  id: RuleId;
  /** Other spellings that are accepted wherever a rule is named. */
  aliases: string[];
  /** The highest level that it gives. */
  level: Level;
  summary: string;
  description: string;
  /** One line on what to do. */
  fix: string;
  /** A more exact line, for a rule whose findings are mended in different ways. */
  fixByRemedy?: Partial<Record<Remedy, string>>;
  /** The code and its two sides say what is wrong, so a short account can leave out the message. */
  isSelfEvident?: true;
  /** Gives nothing for a comparison that is none of its business. */
  check(comparison: Comparison): Objection | Clearance | undefined;
  /** The same for a check that the source shows. `sourceOnly` says that no tests were run. */
  checkSource?(check: SourceCheck, sourceOnly: boolean): Objection | undefined;
  /** The rule whose ids it uses, because both report the same fault. */
  sharesIdsWith?: RuleId;
  /** Its notes are shown as a list of places, not one by one. */
  isListed?: true;
}

/** All that one rule holds against one place, however often it ran. */
export interface Finding extends Omit<Objection, 'secretSide'> {
  /** Stays the same when lines move, the checkout moves or the secret changes. */
  id: string;
  rule: RuleId;
  site: Site;
  method: Method;
  /** The comparison as the user would name it, such as `===`. */
  operator: string;
  /** Each side's source text, if known, and a phrase on what it held. The secret's side is first. */
  operands: { code?: string; type: 'string' | 'bytes'; description: string }[];
  /** A phrase on what the result decides, if the source was read. */
  gate?: string;
  /** The callers, outermost first, without the site itself. */
  callPath: Frame[];
  /** For a site in a dependency: the project's own line that led there. */
  projectPlace?: Frame;
  tests: TestId[];
}

export interface Cleared extends Clearance {
  site: Site;
  operator: string;
}

/** A place in the project that checks a secret, safely or not. */
export interface CountedCheck {
  site: Site;
  operator: string;
  constantTime: boolean;
  ran: boolean;
}

export interface Assessment {
  /** By place. Absent if the project's source was not read. */
  checks?: CountedCheck[];
  /** Gravest first, then by place. */
  findings: Finding[];
  /** One entry for each place that touched a secret and has no finding. */
  cleared: Cleared[];
  /** The sources whose secrets reached any comparison, safe or not. */
  compared: Source[];
}
