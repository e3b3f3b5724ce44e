-- What `exdate adjust` can rebuild from the facts. Decimals are exact text here, under the same column names as in
-- the views, which is what `exdate export` reads. Keys leave out the order of arrival, so that it never shows.

CREATE TABLE links (
  action_id TEXT PRIMARY KEY,
  link      TEXT NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE derived_actions (
  id                 TEXT PRIMARY KEY,
  exchange           TEXT NOT NULL CHECK (exchange IN ('euronext', 'eurex')),
  notice_no          TEXT,
  replaces           TEXT,
  company            TEXT,
  isin               TEXT,
  new_isin           TEXT,
  event_type         TEXT NOT NULL,
  iso_event          TEXT NOT NULL,
  method             TEXT CHECK (method IN ('ratio', 'package', 'fair_value', 'none')),
  issue_date         TEXT,
  effective_date     TEXT,
  cum_date           TEXT,
  price_venue        TEXT,
  currency           TEXT,
  ordinary_dividend  TEXT,
  special_dividend   TEXT,
  subscription_price TEXT,
  missed_dividend    TEXT,
  cash_amount        TEXT,
  cash_per           TEXT CHECK (cash_per IN ('old_share', 'remaining_share')),
  fx_rate            TEXT,
  new_shares         TEXT,
  held_shares        TEXT,
  cum_price          TEXT,
  cum_price_currency TEXT,
  computed_ratio     TEXT,
  published_ratio    TEXT,
  ratio              TEXT CHECK (ratio IS NULL OR (status = 'adjusted' AND CAST(ratio AS REAL) > 0)),
  reconciliation     TEXT CHECK (reconciliation IN ('agrees', 'differs')),
  status             TEXT NOT NULL CHECK (status IN (
    'awaiting_date', 'awaiting_price', 'adjusted', 'closed_out', 'no_adjustment', 'needs_review', 'superseded', 'cancelled'
  ))
) STRICT, WITHOUT ROWID;
CREATE INDEX actions_by_isin ON derived_actions (isin);
CREATE INDEX actions_by_new_isin ON derived_actions (new_isin) WHERE new_isin IS NOT NULL;
CREATE INDEX actions_by_notice_no ON derived_actions (notice_no) WHERE notice_no IS NOT NULL;
CREATE INDEX actions_by_status ON derived_actions (status, effective_date);

-- The terms with their quotes, and the calculation, as JSON for `show` and the report
CREATE TABLE explanations (
  action_id   TEXT PRIMARY KEY REFERENCES derived_actions ON DELETE CASCADE,
  explanation TEXT NOT NULL
) STRICT;

CREATE TABLE derived_contracts (
  action_id        TEXT NOT NULL REFERENCES derived_actions ON DELETE CASCADE,
  contract         TEXT NOT NULL,
  kind             TEXT NOT NULL CHECK (kind IN ('option', 'future', 'dividend_future')),
  flex             INTEGER NOT NULL CHECK (flex IN (0, 1)),
  standard_lot     TEXT,
  adjusted_lot     TEXT,
  orders_cancelled INTEGER NOT NULL CHECK (orders_cancelled IN (0, 1)),
  edsp_maturity    TEXT,
  -- Repeated from the action, for the indexes below
  exchange         TEXT NOT NULL,
  isin             TEXT,
  cum_date         TEXT,
  is_live          INTEGER NOT NULL CHECK (is_live IN (0, 1)),
  is_idle          INTEGER NOT NULL CHECK (is_idle IN (0, 1)),
  PRIMARY KEY (action_id, contract)
) STRICT, WITHOUT ROWID;
CREATE INDEX contracts_by_cum_date ON derived_contracts (exchange, contract, cum_date);
CREATE INDEX standard_lots ON derived_contracts (isin, exchange, contract, cum_date) WHERE is_live AND standard_lot IS NOT NULL;

CREATE TABLE derived_findings (
  action_id TEXT NOT NULL REFERENCES derived_actions ON DELETE CASCADE,
  seq       INTEGER NOT NULL,
  severity  TEXT NOT NULL CHECK (severity IN ('warning', 'error')),
  code      TEXT NOT NULL,
  message   TEXT NOT NULL,
  PRIMARY KEY (action_id, seq)
) STRICT, WITHOUT ROWID;

-- Every close that an action would use, so that a new price finds its actions
CREATE TABLE price_needs (
  action_id  TEXT NOT NULL REFERENCES derived_actions ON DELETE CASCADE,
  seq        INTEGER NOT NULL,
  isin       TEXT NOT NULL,
  date       TEXT NOT NULL,
  venue      TEXT,
  is_pending INTEGER NOT NULL CHECK (is_pending IN (0, 1)),
  PRIMARY KEY (action_id, seq)
) STRICT, WITHOUT ROWID;
CREATE INDEX price_needs_by_close ON price_needs (isin, date);

CREATE TABLE derived_package_components (
  action_id TEXT NOT NULL REFERENCES derived_actions ON DELETE CASCADE,
  seq       INTEGER NOT NULL,
  name      TEXT,
  isin      TEXT,
  quantity  TEXT NOT NULL,
  PRIMARY KEY (action_id, seq)
) STRICT, WITHOUT ROWID;

CREATE TABLE derived_published_figures (
  action_id      TEXT NOT NULL REFERENCES derived_actions ON DELETE CASCADE,
  seq            INTEGER NOT NULL,
  kind           TEXT NOT NULL CHECK (kind IN ('strike', 'lot', 'settlement', 'equalisation')),
  contract       TEXT,
  expiry         TEXT,
  type           TEXT,
  version        INTEGER,
  old_value      TEXT,
  new_value      TEXT NOT NULL,
  computed_value TEXT,
  agrees         INTEGER CHECK (agrees IN (0, 1)),
  strike         TEXT,
  PRIMARY KEY (action_id, seq),
  CHECK ((computed_value IS NULL) = (agrees IS NULL))
) STRICT, WITHOUT ROWID;

CREATE TABLE derived_adjusted_series (
  action_id          TEXT NOT NULL REFERENCES derived_actions ON DELETE CASCADE,
  seq                INTEGER NOT NULL,
  contract           TEXT NOT NULL,
  expiry             TEXT NOT NULL,
  type               TEXT NOT NULL,
  flex               INTEGER NOT NULL,
  currency           TEXT NOT NULL,
  outcome            TEXT NOT NULL CHECK (outcome IN ('adjusted', 'no_open_interest')),
  old_strike         TEXT,
  new_strike         TEXT,
  old_version        INTEGER,
  new_version        INTEGER,
  old_lot            TEXT NOT NULL,
  new_lot            TEXT,
  old_settlement     TEXT,
  new_settlement     TEXT,
  lists_new_contract INTEGER NOT NULL,
  cash_fraction      TEXT,
  position_factor    TEXT NOT NULL,
  equalisation       TEXT,
  PRIMARY KEY (action_id, seq)
) STRICT, WITHOUT ROWID;

CREATE TABLE derived_adjusted_positions (
  action_id     TEXT NOT NULL REFERENCES derived_actions ON DELETE CASCADE,
  seq           INTEGER NOT NULL,
  account       TEXT NOT NULL,
  contract      TEXT NOT NULL,
  expiry        TEXT NOT NULL,
  type          TEXT NOT NULL,
  currency      TEXT,
  old_strike    TEXT,
  new_strike    TEXT,
  old_version   INTEGER,
  new_version   INTEGER,
  old_quantity  TEXT NOT NULL,
  new_quantity  TEXT,
  old_lot       TEXT,
  new_lot       TEXT,
  cash_received TEXT,
  PRIMARY KEY (action_id, seq)
) STRICT, WITHOUT ROWID;

CREATE TABLE derived_adjusted_dividends (
  exchange        TEXT NOT NULL,
  isin            TEXT NOT NULL,
  contract        TEXT NOT NULL,
  maturity        TEXT NOT NULL,
  ex_date         TEXT NOT NULL,
  amount          TEXT NOT NULL,
  adjusted_amount TEXT,
  currency        TEXT NOT NULL,
  PRIMARY KEY (isin, exchange, contract, ex_date)
) STRICT, WITHOUT ROWID;

CREATE TABLE derived_cumulative_factors (
  exchange       TEXT NOT NULL,
  isin           TEXT NOT NULL,
  effective_date TEXT NOT NULL,
  ratio          TEXT NOT NULL,
  factor         TEXT NOT NULL,
  PRIMARY KEY (isin, exchange, effective_date)
) STRICT, WITHOUT ROWID;
