// A study as sections of a report.
#pragma once

#include "src/report/page.hpp"
#include "src/study/study.hpp"

namespace scarab {

// The tables over all problems and the figure of ranks. `prefix` starts the names of their files.
Section overview_section(const Study& study, std::string title, const std::string& prefix = "");

// One problem's figures and, for a system, its best dispatch.
Section problem_section(const Study& study, const std::string& problem);

Report study_report(const Study& study);

}  // namespace scarab
