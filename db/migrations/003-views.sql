-- The public surface. Columns are only ever added, at the end.
-- Decimals are REAL here, so that comparing, sorting and dividing work as expected.

CREATE VIEW actions AS
SELECT
  id, exchange, notice_no, replaces, company, isin, new_isin, event_type, iso_event, method,
  issue_date, effective_date, cum_date, price_venue, currency,
  CAST(ordinary_dividend AS REAL) AS ordinary_dividend,
  CAST(special_dividend AS REAL) AS special_dividend,
  CAST(subscription_price AS REAL) AS subscription_price,
  CAST(missed_dividend AS REAL) AS missed_dividend,
  CAST(cash_amount AS REAL) AS cash_amount,
  cash_per,
  CAST(fx_rate AS REAL) AS fx_rate,
  CAST(new_shares AS REAL) AS new_shares,
  CAST(held_shares AS REAL) AS held_shares,
  CAST(cum_price AS REAL) AS cum_price,
  cum_price_currency,
  CAST(computed_ratio AS REAL) AS computed_ratio,
  CAST(published_ratio AS REAL) AS published_ratio,
  CAST(ratio AS REAL) AS ratio,
  reconciliation, status
FROM derived_actions;

CREATE VIEW contracts AS
SELECT
  action_id, contract, kind, flex,
  CAST(standard_lot AS REAL) AS standard_lot,
  CAST(adjusted_lot AS REAL) AS adjusted_lot,
  orders_cancelled, edsp_maturity
FROM derived_contracts;

-- A change of standard lot concerns two actions, so it is found here rather than stored with either.
CREATE VIEW findings AS
SELECT action_id, severity, code, message FROM derived_findings
UNION ALL
SELECT
  later.action_id, 'warning', 'standard_lot_changed',
  'the standard lot of ' || later.contract || ' is ' || later.standard_lot || ' here, but was '
    || earlier.standard_lot || ' in ' || earlier.action_id
FROM derived_contracts AS later
JOIN derived_contracts AS earlier ON earlier.contract = later.contract AND earlier.action_id = (
  SELECT action_id FROM derived_contracts
  WHERE isin = later.isin AND exchange = later.exchange AND contract = later.contract AND cum_date < later.cum_date
    AND is_live AND standard_lot IS NOT NULL
  ORDER BY cum_date DESC, action_id DESC
  LIMIT 1
)
WHERE later.is_live AND later.standard_lot <> earlier.standard_lot;

-- Of the files that say the same, the first by path is the one that counts as parsed.
CREATE VIEW documents AS
SELECT
  shown_path AS path,
  iif(first_copy <> shown_path, 'duplicate', status) AS status,
  iif(first_copy <> shown_path, 'the same notice as ' || first_copy, message) AS message
FROM (
  SELECT shown_path, status, message, (
    SELECT min(copy.shown_path)
    FROM notices AS own
    JOIN notices AS same ON same.digest = own.digest
    JOIN files AS copy ON copy.text_id = same.text_id
    WHERE own.text_id = files.text_id AND files.status = 'parsed'
  ) AS first_copy
  FROM files
);

CREATE VIEW pending_prices AS
SELECT action_id, isin, date, venue FROM price_needs WHERE is_pending;

CREATE VIEW adjusted_series AS
SELECT
  action_id, contract, expiry, type, flex, currency, outcome,
  CAST(old_strike AS REAL) AS old_strike,
  CAST(new_strike AS REAL) AS new_strike,
  old_version, new_version,
  CAST(old_lot AS REAL) AS old_lot,
  CAST(new_lot AS REAL) AS new_lot,
  CAST(old_settlement AS REAL) AS old_settlement,
  CAST(new_settlement AS REAL) AS new_settlement,
  lists_new_contract,
  CAST(cash_fraction AS REAL) AS cash_fraction,
  CAST(position_factor AS REAL) AS position_factor,
  CAST(equalisation AS REAL) AS equalisation
FROM derived_adjusted_series;

CREATE VIEW package_components AS
SELECT
  action_id, name, isin,
  CAST(quantity AS REAL) AS quantity
FROM derived_package_components;

CREATE VIEW published_figures AS
SELECT
  action_id, kind, contract, expiry, type, version,
  CAST(old_value AS REAL) AS old_value,
  CAST(new_value AS REAL) AS new_value,
  CAST(computed_value AS REAL) AS computed_value,
  agrees,
  CAST(strike AS REAL) AS strike
FROM derived_published_figures;

CREATE VIEW adjusted_positions AS
SELECT
  action_id, account, contract, expiry, type, currency,
  CAST(old_strike AS REAL) AS old_strike,
  CAST(new_strike AS REAL) AS new_strike,
  old_version, new_version,
  CAST(old_quantity AS NUMERIC) AS old_quantity,
  CAST(new_quantity AS NUMERIC) AS new_quantity,
  CAST(old_lot AS REAL) AS old_lot,
  CAST(new_lot AS REAL) AS new_lot,
  CAST(cash_received AS REAL) AS cash_received
FROM derived_adjusted_positions;

CREATE VIEW adjusted_dividends AS
SELECT
  exchange, isin, contract, maturity, ex_date,
  CAST(amount AS REAL) AS amount,
  CAST(adjusted_amount AS REAL) AS adjusted_amount,
  currency
FROM derived_adjusted_dividends;

CREATE VIEW cumulative_factors AS
SELECT
  exchange, isin, effective_date,
  CAST(ratio AS REAL) AS ratio,
  CAST(factor AS REAL) AS factor
FROM derived_cumulative_factors;
