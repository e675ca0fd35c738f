// `make types` writes this file from the Rust types. Their comments come along:
// where one says `None`, read null, or a field that is left out.

/** The options that choose the algorithm. */
export type Settings = Pick<
  Options,
  | 'method'
  | 'w'
  | 'form'
  | 'schedule'
  | 'extraEachRound'
  | 'extraAtEnd'
  | 'smoothing'
  | 'deltaLimit'
  | 'branchingOnly'
  | 'master'
  | 'pricer'
  | 'timeLimit'
  | 'seed'
>;

/** The options that settle how the input is read. */
export type ReadOptions = Pick<
  Options,
  | 'problem'
  | 'index'
  | 'sense'
  | 'linking'
  | 'stock'
  | 'kerf'
  | 'trim'
  | 'unit'
  | 'partition'
  | 'year'
  | 'bases'
  | 'rules'
  | 'crews'
  | 'offsets'
  | 'capScenario'
  | 'decimal'
  | 'dateOrder'
  | 'columns'
  | 'rows'
>;

/** The help that branch-and-price had, the same for every w. */
export type AidsUsed = {
  /** How many columns the first master had beyond the textbook's. */
  startingColumns: number;
  /** The smoothing weight α, 0 for none, or `auto`. */
  smoothing: Smoothing;
};

/** How the multipliers that the pricer was given came from the master's duals. */
export type Aim =
  | { kind: 'duals' }
  | { kind: 'weighted'; factor: number }
  | { kind: 'consistent' }
  | { kind: 'smoothed' }
  | { kind: 'tiebreak' }
  | { kind: 'closing' };

export type Arc = { from: number; to: number; cost: number };

export type AtOptimum = { a: number; b: number };

/** How much one base's crews fly. */
export type BaseLoad = {
  /** Its airport. */
  base: string;
  /** The minutes in the air of its pairings. */
  flying: number;
  /** What counts against the cap: the flying, with only a share of each deadhead. */
  credit: number;
  /** The most credit that it may have. */
  cap: number | null;
};

export type BlockAnswer = {
  ray: boolean;
  /** Per shown variable. */
  values: Array<number>;
  /** At the priced costs. */
  value: number;
  /** That, less the convexity row's price unless it is a ray. */
  reducedCost: number;
  /** Whether the round added it to the master. */
  added: boolean;
};

/** One block's part in a round. */
export type BlockRound = {
  name: string;
  copies: number;
  /** The first 60, and how many there are. */
  variables: Array<PricedVariable>;
  variableCount: number;
  /** The first 30, and how many there are. */
  rows: Array<BlockRow>;
  rowCount: number;
  /** The price of its convexity row. */
  dual: number;
  /** The pricing problem's answer. None if the block has no solution. */
  answer: BlockAnswer | null;
  /** The master's mix of the block's points and rays. */
  mix: Array<Mixed>;
};

export type BlockRow = { name: string; terms: Array<[string, number]>; lower: number | null; upper: number | null };

export type BlockTerm = {
  /** Its convexity row. */
  row: number;
  /** The most columns that the row allows. */
  copies: number;
  /** What each of them can gain: the block's best reduced cost. */
  gain: number;
};

/** One run of a comparison. The fields are those of a sweep's point. */
export type Brief = {
  status: Status;
  objective: number | null;
  iterations: number;
  arrival: number | null;
  iterationsToLp: number | null;
  pricingCalls: number;
  columns: number;
  limit: Limit | null;
  seed: number;
};

/** Something that a node could branch on. */
export type Candidate = {
  /** The decision of its first child. */
  label: string;
  /** How often the LP solution does that. It is fractional. */
  value: number;
};

/** ε + δ = |objective − θ(u)|, for the best multipliers u that the run found (§4.6). */
export type Certificate = {
  /** θ(u), a bound in the true costs. */
  dualValue: number;
  /** The part that is due to columns that were not their subproblem's best. */
  epsilon: number;
  /** The part that is due to slack on priced rows. */
  delta: number;
  /** Every column of the master solution; `count` × `reducedCost` sums to ε. Of over 5,000, only that many largest terms. */
  columns: Array<ColumnTerm>;
  /** The rows with slack and a price; `price` × `slack` sums to δ. The same limit holds. */
  rows: Array<RowTerm>;
  /** §4.6.2's bound on how far the solution is from the optimum. */
  errorBound: number;
  /** The duality gap Γ, when the optimum and the LP optimum are known. */
  gamma: number | null;
  /** The rest of ε + δ. */
  kappa: number | null;
};

/** One answer to a [`Question`]. */
export type Choice = {
  /** The answer in words. */
  label: string;
  /** To answer, read again with these on top of the earlier options. */
  options: ReadOptions;
};

export type Column = {
  shape: Shape;
  label: string;
  cost: number;
  /** Pairs of a master row and its coefficient. */
  entries: Array<[number, number]>;
  /** The round that generated it; 0 for a starting column, or one that a heuristic built. */
  round: number;
  /** True for a direction in which its block goes on for ever. It has no entry in the convexity row. */
  ray?: boolean;
  /** For a variable of the master's own: its least and its greatest value, each null if there is none. */
  bounds?: [number | null, number | null];
};

export type ColumnTerm = {
  label: string;
  /** None for an idle agent or unused stock. */
  column: Column | null;
  count: number;
  reducedCost: number;
};

/** The optimum of a compact model's LP. */
export type Compact = {
  value: number;
  /** Per agent and job, how much of the job the agent takes. */
  shares: Array<Array<number>>;
};

export type Comparison = {
  /** A pair per instance and seed, in that order. */
  pairs: Array<Pair>;
  /** Of the whole runs. */
  iterations: Difference;
  /** Of the runs' `arrival`. */
  iterationsToOptimum: Difference;
  iterationsToLp: Difference;
  pricingCalls: Difference;
  /** The distance from the optimum (or the best found), so that less is better in either sense. */
  excess: Difference;
  atOptimum: AtOptimum;
  /** What b takes against a. In `effects`, a has the value 0 and b the value 1. */
  verdict: Verdict;
  effects: Effects;
  /** That of colgen-lab. */
  version: string;
};

export type CoverInstance = {
  format: 'colgen-lab/instance';
  version: 1;
  name: string;
  problem: 'cover';
  /** Each row exactly once, rather than at least once. */
  partition: boolean;
  rows: number;
  columns: Array<ListedColumn>;
};

/** A choice among listed columns. */
export type CoverSolution = {
  /** Their places in the list, from 0. */
  columns: Array<number>;
};

export type CrewInstance = {
  format: 'colgen-lab/instance';
  version: 1;
  name: string;
  problem: 'crew';
  /** `YYYY-MM-DD`; absent if the timetable repeats daily. */
  start?: string;
  /** Without a `start`, the legs repeat weekly rather than daily, and minute 0 begins Monday. */
  weekly?: boolean;
  legs: Array<Leg>;
  bases: Array<string>;
  rules: Rules;
};

/** How pairings are priced. */
export type CrewPricer = 'labels' | 'paths';

/** The pairings that fly a timetable. */
export type CrewSolution = {
  /** One for each crew. */
  pairings: Array<Pairing>;
  /** The legs that lack a crew. */
  uncovered: Array<string>;
  /** The same legs, each with its reason. */
  uncoveredReasons: Array<Uncovered>;
  /** How many times a crew rides as passengers. */
  deadheads: number;
  /** The minutes of those rides. */
  deadheadMinutes: number;
  /** Each base's flying. */
  bases: Array<BaseLoad>;
};

/** A column as the pricer returned it, and how much of it is used. */
export type CustomColumn = {
  /** How often it is used. It is whole if `whole` is `'columns'`. */
  count: number;
  /** Its pricing problem, from 0. */
  block: number;
  /** The cost of one use. */
  cost: number;
  /** Pairs of a row and its coefficient. */
  entries: [number, number][];
  /** Pairs of a quantity and its value. */
  quantities: [number, number][];
  /** Whether it is a ray. */
  ray: boolean;
  /** Whatever the pricer attached to it. */
  data: unknown;
  /** What the problem calls it. */
  label: string;
};

/** The solution of a problem of your own. */
export type CustomSolution = {
  /** The columns in use. */
  columns: Array<CustomColumn>;
  /** The total of each quantity, by name. */
  quantities: { [key in string]: number };
  /** The value of each of the master's own variables, by name. */
  variables: { [key in string]: number };
};

export type Cut = { length: number; count: number };

export type CuttingInstance = {
  format: 'colgen-lab/instance';
  version: 1;
  name: string;
  problem: 'cutting';
  unit?: string;
  kerf: number;
  exactKerf?: string;
  /** The length lost at each end of a log that has no `trim` of its own. */
  trim?: number;
  exactTrim?: string;
  stock: Array<Log>;
  pieces: Array<Piece>;
};

/** A cutting plan, in the user's own unit. */
export type CuttingSolution = {
  /** Together they cut exactly the demand. */
  patterns: Array<Pattern>;
  /** How many logs are cut. */
  logs: number;
};

/** The order of day and month in a table's dates. */
export type DateOrder = 'dmy' | 'mdy';

/** The decimal mark of a table's numbers. */
export type Decimal = 'point' | 'comma';

export type DecomposePlan = Partial<{
  /** Also give the matrix, to draw it. */
  matrix: boolean;
}>;

/** How a model is divided, by the names in its file. */
export type Decomposition = {
  /** The rows that stay in the master. */
  linking: Array<string>;
  /** Identical blocks are listed once, by the names of the first. */
  blocks: Array<ModelBlock>;
  /** The variables that are in no block. */
  masterVariables: Array<string>;
};

export type Decompositions = {
  /** The best first. One of them has no blocks. */
  proposals: Array<Proposal>;
  /** The one that `solve` uses: that of the option `linking` or the .dec file, or else the first proposal. */
  chosen: Proposal;
  matrix?: ModelMatrix;
};

/** How b did against a, where less is better and having no figure is worst. */
export type Difference = {
  better: number;
  same: number;
  worse: number;
  /** The means are over the `count` pairs in which both runs have the figure. */
  count: number;
  meanA: number | null;
  meanB: number | null;
  /** The mean of b − a. */
  mean: number | null;
  /** Its 95% Student's t interval. */
  interval: [number, number] | null;
};

/** An assumption that could change the answer. */
export type Doubt = {
  /** What is in doubt. */
  message: string;
  /** What settles it. Its first choice is the proposal, by which the instance was read. */
  question: Question;
};

/** A working day of a pairing. */
export type Duty = {
  /** On a timetable that repeats, the times run on past the end of its day or week. */
  legs: Array<DutyLeg>;
  /** Its minutes in the air. */
  flying: number;
  /** Its length in minutes. */
  elapsed: number;
  /** What it pays. */
  pay: number;
};

/** A leg, at the time when a pairing takes it. */
export type DutyLeg = {
  /** Its name in the timetable. */
  id: string;
  /** The airport that it leaves. */
  from: string;
  /** The airport where it lands. */
  to: string;
  /** When it leaves, in minutes. */
  departure: number;
  /** When it lands. */
  arrival: number;
  /** This crew rides on it as passengers. */
  deadhead: boolean;
};

/** The values that differ from the first in one count, beyond chance. */
export type Effect = {
  /** What the verdict rests on: the seeds that gave different counts, or in a set the instances. */
  repeats: number;
  first: Group;
  fewer: Group | null;
  more: Group | null;
  /** The value that takes fewer than every other, if one does. */
  best: number | null;
  /** All this in plain words. */
  sentence: string;
};

/** What the other values take against the first, beyond chance. */
export type EffectKind = 'fewer' | 'more' | 'both' | 'unclear';

/** The verdict in full. */
export type Effects = {
  toOptimum: Effect;
  toLp: Effect;
  /** Over the whole of each run that arrives. */
  pricingCalls: Effect;
};

/** Why a round is the last. */
export type Ending = 'lpOptimum' | 'stalled' | 'infeasible' | 'boundSuffices' | 'unbounded' | 'cutShort';

/** Why a call could not run. An infeasible instance is a [`Status`](crate::Status), not an error. */
export type ErrorFields = {
  /** The place, the reason, and any advice about options. */
  message: string;
  /** What sort of fault it is. */
  kind: ErrorKind;
  /** The message without its place and its advice. The user's own text stands between backticks. */
  reason: string;
  /** Where the fault is. */
  place?: Place;
  /** What would settle it. */
  question?: Question;
  /** The tables that were being read. */
  layout?: Layout;
};

/** What sort of fault an [`Error`] is. */
export type ErrorKind = 'option' | 'input' | 'format' | 'limit' | 'internal';

/** One line of what an answer is an answer to, such as "Kerf" and "3 mm". */
export type Fact = {
  /** What it is about. */
  label: string;
  /** In words, with its unit. */
  value: string;
  /** The option that changes it. */
  option: keyof ReadOptions | null;
};

/** The problem that a run solves. */
export type Family = 'custom' | ProblemKind;

/** No column's entries are worth more than `v` times its cost: `v` = 1 − `reducedCost` / `cost`. */
export type Farley = {
  v: number;
  /** In the block that decides v, no column costs less than this. */
  cost: number;
  /** And none has a better reduced cost than this. */
  reducedCost: number;
};

/** How a node ended. */
export type Fate = 'open' | 'branched' | 'integer' | 'bound' | 'infeasible' | 'listed' | 'unresolved';

/** A reading as JavaScript sees it. */
export type FileReading = {
  /** The family of the problem. */
  problem: ProblemKind;
  /** What the objective counts. */
  measure: Measure;
  /** The format in words, such as "OR-Library GAP file". */
  format: string;
  /** The sizes in words, such as "8 agents, 24 jobs". */
  summary: string;
  /** The names of the problems in the file. */
  problems: Array<string>;
  /** Which of them this is, from 1. */
  index: number;
  /** What was read: pieces, total length, stock, kerf and trim; or legs, days and bases. */
  facts: Array<Fact>;
  /** What could change the answer. While there is one, every call that computes throws it. */
  doubts: Array<Doubt>;
  /** What else there is to know about the reading. */
  notes: Array<string>;
  /** The first 1,000 rows that were left out. */
  skipped: Array<Skipped>;
  /** The tables of the input, if it has any, and how they were read. */
  layout: Layout | null;
  /** The instance, as an instance file. */
  instance: InstanceFile;
  /** A model: whether a linking row can have slack, without which w has no role. */
  hasSlack?: boolean;
  /** The settings and result of a saved run. */
  saved: { options: Settings; result: Result } | null;
};

/** Where the weight w acts. */
export type Form = 'master' | 'pricing' | 'consistent' | 'tiebreak';

export type GapInstance = {
  format: 'colgen-lab/instance';
  version: 1;
  name: string;
  problem: 'gap';
  sense: Sense;
  /** By agent, then job. */
  costs: Array<Array<number>>;
  uses: Array<Array<number>>;
  capacities: Array<number>;
  agents?: Array<string>;
  jobs?: Array<string>;
};

/** An assignment of jobs to agents. */
export type GapSolution = {
  /** From 0. */
  agentOfJob: Array<number>;
  /** How much of each agent's capacity is used. */
  loads: Array<number>;
};

export type GapType = 'A' | 'B' | 'C' | 'D' | 'E';

/** The runs at some of the values. */
export type Group = {
  values: Array<number>;
  runs: number;
  /** How many of them arrived. */
  reached: number;
  /** Their mean count. */
  mean: number | null;
  /** The mean difference from the first value's run with the same instance and seed, where both arrived. */
  change: number | null;
};

export type Hand = {
  rows: Array<MasterRow>;
  round: Round;
  /** None without a candidate, or if it is illegal; then `fault` says why. */
  candidate: PricedColumn | null;
  fault: string | null;
  /** No column improves this master. */
  converged: boolean;
};

export type HandPlan = Partial<{
  /** Columns to add to the starting ones. */
  added: Array<Shape>;
  /** A column to price without adding it. */
  candidate?: Shape;
}>;

export type InstanceFile = GapInstance | CuttingInstance | CrewInstance | CoverInstance | TasksInstance | ModelInstance;

/** Something that happened in a run. */
export type LabEvent =
  | {
      type: 'round';
      /** The rounds before it that added a column. */
      iterations: number;
      /** How those split. */
      phases: Phases;
      /** From 1. The last round adds nothing. */
      round: number;
      /** Only branch-and-price leaves the first phase. */
      phase: Phase;
      /** The weight in this round. */
      w: number;
      /** The true cost of the restricted master's LP solution. */
      objective: number;
      /** That solution uses an artificial column, so `objective` means little. */
      usesArtificial: boolean;
      /** The master only minimises its artificial columns: each costs 1, and every real column 0. */
      phaseOne: boolean;
      /** The best valid bound so far, not rounded. It may be infinite, which JSON writes as null. */
      bound: number | null;
      /** The number of new columns. */
      added: number;
    }
  | {
      type: 'incumbent';
      /** The result that stopping now would give. */
      result: Result;
    }
  | {
      type: 'progress';
      /** No solution is better than this. It may be infinite, which JSON writes as null. */
      bound: number | null;
      /** The nodes so far. */
      nodes: number;
      /** The rounds so far that added a column. */
      iterations: number;
      /** How those split. */
      phases: Phases;
    }
  | {
      type: 'node';
      /** Its number, from 0. */
      id: number;
      /** None at a root. */
      parent: number | null;
      /** The decision that led here, in words. */
      label: string;
      /** No solution under this node is better. It may be infinite, which JSON writes as null. */
      bound: number | null;
      /** What became of it. */
      outcome: Outcome;
    }
  | {
      type: 'step';
      /** The master's rows. */
      rows: Array<MasterRow>;
      /** The round. */
      round: Round;
    };

/** The tables of an input, with the meaning that each column and row was given. */
export type Layout = {
  /** At most 100. */
  tables: Array<LayoutTable>;
};

/** One column of a table. */
export type LayoutColumn = {
  /** How the option `columns` names it. */
  key: string;
  /** As that option takes it, such as "length (mm)". */
  meaning: string;
};

/** One row of a table. */
export type LayoutRow = {
  /** From 1. */
  line: number;
  /** How the option `rows` names it, if it can be used or left out. */
  key: string | null;
  /** As the file has them. */
  cells: Array<string>;
  /** It holds the table's headings. */
  isHeader: boolean;
  /** Why it was left out, if it was. */
  leftOut: string | null;
};

/** One table of a layout. */
export type LayoutTable = {
  /** What it is, such as "cut list". */
  title: string;
  /** It is a matrix or a vector, and its one entry in `columns` speaks of all its figures. */
  isArray: boolean;
  /** The meanings that a column of it may have. */
  meanings: Array<string>;
  /** At most 200. */
  columns: Array<LayoutColumn>;
  /** At most 500. */
  rows: Array<LayoutRow>;
  /** How many rows it has in all. */
  rowCount: number;
};

export type Leg = {
  id: string;
  from: string;
  to: string;
  /** Minutes after the midnight that begins `start`, on one clock for all airports. */
  departure: number;
  arrival: number;
  crews?: number;
};

/** A length as a caller gives it. */
export type Length = number | string;

/** What cut a run short. */
export type Limit = 'time' | 'stop' | 'nodes' | 'work' | 'numerics';

export type ListedColumn = { cost: number; rows: Array<number> };

export type Log = {
  length: number;
  /** A fraction such as `70/3`, where `length` cannot hold the value. */
  exact?: string;
  count?: number;
  cost?: number;
  trim?: number;
  exactTrim?: string;
  label?: string;
  section?: string;
};

export type MasterColumn = { index: number; column: Column; masterCost: number; value: number };

/** A row of the master: its name, relation and right-hand side. */
export type MasterRow = {
  relation: Relation;
  rhs: number;
  /** Only in a ranged row, whose left-hand side is from `rhs` to this. */
  upper?: number;
  /**
   * `demand`: a job, a length, a leg. `convexity`: an agent, a stock count, K crews.
   * `capacity`: a base cap. `linking`: a constraint of a general model.
   */
  role: Role;
  label: string;
  /** Log cutting: the length that the row asks for. */
  length?: number;
  section?: string;
};

/** What solves the restricted master. */
export type MasterSolver = 'simplex' | 'wedelin';

/** The runs at one value. Each figure is over the runs that have it, and None if none has. */
export type Means = {
  value: number;
  runs: number;
  /** How many of them arrived. */
  reached: number;
  /** Of the points' `arrival`. */
  iterationsToOptimum: Spread | null;
  iterationsToLp: Spread | null;
  iterations: Spread | null;
  pricingCalls: Spread | null;
  columns: Spread | null;
  objective: Spread | null;
  excess: Spread | null;
  deadheads: Spread | null;
  deadheadMinutes: Spread | null;
};

/** What an objective counts. */
export type Measure = 'logs' | 'length' | 'cost' | 'profit';

/** How far a run goes. */
export type Method = 'exact' | 'branch-and-price' | 'root' | 'fixing';

export type Mixed = {
  /** Its place among the master's columns. */
  index: number;
  amount: number;
  ray: boolean;
  /** Per shown variable. */
  values: Array<number>;
};

/** One pricing problem of a model. */
export type ModelBlock = {
  /** Its constraints. */
  rows: Array<string>;
  /** The variables in them. */
  variables: Array<string>;
  /** How many identical blocks it stands for. */
  copies: number;
};

export type ModelInstance = {
  format: 'colgen-lab/instance';
  version: 1;
  name: string;
  problem: 'model';
  /** The LP or MPS file. */
  text: string;
  /** In place of the file's own. */
  sense?: Sense;
  /** The blocks, as a .dec file. Without it the best proposal is used. */
  dec?: string;
};

/** Where a model's coefficients are. */
export type ModelMatrix = {
  rows: Array<string>;
  variables: Array<string>;
  /** Per row, its variables, each with its coefficient. */
  terms: Array<Array<[number, number]>>;
  /** The rows that were probably written as one statement. */
  groups: Array<RowGroup>;
};

/** One block, by the places of its rows and variables in the file, from 0. */
export type ModelPart = {
  /** The entry of `blocks` that it is a copy of. */
  block: number;
  rows: Array<number>;
  variables: Array<number>;
};

/** A round of column generation in a model's own variables. */
export type ModelRound = {
  /** The first 12 blocks. */
  blocks: Array<BlockRound>;
  /** The master's own variables that are not 0. */
  own: Array<[string, number]>;
};

/** A solution of a model. */
export type ModelSolution = {
  /** Each variable's name and value, in the file's order. */
  values: Record<string, number>;
};

/** What a summary needs of a point. */
export type Observation = {
  value: number;
  instance: number;
  seed: number;
  arrival: number | null;
  iterationsToLp: number | null;
  iterations: number;
  pricingCalls: number;
  columns: number;
  objective: number | null;
  excess: number | null;
  deadheads: number | null;
  deadheadMinutes: number | null;
};

/** The options of every call. Start from `Options::default()` or [`Options::from_json`]. */
export type Options = Partial<{
  /** The problem that the input holds. It is detected by default. */
  problem?: ProblemKind;
  /** Which problem of a file that holds several, or which sheet of a workbook, counted from 1. */
  index?: number;
  /** GAP and models: the direction of the objective. */
  sense?: Sense;
  /**
   * Models: the rows that stay in the master, by name, where `*` stands for any text. The blocks are the
   * connected parts of the rest. By default they are the .dec file's, or else the best proposal's.
   */
  linking?: Array<string>;
  /** Cutting: the stock, in place of the file's. It is a length, or a list of kinds of stock. */
  stock: Length | StockOption[];
  /** Cutting: the width of the saw, lost between neighbouring pieces. */
  kerf?: Length;
  /** Cutting: the length lost at each end of every log. */
  trim?: Length;
  /** Cutting: the unit of pieces that have none. */
  unit?: string;
  /** Listed columns: cover each row exactly once, rather than at least once. */
  partition?: boolean;
  /** Crew: the year of dates that have none. */
  year?: number;
  /** Crew: the airports where pairings start and end. */
  bases?: Array<string>;
  /** Crew: the rules that are to differ from the instance's. */
  rules: Partial<Rules>;
  /** The number of crews for an OR-Library csp file. */
  crews?: number;
  /** Crew: the minutes that each airport's local time is ahead of UTC. */
  offsets: { [key in string]: number };
  /** Crew: which row of a GERAD folder's credit file caps the bases, counted from 1; 0 for no caps. */
  capScenario?: number;
  /** The decimal mark, where a table leaves it open. */
  decimal?: Decimal;
  /** The order of day and month, where a table leaves it open. */
  dateOrder?: DateOrder;
  /** The meaning of every column of a table, in order; or of some columns, by their headings. */
  columns: string[] | Record<string, string>;
  /**
   * What to do with some rows of a table, by line number. With several files or sheets, a key is
   * like `stock.csv:7`.
   */
  rows: { [key in string]: RowUse };
  /**
   * How far a run goes. By default `solve` uses `exact`, or `branch-and-price` if w is above 0 or
   * the problem is your own. Sweeps, comparisons and traces use `branch-and-price`, and a master's
   * LP file comes from `root`. `fixing` is for crew pairing and csp files.
   */
  method?: Method;
  /** The near-complementarity weight. */
  w: number;
  /** Where w acts. `tiebreak` is a control, in which w has no role. */
  form: Form;
  /** How w changes from round to round. */
  schedule: Schedule;
  /** The ε-optimal columns to add per subproblem in each round. */
  extraEachRound: number;
  /** The ε-optimal columns to add per subproblem after the last round. */
  extraAtEnd: number;
  /** Wentges' weight on the best multipliers so far; 0 for no smoothing. By default the engine chooses. */
  smoothing?: Smoothing;
  /** The most δ that the integer master may use: the thesis's constraint (5.9). */
  deltaLimit?: number;
  /** Leave all the search to the tree, with no aids, heuristics, listing or cuts. */
  branchingOnly: boolean;
  /** Crew, csp files and listed columns: what solves the restricted master. */
  master: MasterSolver;
  /** Crew and csp files: how pairings are priced. */
  pricer: CrewPricer;
  /** The most seconds for each run. Reading the input is not counted. */
  timeLimit?: number;
  /** Picks one of many equally valid runs, by deciding the ties. */
  seed: number;
  /**
   * What to measure a run against. With it, a run also counts its iterations to the best value
   * and to the optimum, and splits the duality gap.
   */
  reference?: Reference;
  /** A run has arrived once it is within this share of the reference, net of unavoidable penalties. */
  tolerance: number;
  /** Multiplies the limits on work under which experiments and their references run. */
  effort: number;
  /** Find the best integer value after every round, as `bestByRound`. */
  curve: boolean;
}>;

/** What became of a node of a search tree. */
export type Outcome = 'branched' | 'pruned' | 'solution';

export type OwnBound = {
  value: number;
  /** The multipliers u are the master's duals. Otherwise they are those that the pricer was given. */
  atDuals: boolean;
  /** What every solution costs beside its columns. */
  offset: number;
  /** u·b */
  dualValue: number;
  /** Farley's repair, if u·b is divided by v. */
  farley: Farley | null;
  /** Or else: the multipliers of the rows that ask for something are lowered by this, but not past 0. */
  loweredBy: number | null;
  /** Lagrange's repair: the blocks with a convexity row whose term is not 0. */
  blocks: Array<BlockTerm>;
  /** What the lowering takes off, and what the master's own variables and penalties add. */
  rest: number;
};

/** Both settings' runs on one instance, with one seed. */
export type Pair = {
  name: string;
  sense: Sense;
  optimum: number | null;
  proven: boolean;
  tolerance: number;
  /** Which of its instance's pairs it is. 0 starts a new instance. */
  repeat: number;
  a: Brief;
  b: Brief;
};

/** One crew's trip, from its base and back. */
export type Pairing = {
  /** Where it starts and ends. */
  base: string;
  /** Its legs in order, deadheads included. */
  legs: Array<string>;
  /** max(`dutyPay`, `spanPay`) + `restCost`. */
  cost: number;
  /** Those on which the crew rides as passengers. */
  deadheads: Array<string>;
  /** The same legs by working day. */
  duties: Array<Duty>;
  /** Its length in minutes. */
  span: number;
  /** The sum of its duties' pay. */
  dutyPay: number;
  /** The least pay for its length. */
  spanPay: number;
  /** The cost of its rests. */
  restCost: number;
};

/** Some logs that are cut alike. */
export type Pattern = {
  /** How many logs. */
  count: number;
  /** The length of each. */
  stock: number;
  /** The lengths that it is cut into. */
  pieces: Array<number>;
  /** One per piece, if the list has labels. */
  labels?: Array<string>;
  /** The cross-section of the pieces. */
  section?: string;
  /** The name of the stock. */
  stockLabel?: string;
  /** The length lost at each end of the log, if any. */
  trim?: number;
  /** What is left of the log after its trims, the pieces and the kerfs between them. */
  offcut: number;
};

/** The three phases of branch-and-price. */
export type Phase = 'weighted' | 'finishing' | 'search';

/** A pricer cannot leave its costs out, so in phase 1 it is given duals that are large enough to drown them. */
export type PhaseOneCall = {
  /** Phase 1's own duals, and the factor by which the pricer's were larger. */
  duals: Array<number>;
  factor: number;
  /** Other duals were added, to keep a ray from pricing out. */
  hasBase: boolean;
};

/** The rounds that added a column in each phase of branch-and-price. */
export type Phases = {
  /** Before pricing first stalled at the given w. */
  weighted: number;
  /** From then to the LP optimum. */
  finishing: number;
  /** After the LP optimum. */
  search: number;
};

export type Piece = {
  length: number;
  /** A fraction such as `70/3`, where `length` cannot hold the value. */
  exact?: string;
  demand: number;
  label?: string;
  section?: string;
};

/** Where in the input a fault is. */
export type Place = {
  /** Such as "stock.csv, line 3" or "option stock". */
  text: string;
  /** From 1. */
  line: number | null;
};

/** One run of a sweep. */
export type Point = {
  /** The value of the varied option. */
  value: number;
  /** Its instance's place in the set, from 0. */
  instance: number;
  /**
   * The iterations until it held the reference's value, proven or not, or came within `tolerance`
   * of it. None if it never arrived.
   */
  arrival: number | null;
  /** By how much its solution is worse than the reference's value. */
  excess: number | null;
  /** Crew: those of its solution. */
  deadheads: number | null;
  deadheadMinutes: number | null;
  /** The version of colgen-lab that made it. */
  version: string;
  /** The problem that was solved. */
  problem: Family;
  /** The name of the instance. */
  name: string;
  /** The direction of the objective. */
  sense: Sense;
  /** What the objective counts. */
  measure: Measure;
  /** For a problem of the user's own: what was required to be whole. */
  whole?: Whole;
  /** The method that ran. */
  method: Method;
  /** The weight that was asked for. */
  w: number;
  /** Where it acted. */
  form: Form;
  /** The seed that decided the ties. */
  seed: number;
  /** What is known about the answer. */
  status: Status;
  /** The solution's value, unless the problem is unbounded. */
  objective: number | null;
  /** No solution is better than this. `None` if the instance is infeasible, or if no bound is known. */
  bound: number | null;
  /** The master's LP optimum, if generation ran to the end. */
  lpBound: number | null;
  /** A model: the optimum of its LP relaxation, if it has one. `lpBound` is then the Dantzig–Wolfe bound. */
  compactLp?: number;
  /** A model: its linking rows and blocks. */
  decomposition?: Decomposition;
  /**
   * The part of the objective and of the bound that is the penalty for legs that no pairing can
   * cover. It is 0 for the other problems.
   */
  unavoidablePenalty: number;
  /** Rounds that added a column. */
  iterations: number;
  /** Branch-and-price: how the iterations split. */
  phases: Phases | null;
  /** Branch-and-price: the rounds to the LP optimum, unless a limit came first. */
  iterationsToLp: number | null;
  /** The fewest rounds that give this run's objective. */
  iterationsToBest: number | null;
  /** The fewest rounds that give the proven optimum. */
  iterationsToOptimum: number | null;
  /** Branch-and-price: the help that it had, the same for every w. */
  aids: AidsUsed | null;
  /** The columns in the last restricted master. */
  columns: number;
  /** The calls of the pricer, misprices included. */
  pricingCalls: number;
  /** The simplex method's pivots. */
  pivots: number;
  /** The count of work that the limits apply to. A unit is about a nanosecond. */
  work: number;
  /** The nodes of all search trees. */
  nodes: number;
  /** What cut the run short. `nodes` and `work` are counts, the same on every machine. */
  limit: Limit | null;
  /** Why there is no solution, or no best one. */
  reason: string | null;
  /**
   * A column prices out only if u·a is above this multiple of its cost. None where no column can,
   * or w has no role.
   */
  threshold: number | null;
  /** With `curve`: the best integer value over the columns of the first k rounds, for k from 0. */
  bestByRound: Array<number | null> | null;
  /** How the solution's gap splits. */
  certificate: Certificate | null;
  /** The solution, in the terms of its problem. */
  solution: Solution | null;
  /** If the LP is unbounded: columns that can be added in these proportions for ever, and always gain. */
  ray?: Array<UsedColumn>;
  /** What was assumed or skipped. */
  notes: Array<string>;
  /** What this is an answer to, as in the reading. */
  facts: Array<Fact>;
  /** The reading's assumptions that could change the answer. A clean file has none. */
  doubts: Array<Doubt>;
};

export type PricedColumn = {
  column: Column;
  /** cost − duals·entries. It improves the master if negative (if positive, when maximising). */
  reducedCost: number;
  /** The same at the multipliers that the pricer was given. */
  price: number;
  /** What takes the place of the reduced cost where w acts. */
  weighted: WeightedPrice | null;
  /** The master has this column already. */
  inMaster: boolean;
};

export type PricedVariable = {
  name: string;
  /** Its cost; 0 in phase 1. */
  cost: number;
  /** That, less the prices of the linking rows that it uses. */
  pricedCost: number;
  lower: number | null;
  upper: number | null;
  whole: boolean;
  /** What the mix gives it, summed over the copies. */
  total: number;
};

/** What the pricer was given, and what it returned. */
export type PricerCall = {
  block: number;
  duals: Array<number>;
  /** The dual of the row that counts the block's columns, if there is one. The engine subtracts it. */
  blockDual: number | null;
  /** Null outside phase 1. */
  phaseOne: PhaseOneCall | null;
  columnCount: number;
  /** The best 20. */
  columns: Array<ReturnedColumn>;
  /** Null if it returned none, or if the bound was infinite. */
  bound: number | null;
  /** The bound said that no column is allowed. */
  allowsNone: boolean;
};

/** The calls of a user's pricer in one round. */
export type Pricing = {
  /** There is one for each block, and more if smoothing, w or phase 1 needed another try. */
  callCount: number;
  /** The last four. */
  calls: Array<PricerCall>;
};

/** A family of problems. */
export type ProblemKind = 'gap' | 'cutting' | 'crew' | 'cover' | 'tasks' | 'model';

/** A decomposition that is yet to be solved. */
export type Proposal = {
  /** The same as a .dec file. */
  dec: string;
  promise: Prospect;
  /** Every copy of every block. */
  parts: Array<ModelPart>;
  /** The rows that stay in the master. */
  linking: Array<string>;
  /** Identical blocks are listed once, by the names of the first. */
  blocks: Array<ModelBlock>;
  /** The variables that are in no block. */
  masterVariables: Array<string>;
};

/** What can be said of a decomposition before it is solved. */
export type Prospect = 'mayGain' | 'sameBound' | 'noBlocks';

/** What would settle an error or a doubt. */
export type Question = {
  /** The option to set, by its JavaScript name. */
  option: keyof ReadOptions;
  /** Empty if the answer has to be typed in, as a stock length does. */
  choices: Array<Choice>;
};

export type RecipeFields = Partial<{
  problem: ProblemKind;
  seed: number;
  type?: GapType;
  agents?: number;
  jobs?: number;
  class?: number;
  hubs?: number;
  spokes?: number;
  aircraft?: number;
  days?: number;
}>;

/** What runs are measured against; see [`Sweep`](crate::Sweep). */
export type Reference = {
  /** The best value known. */
  optimum: number | null;
  /** If false, `optimum` is only the best found. */
  proven: boolean;
  /** The master's LP optimum. */
  lpBound: number | null;
};

/** How a row's left-hand side must stand to its right-hand side. */
export type Relation = '>=' | '=' | '<=';

/** The result of a run. It serialises to the JavaScript `Result`, which has further fields. */
export type Result = {
  /** The version of colgen-lab that made it. */
  version: string;
  /** The problem that was solved. */
  problem: Family;
  /** The name of the instance. */
  name: string;
  /** The direction of the objective. */
  sense: Sense;
  /** What the objective counts. */
  measure: Measure;
  /** For a problem of the user's own: what was required to be whole. */
  whole?: Whole;
  /** The method that ran. */
  method: Method;
  /** The weight that was asked for. */
  w: number;
  /** Where it acted. */
  form: Form;
  /** The seed that decided the ties. */
  seed: number;
  /** What is known about the answer. */
  status: Status;
  /** The solution's value, unless the problem is unbounded. */
  objective: number | null;
  /** No solution is better than this. `None` if the instance is infeasible, or if no bound is known. */
  bound: number | null;
  /** The master's LP optimum, if generation ran to the end. */
  lpBound: number | null;
  /** A model: the optimum of its LP relaxation, if it has one. `lpBound` is then the Dantzig–Wolfe bound. */
  compactLp?: number;
  /** A model: its linking rows and blocks. */
  decomposition?: Decomposition;
  /**
   * The part of the objective and of the bound that is the penalty for legs that no pairing can
   * cover. It is 0 for the other problems.
   */
  unavoidablePenalty: number;
  /** Rounds that added a column. */
  iterations: number;
  /** Branch-and-price: how the iterations split. */
  phases: Phases | null;
  /** Branch-and-price: the rounds to the LP optimum, unless a limit came first. */
  iterationsToLp: number | null;
  /** The fewest rounds that give this run's objective. */
  iterationsToBest: number | null;
  /** The fewest rounds that give the proven optimum. */
  iterationsToOptimum: number | null;
  /** Branch-and-price: the help that it had, the same for every w. */
  aids: AidsUsed | null;
  /** The columns in the last restricted master. */
  columns: number;
  /** The calls of the pricer, misprices included. */
  pricingCalls: number;
  /** The simplex method's pivots. */
  pivots: number;
  /** The count of work that the limits apply to. A unit is about a nanosecond. */
  work: number;
  /** The nodes of all search trees. */
  nodes: number;
  /** What cut the run short. `nodes` and `work` are counts, the same on every machine. */
  limit: Limit | null;
  /** Why there is no solution, or no best one. */
  reason: string | null;
  /**
   * A column prices out only if u·a is above this multiple of its cost. None where no column can,
   * or w has no role.
   */
  threshold: number | null;
  /** With `curve`: the best integer value over the columns of the first k rounds, for k from 0. */
  bestByRound: Array<number | null> | null;
  /** How the solution's gap splits. */
  certificate: Certificate | null;
  /** The solution, in the terms of its problem. */
  solution: Solution | null;
  /** If the LP is unbounded: columns that can be added in these proportions for ever, and always gain. */
  ray?: Array<UsedColumn>;
  /** What was assumed or skipped. */
  notes: Array<string>;
  /** What this is an answer to, as in the reading. */
  facts: Array<Fact>;
  /** The reading's assumptions that could change the answer. A clean file has none. */
  doubts: Array<Doubt>;
};

export type ReturnedColumn = {
  label: string;
  cost: number;
  entries: Array<[number, number]>;
  ray: boolean;
  /** cost − duals·entries, without the block's dual. In phase 1, at its own duals and with a cost of 0. */
  reducedCost: number;
};

/** What a row is for. */
export type Role = 'demand' | 'convexity' | 'capacity' | 'linking';

/** A round in full: the master, its duals, and what pricing found. */
export type Round = {
  /** The value of the LP as it was solved, with costs changed by w. */
  masterObjective: number;
  columnCount: number;
  /** Every column if there are at most 80, else up to 400 of those in use. */
  columns: Array<MasterColumn>;
  /** Per row, the master's duals. */
  duals: Array<number>;
  /** The multipliers that the pricer was given: the duals after w and smoothing. */
  prices: Array<number>;
  /** How those came from the duals. */
  aim: Aim;
  /** Before this round, pricing stalled at this w, which was then lowered. */
  stalledAt: number | null;
  /** Up to 40 of the columns that this round added, best first. */
  newColumns: Array<PricedColumn>;
  /** The best column at those multipliers, added or not. */
  best: PricedColumn | null;
  /** The bound that this round's pricing proves by itself, with its working. None in phase 1. */
  ownBound: OwnBound | null;
  /** The bound that holds before any pricing, if there is one. */
  firstBound: number | null;
  /** Why this round is the last, if it is. */
  ending: Ending | null;
  /** If w ended the run in this round: whether that was short of the LP optimum. */
  stall: Stall | null;
  /** For a problem of the user's own, what its pricer was given and what it returned. */
  pricing?: Pricing;
  /** For a model, each block's pricing problem and mix. */
  model?: ModelRound;
  /** From 1. The last round adds nothing. */
  round: number;
  /** Only branch-and-price leaves the first phase. */
  phase: Phase;
  /** The weight in this round. */
  w: number;
  /** The true cost of the restricted master's LP solution. */
  objective: number;
  /** That solution uses an artificial column, so `objective` means little. */
  usesArtificial: boolean;
  /** The master only minimises its artificial columns: each costs 1, and every real column 0. */
  phaseOne: boolean;
  /** The best valid bound so far, not rounded. It may be infinite, which JSON writes as null. */
  bound: number | null;
  /** The number of new columns. */
  added: number;
};

/** One round of column generation in brief. */
export type RoundSummary = {
  /** From 1. The last round adds nothing. */
  round: number;
  /** Only branch-and-price leaves the first phase. */
  phase: Phase;
  /** The weight in this round. */
  w: number;
  /** The true cost of the restricted master's LP solution. */
  objective: number;
  /** That solution uses an artificial column, so `objective` means little. */
  usesArtificial: boolean;
  /** The master only minimises its artificial columns: each costs 1, and every real column 0. */
  phaseOne: boolean;
  /** The best valid bound so far, not rounded. It may be infinite, which JSON writes as null. */
  bound: number | null;
  /** The number of new columns. */
  added: number;
};

export type RowGroup = {
  /** Such as `capacity_#`, where # stands for any index. */
  label: string;
  rows: Array<number>;
};

export type RowTerm = { label: string; row: number; price: number; slack: number };

/** What to do with a row of a table. */
export type RowUse = 'use' | 'skip' | 'free' | 'prorate';

/** What makes a pairing legal and what it costs. Times are minutes, and limits are inclusive. */
export type Rules = {
  /** The shortest wait between two legs of a duty. */
  minConnection: number;
  /** The longest such wait. */
  maxConnection: number;
  /** The most legs in a duty. */
  maxDutyLegs: number;
  /** The most flying in a duty. */
  maxDutyFlying: number;
  /** The longest duty, with its briefing and debriefing. */
  maxDutyElapsed: number;
  /** The shortest rest between two duties. */
  minRest: number;
  /** The longest rest. */
  maxRest: number;
  /** The most duties in a pairing. */
  maxDuties: number;
  /** The longest pairing. */
  maxSpan: number;
  /** A duty starts this long before its first departure. */
  briefing: number;
  /** A duty ends this long after its last arrival. */
  debriefing: number;
  /** A duty pays at least this. */
  minDutyPay: number;
  /** A duty pays at least this share of its length. */
  elapsedPayFactor: number;
  /** A pairing pays at least this share of its length. */
  spanPayFactor: number;
  /** The cost of each rest. */
  restCost: number;
  /** The penalty for each crew that a leg lacks. */
  uncoveredCost: number;
  /** The crews that each leg needs. */
  crewsPerLeg: number;
  /** The most flying minutes of each base's pairings, by the base's name in the timetable. */
  baseCaps: { [key in string]: number };
  /** The share of a deadhead's minutes that counts against its base's cap. */
  deadheadCapShare: number;
};

/** How w changes from round to round. */
export type Schedule = 'fixed' | 'rising' | 'falling' | 'adaptive';

/** The direction of the objective. */
export type Sense = 'min' | 'max';

/** A column in its problem's own terms. */
export type Shape =
  | { kind: 'assignment'; agent: number; jobs: Array<number> }
  | { kind: 'pattern'; stock: number; section?: string; pieces: Array<Cut> }
  | { kind: 'pairing'; base: string; legs: Array<string> }
  | { kind: 'uncovered'; leg: string }
  | { kind: 'listed'; index: number }
  | { kind: 'path'; tasks: Array<number> }
  | { kind: 'point'; block: number; values: Array<[string, number]> }
  | { kind: 'custom'; block: number; data: unknown }
  | { kind: 'typed'; block: number; cost: number; entries: Array<[number, number]>; ray: boolean }
  | { kind: 'variable'; index: number }
  | { kind: 'dummy' };

/** A row that was left out. */
export type Skipped = {
  /** From 1. */
  line: number;
  /** Its cells. */
  text: string;
  /** Why. */
  reason: string;
  /** If the row could be used after all, its key in the option `rows`. */
  key: string | null;
};

/** The weight α that Wentges' smoothing gives to the best multipliers so far. */
export type Smoothing = 'auto' | number;

/** A solution, in the terms of its problem. */
export type Solution =
  GapSolution | CuttingSolution | CrewSolution | CoverSolution | TasksSolution | ModelSolution | CustomSolution;

/** One figure over several runs. */
export type Spread = {
  mean: number;
  min: number;
  max: number;
  /** The sample standard deviation; 0 for one value. */
  deviation: number;
  /** The mean's 95% Student's t interval, over the seeds or, in a set, the instances. None for one. */
  interval: [number, number] | null;
};

export type Stall = {
  /** The best LP value that the master's columns give at their true costs. */
  value: number;
  lpOptimum: number;
  /** The two differ. */
  short: boolean;
};

/** What is known about the answer. */
export type Status = 'optimal' | 'feasible' | 'infeasible' | 'unbounded' | 'unknown';

/** One kind of stock. */
export type StockOption = {
  /** Its length. */
  length: Length;
  /** How many there are; unlimited if `None`. */
  count?: number;
  /** The cost of one; its length if `None`. */
  cost?: number;
  /** A name to show in the plan. */
  label?: string;
  /** The cross-section that it serves; all of them if `None`. */
  section?: string;
};

/** What the runs of a sweep show. */
export type Summary = { means: Array<Means>; verdict: Verdict; effects: Effects };

/** The runs of a sweep. It serialises to the JavaScript `Sweep`. */
export type Sweep = {
  /** The same for each instance. */
  instances: Array<Reference>;
  /** A run per instance, value and seed, in that order. */
  points: Array<Point>;
  /** The best value known. */
  optimum: number | null;
  /** If false, `optimum` is only the best found. */
  proven: boolean;
  /** The master's LP optimum. */
  lpBound: number | null;
  means: Array<Means>;
  verdict: Verdict;
  effects: Effects;
};

/** The points of sweeps that were run apart, with what those sweeps had in common. */
export type SweepParts = {
  /** The first one's value is what the others are set against. */
  points: Array<Observation>;
  /** Whether they were measured against a proven optimum. */
  proven: boolean;
  over?: Varied;
  tolerance?: number;
};

export type SweepPlan = Partial<{
  /** The values to try; by default a range that suits the problem. The others are set against the first. */
  values?: Array<number>;
  /** The option that takes them; `w` by default. */
  over: Varied;
  /** Run each value with this many seeds, from `seed` up; 1 by default. */
  seeds?: number;
}>;

export type Task = { start: number; finish: number };

export type TasksInstance = {
  format: 'colgen-lab/instance';
  version: 1;
  name: string;
  problem: 'tasks';
  crews: number;
  limit: number;
  tasks: Array<Task>;
  arcs: Array<Arc>;
};

/** A schedule for the tasks of a csp file. */
export type TasksSolution = {
  /** Each crew's tasks, from 0. */
  paths: Array<Array<number>>;
};

export type Trace = {
  rows: Array<MasterRow>;
  /** A constant that every solution costs. It is in objectives and bounds, but not in the columns' costs. */
  offset: number;
  /** The rounds up to the LP optimum, or to the stall. */
  history: Array<RoundSummary>;
  /** For each of those, the bound that its pricing proves by itself. */
  ownBounds: Array<number | null>;
  rounds: Array<Round>;
  /** Branch-and-price: the first 200 nodes, parents first. */
  tree: Array<TraceNode>;
  compact: Compact | null;
  result: Result;
};

export type TraceNode = {
  /** Its index in the tree. The root's is 0. */
  id: number;
  parent: number | null;
  /** The decision that led here, in words. */
  decision: string;
  /** 0 for a node's first child (together, assigned, follows), 1 for its second. */
  side: number;
  /** Up to 40 of the parent's columns that the decision rules out, and how many those are. */
  lost: Array<Column>;
  lostCount: number;
  /** Its own rounds. The root's are those of the trace, and then any that tightened its LP. */
  history: Array<RoundSummary>;
  /** Its LP solution. Empty if it was never solved. */
  solution: Array<UsedColumn>;
  /**
   * That solution's value, unless it uses an artificial column. Generation stops once the bound
   * decides the node, so this may be above the node's LP optimum.
   */
  lpValue: number | null;
  /** No solution of the node is better. It is not rounded. Null if it is infinite. */
  bound: number | null;
  /** The value of the best solution when the node ended. */
  incumbent: number | null;
  outcome: Fate;
  /** Up to 12 things that it could branch on, the engine's pick first, and the one that it took. */
  candidates: Array<Candidate>;
  chosen: number | null;
};

export type TracePlan = Partial<{
  /** The first round to give in full; 1 by default. Runs repeat exactly, so ask again for more. */
  from: number;
  /** How many rounds to give in full; 25 by default. */
  count: number;
  /** Which of its candidates each node branches on, in the order of the search. */
  choices: Array<number>;
  /** End the run, with the limit `nodes`, when its tree would grow past this many nodes; at most 200. */
  maxNodes: number | null;
  /** Also solve the compact model's LP. */
  compact: boolean;
}>;

/** A leg that lacks a crew. */
export type Uncovered = {
  /** Its name in the timetable. */
  leg: string;
  /** How many crews it lacks. */
  missing: number;
  /** Why, in words. */
  reason: string;
};

/** A column, and how much of it is used. */
export type UsedColumn = { column: Column; value: number };

/** The option that a sweep varies. */
export type Varied = 'w' | 'smoothing' | 'extraEachRound' | 'extraAtEnd';

/** What an experiment has shown. An option that does nothing is `Unclear` 19 times in 20. */
export type Verdict = {
  /** On the iterations until a run arrives. One that never does counts as worse than any that does. */
  toOptimum: EffectKind;
  /** The same for the iterations to the LP optimum. */
  toLp: EffectKind;
};

export type WeightedPrice =
  { kind: 'charged'; value: number; factor: number; worth: number } | { kind: 'inMaster'; value: number; cost: number };

/** What a solution must have in whole numbers. */
export type Whole = 'columns' | 'quantities' | 'nothing';
