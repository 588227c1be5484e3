#include "src/store/schema.hpp"

#include "src/base/errors.hpp"

namespace scarab {
namespace {

constexpr int kApplicationId = 0x53435242;  // "SCRB"
constexpr int kSchemaVersion = 1;           // a new one needs a migration from each older one

constexpr const char* kSchema = R"(
CREATE TABLE experiments (
  id INTEGER PRIMARY KEY,
  problem TEXT NOT NULL,
  algorithm TEXT NOT NULL,
  budget INTEGER NOT NULL,
  arithmetic INTEGER NOT NULL,
  definition TEXT NOT NULL
);
CREATE TABLE runs (
  experiment INTEGER NOT NULL REFERENCES experiments,
  seed INTEGER NOT NULL,
  cost REAL NOT NULL,
  feasible INTEGER NOT NULL,
  violation REAL NOT NULL,
  evaluations INTEGER NOT NULL,
  PRIMARY KEY (experiment, seed)
) WITHOUT ROWID;
CREATE TABLE answers (
  experiment INTEGER NOT NULL REFERENCES experiments,
  seed INTEGER NOT NULL,
  point TEXT NOT NULL,
  PRIMARY KEY (experiment, seed)
);
CREATE TABLE curves (
  experiment INTEGER NOT NULL REFERENCES experiments,
  seed INTEGER NOT NULL,
  fitness TEXT NOT NULL,
  PRIMARY KEY (experiment, seed)
);
CREATE VIEW dispatches AS
  SELECT experiment, seed, cell.key / 2 + 1 AS unit,
         max(CASE cell.key % 2 WHEN 0 THEN cell.value END) AS power,
         max(CASE cell.key % 2 WHEN 1 THEN cell.value END) AS heat
  FROM answers JOIN experiments ON experiments.id = experiment, json_each(point) AS cell
  WHERE experiment IN (SELECT id FROM experiments WHERE json_type(definition, '$.problem.system') = 'object')
  GROUP BY experiment, seed, unit;
CREATE VIEW curve_points AS
  SELECT experiment, seed, (cell.key + 1) * budget / 64 AS evaluations, cell.value AS fitness
  FROM curves JOIN experiments ON experiments.id = experiment, json_each(curves.fitness) AS cell;
)";

}  // namespace

bool has_store_schema(const sql::Database& database) {
  const std::int64_t owner = database.read_integer("PRAGMA application_id");
  const std::int64_t version = database.read_integer("PRAGMA user_version");
  if (owner == 0 && version == 0 &&
      database.read_integer("SELECT count(*) FROM sqlite_master") == 0) {
    return false;
  }
  if (owner != kApplicationId) fail("{}: not a scarab store", database.path());
  if (version > kSchemaVersion) {
    fail("{}: written by a newer scarab (store version {}; this one reads {}); upgrade scarab",
         database.path(), version, kSchemaVersion);
  }
  return true;
}

void create_store_schema(sql::Database& database) {
  database.execute(kSchema);
  database.execute(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}",
                               kApplicationId, kSchemaVersion)
                       .c_str());
}

}  // namespace scarab
