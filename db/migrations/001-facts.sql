-- What arrived from outside. Everything else is derived from these tables.
-- Decimals are exact text, days are ISO text, and '' stands for "none" inside a key.

CREATE TABLE meta (
  key   TEXT PRIMARY KEY,
  value TEXT NOT NULL
) STRICT, WITHOUT ROWID;

-- The text of each notice, kept so that a later release can read it again.
CREATE TABLE texts (
  id     INTEGER PRIMARY KEY,
  sha256 TEXT NOT NULL UNIQUE,
  body   TEXT NOT NULL
) STRICT;

CREATE TABLE records (
  text_id INTEGER PRIMARY KEY REFERENCES texts,
  record  TEXT NOT NULL
) STRICT;

-- Apart from the records, so that linking reads short rows.
CREATE TABLE notices (
  text_id   INTEGER PRIMARY KEY REFERENCES texts,
  notice_id TEXT NOT NULL, -- fixed when the text is first read
  digest    TEXT NOT NULL,
  summary   TEXT NOT NULL
) STRICT;
CREATE INDEX notices_by_digest ON notices (digest);

CREATE TABLE files (
  path       TEXT PRIMARY KEY,
  shown_path TEXT NOT NULL, -- with control characters spelled out
  signature  TEXT NOT NULL, -- changes when the file or the release does
  status     TEXT NOT NULL CHECK (status IN ('parsed', 'skipped', 'failed')),
  message    TEXT,
  text_id    INTEGER REFERENCES texts,
  CHECK (status <> 'parsed' OR text_id IS NOT NULL)
) STRICT, WITHOUT ROWID;
CREATE INDEX files_by_text ON files (text_id);
CREATE INDEX files_that_failed ON files (path) WHERE status = 'failed';

CREATE TABLE corrections (
  id         INTEGER PRIMARY KEY,
  notice_id  TEXT NOT NULL,
  field      TEXT NOT NULL,
  value      TEXT, -- NULL removes the notice's value
  reason     TEXT NOT NULL CHECK (reason <> ''),
  made_at    TEXT NOT NULL,
  ended_at   TEXT,
  end_reason TEXT
) STRICT;
CREATE INDEX corrections_by_notice ON corrections (notice_id);

CREATE TABLE loads (
  id        INTEGER PRIMARY KEY,
  kind      TEXT NOT NULL CHECK (kind IN ('prices', 'series', 'positions', 'dividends')),
  source    TEXT NOT NULL,
  loaded_at TEXT NOT NULL
) STRICT;

CREATE TABLE prices (
  isin     TEXT NOT NULL CHECK (length(isin) = 12),
  date     TEXT NOT NULL CHECK (date IS date(date)),
  venue    TEXT NOT NULL,
  close    TEXT NOT NULL CHECK (CAST(close AS REAL) > 0),
  currency TEXT NOT NULL CHECK (length(currency) = 3),
  load_id  INTEGER NOT NULL REFERENCES loads,
  line     INTEGER NOT NULL,
  PRIMARY KEY (isin, date, venue)
) STRICT, WITHOUT ROWID;

CREATE TABLE series (
  exchange         TEXT NOT NULL CHECK (exchange = 'euronext' OR exchange = 'eurex'),
  contract         TEXT NOT NULL,
  date             TEXT NOT NULL CHECK (date IS date(date)),
  expiry           TEXT NOT NULL,
  type             TEXT NOT NULL CHECK (type = 'call' OR type = 'put' OR type = 'future'),
  strike           TEXT NOT NULL CHECK ((strike = '') = (type = 'future')),
  version          INTEGER NOT NULL CHECK (version >= 0),
  flex             INTEGER NOT NULL CHECK (flex IN (0, 1)),
  lot_size         TEXT NOT NULL CHECK (CAST(lot_size AS REAL) > 0),
  settlement_price TEXT,
  open_interest    TEXT,
  currency         TEXT NOT NULL CHECK (length(currency) = 3),
  lepo             INTEGER CHECK (lepo IN (0, 1)),
  strike_decimals  INTEGER CHECK (strike_decimals BETWEEN 0 AND 12),
  load_id          INTEGER NOT NULL REFERENCES loads,
  line             INTEGER NOT NULL,
  PRIMARY KEY (exchange, contract, date, expiry, type, strike, version, flex)
) STRICT, WITHOUT ROWID;

CREATE TABLE positions (
  exchange TEXT NOT NULL CHECK (exchange = 'euronext' OR exchange = 'eurex'),
  contract TEXT NOT NULL,
  date     TEXT NOT NULL CHECK (date IS date(date)),
  expiry   TEXT NOT NULL,
  type     TEXT NOT NULL CHECK (type = 'call' OR type = 'put' OR type = 'future'),
  strike   TEXT NOT NULL CHECK ((strike = '') = (type = 'future')),
  version  INTEGER NOT NULL CHECK (version >= 0),
  account  TEXT NOT NULL,
  quantity TEXT NOT NULL,
  load_id  INTEGER NOT NULL REFERENCES loads,
  line     INTEGER NOT NULL,
  PRIMARY KEY (exchange, contract, date, expiry, type, strike, version, account)
) STRICT, WITHOUT ROWID;

CREATE TABLE dividends (
  isin     TEXT NOT NULL CHECK (length(isin) = 12),
  ex_date  TEXT NOT NULL CHECK (ex_date IS date(ex_date)),
  amount   TEXT NOT NULL CHECK (CAST(amount AS REAL) >= 0),
  currency TEXT NOT NULL CHECK (length(currency) = 3),
  load_id  INTEGER NOT NULL REFERENCES loads,
  line     INTEGER NOT NULL,
  PRIMARY KEY (isin, ex_date)
) STRICT, WITHOUT ROWID;

-- Each loaded row that a later load gave other values, as it was.
CREATE TABLE replaced_rows (
  id          INTEGER PRIMARY KEY,
  replaced_by INTEGER NOT NULL REFERENCES loads,
  old_row     TEXT NOT NULL CHECK (json_valid(old_row))
) STRICT;
