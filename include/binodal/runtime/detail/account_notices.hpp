// The account of a file as notices.
#pragma once

#include <string>
#include <vector>

#include "binodal/core/error.hpp"
#include "binodal/core/notice.hpp"
#include "binodal/io/account.hpp"

namespace binodal::detail {

inline std::vector<Notice> notices_of(const Account& account, const std::string& file) {
  std::vector<Notice> notices;
  if (const std::string read = account.list_columns(true); !read.empty())
    notices.push_back({NoticeCode::data_account, join({file, ": read ", read})});
  for (const std::string& left : {account.list_columns(false), account.list_rows()}) {
    if (!left.empty()) notices.push_back({NoticeCode::data_account, join({file, ": left out ", left})});
  }
  for (const std::string& remark : account.remarks)
    notices.push_back({NoticeCode::doubtful_data, join({file, ": ", remark})});
  return notices;
}

}  // namespace binodal::detail
