#include "src/store/sqlite.hpp"

#include <sqlite3.h>

#include <filesystem>

#include "src/base/errors.hpp"

namespace scarab::sql {
namespace {

constexpr int kMillisecondsToWaitForReaders = 120'000;

}  // namespace

void Database::Close::operator()(sqlite3* handle) const { sqlite3_close_v2(handle); }

Database::Database(std::string path) : path_(std::move(path)) {
  // Readers too ask to write, so that they can roll back what a killed writer left half done.
  // An absolute path is never taken for a URI or for ":memory:".
  sqlite3* handle = nullptr;
  const int status = sqlite3_open_v2(std::filesystem::absolute(path_).c_str(), &handle,
                                     SQLITE_OPEN_READWRITE, nullptr);
  handle_.reset(handle);
  check(status);
  sqlite3_busy_timeout(handle, kMillisecondsToWaitForReaders);
}

void Database::check(int status) const {
  if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE) return;
  const char* cause = sqlite3_errmsg(handle_.get());
  if (status == SQLITE_NOTADB) fail("{}: not a scarab store", path_);
  if (status == SQLITE_CORRUPT || status == SQLITE_ERROR)
    fail("{}: the store is damaged: {}", path_, cause);
  if (status == SQLITE_READONLY)
    fail("{}: cannot write: the store or its folder is read-only", path_);
  if (status == SQLITE_FULL) fail<ResourceError>("{}: cannot write: the disk is full", path_);
  if (status == SQLITE_BUSY)
    fail<ResourceError>("{}: another program keeps the store locked", path_);
  const int number = sqlite3_system_errno(handle_.get());
  fail<ResourceError>(
      "{}: {}{}", path_, cause,
      number == 0 ? "; is the disk full?" : ": " + std::generic_category().message(number));
}

void Database::execute(const char* statements) {
  check(sqlite3_exec(handle_.get(), statements, nullptr, nullptr, nullptr));
}

Statement Database::prepare(std::string_view statement) const {
  sqlite3_stmt* handle = nullptr;
  check(sqlite3_prepare_v2(handle_.get(), statement.data(), static_cast<int>(statement.size()),
                           &handle, nullptr));
  return {*this, handle};
}

std::int64_t Database::read_integer(std::string_view query) const {
  Statement statement = prepare(query);
  return statement.next_row() ? statement.integer(0) : 0;
}

bool Database::changed_a_row() const { return sqlite3_changes(handle_.get()) > 0; }

void Statement::Finalize::operator()(sqlite3_stmt* handle) const { sqlite3_finalize(handle); }

void Statement::reset() { sqlite3_reset(handle_.get()); }

void Statement::bind(int place, std::int64_t value) {
  database_->check(sqlite3_bind_int64(handle_.get(), place, value));
}

void Statement::bind(int place, double value) {
  database_->check(sqlite3_bind_double(handle_.get(), place, value));
}

void Statement::bind(int place, const std::string& value) {
  database_->check(sqlite3_bind_text64(handle_.get(), place, value.data(), value.size(),
                                       SQLITE_TRANSIENT, SQLITE_UTF8));
}

bool Statement::next_row() {
  const int status = sqlite3_step(handle_.get());
  database_->check(status);
  return status == SQLITE_ROW;
}

std::int64_t Statement::integer(int column) const {
  return sqlite3_column_int64(handle_.get(), column);
}

double Statement::real(int column) const { return sqlite3_column_double(handle_.get(), column); }

std::string Statement::text(int column) const {
  const unsigned char* start = sqlite3_column_text(handle_.get(), column);
  return {start, start + sqlite3_column_bytes(handle_.get(), column)};
}

Transaction::Transaction(Database& database) : database_(&database) {
  database.execute("BEGIN IMMEDIATE");
}

Transaction::~Transaction() {
  if (database_ != nullptr)
    sqlite3_exec(database_->handle_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
}

void Transaction::commit() {
  database_->execute("COMMIT");
  database_ = nullptr;
}

}  // namespace scarab::sql
