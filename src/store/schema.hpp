// The tables of a store, which docs/store.md describes.
#pragma once

#include "src/store/sqlite.hpp"

namespace scarab {

// False for a database with nothing in it. Throws an InputError if it is someone else's, or newer.
bool has_store_schema(const sql::Database& database);

void create_store_schema(sql::Database& database);

}  // namespace scarab
