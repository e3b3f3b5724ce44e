import type { Correction } from "../model/action.js";
import type { Field } from "../model/terms.js";
import type { Store } from "./store.js";

export interface StoredCorrection extends Correction {
  noticeId: string;
  madeAt: string;
  endedAt: string | null;
  endReason: string | null;
}

const COLUMNS =
  "notice_id AS noticeId, field, value, reason, made_at AS madeAt, ended_at AS endedAt, end_reason AS endReason";
const OF_NOTICES = "notice_id IN (SELECT value FROM json_each(?))";

/** Oldest first, the withdrawn ones too. They hang on notices, so they follow a page into the action that it joins. */
export function correctionHistory(store: Store, noticeIds: string[]): StoredCorrection[] {
  return store
    .sql<StoredCorrection>(`SELECT ${COLUMNS} FROM corrections WHERE ${OF_NOTICES} ORDER BY id`)
    .all(JSON.stringify(noticeIds));
}

export function standingCorrections(store: Store): StoredCorrection[] {
  return store.sql<StoredCorrection>(`SELECT ${COLUMNS} FROM corrections WHERE ended_at IS NULL ORDER BY id`).all();
}

export function addCorrection(store: Store, noticeId: string, { field, value, reason }: Correction, at: string): void {
  store
    .sql("INSERT INTO corrections (notice_id, field, value, reason, made_at) VALUES (?, ?, ?, ?, ?)")
    .run(noticeId, field, value, reason, at);
}

/** Returns whether there was one to end. */
export function endCorrection(store: Store, noticeIds: string[], field: Field, reason: string, at: string): boolean {
  const sql = `UPDATE corrections SET ended_at = ?, end_reason = ? WHERE ${OF_NOTICES} AND field = ? AND ended_at IS NULL`;
  return store.sql(sql).run(at, reason, JSON.stringify(noticeIds), field).changes > 0;
}
