// Fills columns with the keys of many states. Its blocks always start at the same places, so threads do not change the
// results.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <exception>
#include <utility>
#include <vector>

#include "binodal/batch/detail/threads.hpp"
#include "binodal/runtime/detail/column_builder.hpp"

namespace binodal::detail {

/// Of two inputs, either of which may be one number.
inline std::size_t common_length(const batch::Input& first, const batch::Input& second) {
  const std::size_t count = (second.is_single() ? first : second).values().size();
  if (first.is_single()) return second.is_single() ? 1 : count;
  require_length("the first input", first.values().size(), count);
  return count;
}

class StateRows {
 public:
  /// Some rows, with what is to be said of them.
  struct Block {
    std::size_t start = 0, count = 0;
    NoticeLog log = {};
    std::vector<Failure> failures = {};

    /// Its elements of two inputs.
    [[nodiscard]] std::array<std::vector<double>, 2> inputs(const batch::Input& first,
                                                            const batch::Input& second) const {
      std::array<std::vector<double>, 2> parts{std::vector<double>(count), std::vector<double>(count)};
      first.copy_to(parts[0].data(), start, count);
      second.copy_to(parts[1].data(), start, count);
      return parts;
    }
  };

  /// `is_caloric` says whether the states themselves rest on the ideal-gas heat capacity.
  StateRows(const Engine& engine, const std::vector<AnyKey>& wanted, std::size_t count, bool is_caloric)
      : engine_(&engine), count_(count), is_caloric_(is_caloric) {
    for (const Key key : wanted) {
      const KeyInfo& info = info_of(key);
      keys_.push_back(&info);
      is_caloric_ = is_caloric_ || info.needs_ideal_gas;
      wants_residuals_ = wants_residuals_ || is_reduced_residual(key);
      NamedColumn& column = result_.columns.emplace_back(ColumnPlan(key).column);
      column.values.assign(count_, not_a_number);
      if (key != Key::region) continue;
      for (const Region region : {Region::liquid, Region::vapor, Region::two_phase, Region::supercritical})
        column.words.emplace_back(name_of(region));
    }
  }

  [[nodiscard]] bool wants_residuals() const { return wants_residuals_; }

  /// `solve` calls `fill_block` or `fill_each`.
  template <std::invocable<Block&> Solve>
  Columns fill(std::size_t block_length, const FlashOptions& options, const Solve& solve) {
    std::vector<Block> blocks((count_ + block_length - 1) / block_length);
    const auto work = [&](std::size_t k) {
      if (options.checkpoint) options.checkpoint();
      blocks[k] = {k * block_length, std::min(block_length, count_ - k * block_length), {.is_caloric = is_caloric_}};
      solve(blocks[k]);
      return std::size_t{0};
    };
    sum_over_threads(blocks.size(), options.threads, work);
    for (const Block& block : blocks) merge(block);
    return std::move(result_);
  }

  /// `state_at` takes a place in the block, and throws if that has no state.
  template <std::invocable<std::size_t> StateAt>
  void fill_block(Block& block, const StateAt& state_at) {
    fill_each(block, [&](std::size_t i) { fill_row(block.start + i, state_at(i), block.log); });
  }

  [[nodiscard]] double& cell(std::size_t column, std::size_t row) { return result_.columns[column].values[row]; }

  /// `answer` takes a place in the block, and sets its cells or throws.
  template <std::invocable<std::size_t> Answer>
  void fill_each(Block& block, const Answer& answer) {
    for (std::size_t i = 0; i < block.count; ++i) {
      const std::size_t row = block.start + i;
      try {
        answer(i);
      } catch (const Error& error) {
        fail_row(row, error, block);
      } catch (const std::bad_alloc&) {
        throw;
      } catch (const std::exception& error) {
        fail_row(row, Error(ErrorCode::model_exception, error.what()), block);
      }
    }
  }

 private:
  void fill_row(std::size_t row, const StateRecord& state, NoticeLog& log) {
    StateReader reader(*engine_, state);
    for (std::size_t k = 0; k < keys_.size(); ++k) cell(k, row) = reader.value_or_nan(*keys_[k]);
    log.element = row;
    engine_->note(state, log);
    for (const KeyInfo* key : keys_) engine_->note_key(*key, state, log);
  }

  void fail_row(std::size_t row, const Error& error, Block& block) {
    for (NamedColumn& column : result_.columns) column.values[row] = not_a_number;
    block.failures.push_back({row, error});
  }

  void merge(const Block& block) {
    result_.failures.insert(result_.failures.end(), block.failures.begin(), block.failures.end());
    for (std::size_t k = 0; k < block.log.notices.size(); ++k) {
      const Notice& notice = block.log.notices[k];
      const auto says_the_same = [&](const Notice& other) {
        return other.code == notice.code && (engine_->is_one_matter(notice.code) || other.text == notice.text);
      };
      if (std::any_of(result_.notices.begin(), result_.notices.end(), says_the_same)) continue;
      result_.notices.push_back(notice);
      result_.notice_elements.push_back(block.log.elements[k]);
    }
  }

  const Engine* engine_;
  std::size_t count_;
  std::vector<const KeyInfo*> keys_;
  bool is_caloric_, wants_residuals_ = false;
  Columns result_;
};

}  // namespace binodal::detail
